export type Precision = "double" | "single";
export type Reals = Float64Array | Float32Array;

/** How many right-hand sides the wide substitutions carry, interleaved. */
export const WIDE = 4;

/** The tuned kernel updates this many columns at a time. */
export const TILE_COLUMNS = 4;

/** Subtracts L Wᵀ from some later columns of a triangle, where L is `count` of them from `first` on. */
export interface ColumnUpdate {
  readonly first: number;
  readonly count: number;
  /** The columns that change: a multiple of TILE_COLUMNS, unless they reach the last. */
  readonly from: number;
  readonly to: number;
  /** The place of W, whose columns are as long as the triangle's order. */
  readonly w: number;
  /** Has room for 2 count (order + 8) reals. */
  readonly scratch: number;
}

/**
 * The inner loops of the direct solver, and the memory they work in. Places are indices of
 * `reals`. A "triangle" is a lower triangle packed by columns; see `columnStart`.
 */
export interface DenseKernels {
  /** Two views of the same memory. `reserve` may replace them. */
  readonly reals: Reals;
  readonly integers: Int32Array;
  /** Makes room for `length` reals, keeping the contents. */
  reserve(length: number): void;
  /** The same kernels, on an empty memory of their own that is expected to hold `length` reals. */
  withNewMemory(length: number): DenseKernels;

  /** The ranges may overlap. The methods of a typed array are slow on memory that threads share. */
  move(target: number, source: number, count: number): void;
  clear(target: number, count: number): void;
  /** Adds the child triangle to the rows and columns named by the ascending integers at the place `map`. */
  extendAdd(triangle: number, order: number, child: number, childOrder: number, map: number): void;
  /**
   * In the rows from `first + count` on: subtracts from the vector at `target` the `count` columns
   * from `first` on, times the weights that lie `stride` apart.
   */
  subtractColumns(
    target: number,
    triangle: number,
    order: number,
    first: number,
    count: number,
    weights: number,
    stride: number,
  ): void;
  largestMagnitude(source: number, count: number): number;
  /** target = firstFactor first + secondFactor second */
  combine(
    target: number,
    count: number,
    first: number,
    firstFactor: number,
    second: number,
    secondFactor: number,
  ): void;
  updateColumns(triangle: number, order: number, update: ColumnUpdate): void;
  /** x ← L⁻¹ x, for the unit triangle L whose first `count` columns are given; `width` is 1 or WIDE. */
  forward(triangle: number, order: number, count: number, x: number, width: number): void;
  /** x ← L⁻ᵀ x */
  backward(triangle: number, order: number, count: number, x: number, width: number): void;
}

/** Entry (row, column) of a packed triangle is at this offset plus `row`. */
export function columnStart(order: number, column: number): number {
  return ((2 * order - column - 1) * column) / 2;
}

export function triangleLength(order: number): number {
  return (order * (order + 1)) / 2;
}
