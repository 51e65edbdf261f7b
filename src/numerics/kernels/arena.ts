import type { Kernel } from "../threads/shared-loop.ts";
import type { Machine } from "./machine.ts";

/** Reals in a machine's memory. */
export interface Span {
  readonly start: number;
  readonly length: number;
}

/** Hands out the memory of a machine in double precision from its start, in place of whatever it held. */
export class Arena {
  readonly kernels: Record<string, Kernel>;
  private used = 0;

  constructor(private readonly machine: Machine) {
    this.kernels = machine.kernels;
  }

  allocate(length: number): Span {
    const start = this.used;
    this.used += 2 * Math.ceil(length / 2);
    this.machine.reserve(this.used);
    return { start, length };
  }

  /** Views are valid until the next allocation. */
  reals({ start, length }: Span): Float64Array {
    return this.machine.reals.subarray(start, start + length) as Float64Array;
  }

  integers({ start, length }: Span): Int32Array {
    return this.machine.integers.subarray(2 * start, 2 * (start + length));
  }

  store(values: Float64Array | Int32Array): Span {
    const span = this.allocate(Math.ceil(values.byteLength / 8));
    (values instanceof Int32Array ? this.integers(span) : this.reals(span)).set(values);
    return span;
  }

  copy(source: Span, target: Span): void {
    this.machine.reals.copyWithin(target.start, source.start, source.start + source.length);
  }

  clear(span: Span): void {
    this.reals(span).fill(0);
  }
}
