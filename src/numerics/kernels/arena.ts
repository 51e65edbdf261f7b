import type { Kernel } from "../threads/shared-loop.ts";
import type { Machine } from "./machine.ts";

/** Reals in a machine's memory. */
export interface Span {
  readonly start: number;
  readonly length: number;
}

/** A field of a kernel's record: an integer, or an array that is stored already or is yet to be. */
type Field = number | Span | Int32Array | Float64Array;

/** What the kernels take for an array or a record. */
export function addressOf({ start }: Span): number {
  return 8 * start;
}

/** Hands out the memory of a machine in double precision from its start, in place of whatever it held. */
export class Arena {
  readonly kernels: Record<string, Kernel>;
  private used = 0;

  constructor(private readonly machine: Machine) {
    this.kernels = machine.kernels;
  }

  allocate(length: number): Span {
    return this.resize({ start: this.used, length: 0 }, length);
  }

  allocateIntegers(count: number): Span {
    return this.allocate(Math.ceil(count / 2));
  }

  /** Gives up all that was allocated after the span. */
  resize({ start }: Span, length: number): Span {
    this.used = start + 2 * Math.ceil(length / 2);
    this.machine.reserve(this.used);
    return { start, length };
  }

  /** Gives up all that `work` allocates. */
  temporarily<T>(work: () => T): T {
    const mark = this.allocate(0);
    const result = work();
    this.resize(mark, 0);
    return result;
  }

  /** Views are valid until the next allocation. */
  reals({ start, length }: Span): Float64Array {
    return this.machine.reals.subarray(start, start + length) as Float64Array;
  }

  integers({ start, length }: Span, count = 2 * length): Int32Array {
    return this.machine.integers.subarray(2 * start, 2 * start + count);
  }

  store(values: Float64Array | Int32Array): Span {
    const span = this.allocate(Math.ceil(values.byteLength / 8));
    (values instanceof Int32Array ? this.integers(span) : this.reals(span)).set(values);
    return span;
  }

  /** Stores a record for a class of assembly/. The fields must come in the order of that class. */
  record(fields: Readonly<Record<string, Field>>): Span {
    const wordOf = (field: Field): number => {
      if (typeof field === "number") return field;
      return addressOf("start" in field ? field : this.store(field));
    };
    return this.store(Int32Array.from(Object.values(fields), wordOf));
  }

  copy(source: Span, target: Span): void {
    this.machine.reals.copyWithin(target.start, source.start, source.start + source.length);
  }

  clear(span: Span): Span {
    this.reals(span).fill(0);
    return span;
  }
}
