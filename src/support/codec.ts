// Plain data as bytes: objects, arrays, typed arrays, and Immutable's or JavaScript's maps and sets.
//
// Layout, little-endian: a checksum of all that follows, the length of a JSON text, that text, and
// the contents of the typed arrays. The text and each array are padded to eight bytes.
import { Map as ImmutableMap, Set as ImmutableSet, List, OrderedMap } from "immutable";
import { Fault } from "./fault.ts";
import { lengthOf, type Pieces } from "./pieces.ts";

const PREFIX = 8;
const ALIGNMENT = 8;
/** In bytes. From this size on, a copy costs more than it saves. */
const LARGE = 2 ** 20;

const TYPED_ARRAYS = {
  u8: Uint8Array,
  i8: Int8Array,
  u16: Uint16Array,
  i16: Int16Array,
  u32: Uint32Array,
  i32: Int32Array,
  f32: Float32Array,
  f64: Float64Array,
} as const;

type TypedArrayTag = keyof typeof TYPED_ARRAYS;
const TYPED_ARRAY_TAGS = Object.keys(TYPED_ARRAYS) as TypedArrayTag[];

type Entries = Iterable<[unknown, unknown]>;

interface Collection {
  holds(value: object): boolean;
  build(items: unknown[]): unknown;
}

/** An ordered map is also a map, so it comes first. */
const COLLECTIONS: Readonly<Record<string, Collection>> = {
  list: { holds: Array.isArray, build: (items) => items },
  map: { holds: (value) => value instanceof Map, build: (items) => new Map(items as Entries) },
  set: { holds: (value) => value instanceof Set, build: (items) => new Set(items) },
  omap: { holds: OrderedMap.isOrderedMap, build: (items) => OrderedMap(items as Entries) },
  imap: { holds: ImmutableMap.isMap, build: (items) => ImmutableMap(items as Entries) },
  iset: { holds: ImmutableSet.isSet, build: (items) => ImmutableSet(items) },
  ilist: { holds: List.isList, build: (items) => List(items) },
};
const COLLECTION_TAGS = Object.keys(COLLECTIONS);

function padded(length: number): number {
  return Math.ceil(length / ALIGNMENT) * ALIGNMENT;
}

/**
 * Catches damage, not forgery. Each step is reversible, so any one changed word changes it.
 * Only the last piece may end within a word.
 */
function checksum(pieces: Pieces): number {
  let hash = lengthOf(pieces) | 0;
  for (const bytes of pieces) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const whole = bytes.length - (bytes.length % 4);
    for (let k = 0; k < whole; k += 4) {
      hash = Math.imul(hash ^ view.getInt32(k, true), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let k = whole; k < bytes.length; k++) hash = Math.imul(hash ^ bytes[k], 0x9e3779b1);
  }
  return hash >>> 0;
}

/** Turns data into JSON values, in which every array starts with a tag that says what it holds. */
class Flattener {
  readonly blocks: Uint8Array[] = [];
  length = 0;

  flatten(value: unknown): unknown {
    if (typeof value === "number") {
      if (Object.is(value, -0)) return ["number", "-0"];
      return Number.isFinite(value) ? value : ["number", String(value)];
    }
    if (value === undefined) return ["undefined"];
    if (typeof value === "function") throw new TypeError("A function cannot be stored.");
    if (typeof value !== "object" || value === null) return value;
    if (ArrayBuffer.isView(value)) return this.typedArray(value);
    const tag =
      Symbol.iterator in value && COLLECTION_TAGS.find((name) => COLLECTIONS[name].holds(value));
    if (tag) return [tag, [...(value as Iterable<unknown>)].map((item) => this.flatten(item))];
    const flat: Record<string, unknown> = { ...value };
    for (const key in flat) flat[key] = this.flatten(flat[key]);
    return flat;
  }

  private typedArray(array: ArrayBufferView): unknown {
    const tag = TYPED_ARRAY_TAGS.find((name) => array instanceof TYPED_ARRAYS[name]);
    if (!tag) throw new TypeError("This kind of typed array cannot be stored.");
    const offset = this.length;
    const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    const whole = bytes.length - (bytes.length % ALIGNMENT);
    this.blocks.push(bytes.subarray(0, whole));
    if (whole < bytes.length) {
      const last = new Uint8Array(ALIGNMENT);
      last.set(bytes.subarray(whole));
      this.blocks.push(last);
    }
    this.length += padded(bytes.length);
    return [tag, offset, bytes.length];
  }
}

/** The pieces share memory with the value's arrays, so write them before it changes. */
export function encode(value: unknown): Pieces {
  const flattener = new Flattener();
  const text = new TextEncoder().encode(JSON.stringify(flattener.flatten(value)));
  const head = new Uint8Array(PREFIX + padded(text.length));
  head.set(text, PREFIX);
  const view = new DataView(head.buffer);
  view.setUint32(4, text.length, true);
  view.setUint32(0, checksum([head.subarray(4), ...flattener.blocks]), true);
  return [head, ...flattener.blocks];
}

function revive(value: unknown, blocks: Uint8Array): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (!Array.isArray(value)) {
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, revive(item, blocks)]),
    );
  }
  const [tag, content, length] = value;
  if (tag === "undefined") return undefined;
  if (tag === "number") return Number(content);
  if (Object.hasOwn(COLLECTIONS, tag)) {
    return COLLECTIONS[tag].build((content as unknown[]).map((item) => revive(item, blocks)));
  }
  const block = blocks.subarray(content, content + length);
  if (block.length !== length) throw new RangeError("An array lies outside the data.");
  const type = TYPED_ARRAYS[tag as TypedArrayTag];
  const inPlace = length >= LARGE && block.byteOffset % ALIGNMENT === 0;
  const { buffer, byteOffset } = inPlace ? block : new Uint8Array(block);
  return new type(buffer as ArrayBuffer, byteOffset, length / type.BYTES_PER_ELEMENT);
}

export function damaged(what: string): Fault {
  return new Fault("damaged-file", `${what} is damaged or cut short.`, "Write it again.");
}

/**
 * The inverse of `encode`. Large arrays stay in `bytes`, which must not change afterwards.
 * @param what Names the data in the Fault that damage raises, such as "The file job.db".
 */
export function decode<T = unknown>(bytes: Uint8Array, what = "The file"): T {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < PREFIX || view.getUint32(0, true) !== checksum([bytes.subarray(4)])) {
    throw damaged(what);
  }
  const textLength = view.getUint32(4, true);
  try {
    const text = new TextDecoder().decode(bytes.subarray(PREFIX, PREFIX + textLength));
    return revive(JSON.parse(text), bytes.subarray(PREFIX + padded(textLength))) as T;
  } catch {
    throw damaged(what);
  }
}
