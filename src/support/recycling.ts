// The allocator gives very large arrays back to the system, and fresh pages can cost more than the
// work of filling them. So a loop over large models uses the memory of its dead arrays again.
//
// Shared memory can have two handles. One is kept here and the other is lent; every view holds the
// lent one, so once that has been collected, nothing can reach the memory. It follows that these
// arrays must never be sent to another thread.
import { cheapest, sum } from "./lists.ts";

/** In bytes: the allocator itself reuses smaller arrays. */
const SMALLEST = 2 ** 25;
/** The collector takes no account of shared memory, so there is a bound on all of it. */
const MOST_KEPT = 2 ** 30;
/** The next model may be a little larger. Pages that are never written take no memory. */
const HEADROOM = 1.2;

interface Store {
  readonly kept: SharedArrayBuffer;
  lent: WeakRef<SharedArrayBuffer>;
}

/** Undefined unless recycling is allowed. */
let stores: Store[] | undefined;

/** For a host that takes views of shared memory wherever it takes bytes; browsers do not. */
export function allowRecycling(): void {
  stores ??= [];
}

export function releaseRecycled(): void {
  stores &&= [];
}

export function recycledReals(length: number): Float64Array {
  return new Float64Array(zeroedBuffer(8 * length), 0, length);
}

export function recycledIntegers(length: number): Int32Array {
  return new Int32Array(zeroedBuffer(4 * length), 0, length);
}

function zeroedBuffer(bytes: number): ArrayBufferLike {
  if (!stores || bytes < SMALLEST) return new ArrayBuffer(bytes);
  const idle = stores.filter(({ lent }) => !lent.deref());
  const fitting = idle.filter(({ kept }) => kept.byteLength >= bytes);
  const store = cheapest(fitting, ({ kept }) => kept.byteLength);
  if (store) {
    new Float64Array(store.kept, 0, Math.ceil(bytes / 8)).fill(0);
    const lent = structuredClone(store.kept);
    store.lent = new WeakRef(lent);
    return lent;
  }
  stores = stores.filter((other) => !idle.includes(other));
  const room = 8 * Math.ceil((HEADROOM * bytes) / 8);
  const total = room + sum(stores.map(({ kept }) => kept.byteLength));
  if (total > MOST_KEPT) return new ArrayBuffer(bytes);
  const kept = new SharedArrayBuffer(room);
  const lent = structuredClone(kept);
  stores.push({ kept, lent: new WeakRef(lent) });
  return lent;
}
