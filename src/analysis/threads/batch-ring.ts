// Batches of elements in memory that threads share. The owner offers batches some way ahead of its
// own place, and on reaching one either finds it done or takes it back. Helpers take the furthest.

/** The elements in a batch. */
export const BATCH_SIZE = 16;

// The integers of the control block. Each slot then has the number of the batch that is on offer
// there (negative once a helper has taken it), and that of the last one that was finished.
const SIGNAL = 0;
const WITHDRAWN_BELOW = 1;
const FIRST_SLOT = 2;
/** In milliseconds. A helper that takes longer over a batch is taken for dead. */
const PATIENCE = 10_000;

export interface RingMemory {
  readonly control: Int32Array;
  readonly numbers: Float64Array;
  /** The numbers for one element. */
  readonly stride: number;
}

export function ringMemory(slots: number, stride: number): RingMemory {
  return {
    control: new Int32Array(new SharedArrayBuffer(4 * (FIRST_SLOT + 2 * slots))),
    numbers: new Float64Array(new SharedArrayBuffer(8 * slots * BATCH_SIZE * stride)),
    stride,
  };
}

/** Batches are numbered from 1, and no number is used twice. */
export class BatchRing {
  readonly slots: number;

  constructor(readonly memory: RingMemory) {
    this.slots = (memory.control.length - FIRST_SLOT) / 2;
  }

  /** Where an element of a batch starts in `memory.numbers`. */
  placeOf(batch: number, member: number): number {
    return ((batch % this.slots) * BATCH_SIZE + member) * this.memory.stride;
  }

  offer(batch: number): void {
    Atomics.store(this.memory.control, this.claimOf(batch), batch);
    this.signal();
  }

  /** Frees the slot of a batch that was offered. True if a helper has done the work. */
  collect(batch: number): boolean {
    const { control } = this.memory;
    const claim = this.claimOf(batch);
    if (Atomics.compareExchange(control, claim, batch, 0) === batch) return false;
    for (
      let done = Atomics.load(control, claim + 1);
      done !== batch;
      done = Atomics.load(control, claim + 1)
    ) {
      if (Atomics.wait(control, claim + 1, done, PATIENCE) === "timed-out") {
        throw new Error("A helper thread has stopped.");
      }
    }
    return true;
  }

  /** Tells the helpers that no more batches below `end` will come. */
  withdraw(end: number): void {
    Atomics.store(this.memory.control, WITHDRAWN_BELOW, end);
    this.signal();
  }

  /** A helper's side: works on batches below `end` until those are withdrawn. */
  serve(end: number, work: (batch: number) => void): void {
    const { control } = this.memory;
    for (;;) {
      const seen = Atomics.load(control, SIGNAL);
      if (Atomics.load(control, WITHDRAWN_BELOW) >= end) return;
      const batch = this.furthestOffer(end);
      const claim = this.claimOf(batch);
      if (batch === 0) Atomics.wait(control, SIGNAL, seen);
      else if (Atomics.compareExchange(control, claim, batch, -batch) === batch) {
        work(batch);
        Atomics.store(control, claim + 1, batch);
        Atomics.notify(control, claim + 1);
      }
    }
  }

  private furthestOffer(end: number): number {
    let furthest = 0;
    for (let slot = 0; slot < this.slots; slot++) {
      const batch = Atomics.load(this.memory.control, this.claimOf(slot));
      if (batch > furthest && batch < end) furthest = batch;
    }
    return furthest;
  }

  private claimOf(batch: number): number {
    return FIRST_SLOT + 2 * (batch % this.slots);
  }

  private signal(): void {
    Atomics.add(this.memory.control, SIGNAL, 1);
    Atomics.notify(this.memory.control, SIGNAL);
  }
}
