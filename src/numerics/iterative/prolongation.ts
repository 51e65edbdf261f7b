import { type Arena, addressOf, type Span } from "../kernels/arena.ts";

/**
 * The interpolation P from a coarse level to a fine one, by rows. The coarse unknowns come in
 * blocks of `width`, and each entry has that many values.
 */
export interface Prolongation {
  readonly width: number;
  readonly blockCount: number;
  readonly starts: Int32Array;
  readonly blocks: Int32Array;
  /** Absent where they are all zero as yet. */
  readonly values?: Float64Array;
}

/** A prolongation in the kernels' memory. */
export class Transfer {
  readonly record: Span;

  constructor(
    readonly pattern: Prolongation,
    private readonly arena: Arena,
  ) {
    const { width, starts, blocks } = pattern;
    const values = pattern.values ?? arena.clear(arena.allocate(blocks.length * width));
    this.record = arena.record({ rows: starts.length - 1, width, starts, blocks, values });
  }

  /** coarse = Pᵀ fine */
  restrict(fine: Span, coarse: Span): void {
    this.arena.clear(coarse);
    this.arena.kernels.restrict(addressOf(this.record), addressOf(fine), addressOf(coarse));
  }

  /** fine += P coarse */
  prolong(coarse: Span, fine: Span): void {
    this.arena.kernels.prolong(addressOf(this.record), addressOf(coarse), addressOf(fine));
  }
}
