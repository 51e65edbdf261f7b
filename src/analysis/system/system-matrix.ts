import { addMultiple } from "../../numerics/dense/vectors.ts";
import { multiplyAdd, multiplyAll, type SparseMatrix } from "../../numerics/sparse-matrix.ts";
import { recycledReals } from "../../support/recycling.ts";
import type { Structure } from "./structure.ts";

/** A matrix over all unknowns, prescribed ones included. */
export class SystemMatrix {
  /** The equations of the free unknowns. It shares this matrix's memory. */
  readonly free: SparseMatrix;
  readonly upper: Float64Array;
  /** Absent from a symmetric matrix. */
  readonly lower: Float64Array | undefined;

  constructor(
    readonly structure: Structure,
    symmetric: boolean,
  ) {
    const { columns, rowStarts, fixed, free: pattern } = structure;
    this.upper = recycledReals(columns.length);
    this.lower = symmetric ? undefined : recycledReals(columns.length);
    const upper = this.upper.subarray(rowStarts[fixed]);
    this.free = this.lower
      ? { pattern, upper, lower: this.lower.subarray(rowStarts[fixed]) }
      : { pattern, upper };
  }

  copy(): SystemMatrix {
    const copy = new SystemMatrix(this.structure, this.lower === undefined);
    copy.upper.set(this.upper);
    copy.lower?.set(this.lower ?? []);
    return copy;
  }

  /** y += factor A x */
  multiplyAdd(x: Float64Array, y: Float64Array, factor = 1): void {
    const { fixed } = this.structure;
    this.multiplyBorder(x, y, factor);
    multiplyAdd(this.free, x.subarray(fixed), y.subarray(fixed), factor);
  }

  multiply(x: Float64Array): Float64Array {
    const y = new Float64Array(x.length);
    this.multiplyAdd(x, y);
    return y;
  }

  multiplyAll(vectors: readonly Float64Array[]): Float64Array[] {
    const { fixed } = this.structure;
    const ofFree = multiplyAll(
      this.free,
      vectors.map((x) => x.subarray(fixed)),
    );
    return vectors.map((x, k) => {
      const y = new Float64Array(x.length);
      y.set(ofFree[k], fixed);
      this.multiplyBorder(x, y, 1);
      return y;
    });
  }

  /** Like `multiplyAdd`, with only the rows and columns of the prescribed unknowns. */
  multiplyBorder(x: Float64Array, y: Float64Array, factor: number): void {
    const { fixed, rowStarts, columns } = this.structure;
    const { upper, lower = upper } = this;
    for (let row = 0; row < fixed; row++) {
      y[row] += factor * upper[rowStarts[row]] * x[row];
      for (let entry = rowStarts[row] + 1; entry < rowStarts[row + 1]; entry++) {
        const column = columns[entry] + fixed;
        y[row] += factor * upper[entry] * x[column];
        y[column] += factor * lower[entry] * x[row];
      }
    }
  }

  /**
   * Adds a multiple of a matrix whose structure is this one's, or a part of it.
   * @param factor One number, or one for each column.
   */
  add(other: SystemMatrix, factor: number | Float64Array): void {
    const { size, fixed, rowStarts, columns } = this.structure;
    const source = other.structure;
    const { upper, lower } = this;
    const otherLower = other.lower ?? other.upper;
    if (source === this.structure && typeof factor === "number") {
      addMultiple(upper, other.upper, factor);
      if (lower) addMultiple(lower, otherLower, factor);
      return;
    }
    const factors = typeof factor === "number" ? new Float64Array(size).fill(factor) : factor;
    for (let row = 0; row < size; row++) {
      let entry = rowStarts[row];
      for (let from = source.rowStarts[row]; from < source.rowStarts[row + 1]; from++) {
        while (columns[entry] < source.columns[from]) entry++;
        upper[entry] += factors[columns[entry] + fixed] * other.upper[from];
        if (lower) lower[entry] += factors[row] * otherLower[from];
      }
    }
  }

  addToDiagonal(values: Float64Array): void {
    values.forEach((value, row) => {
      this.upper[this.structure.rowStarts[row]] += value;
    });
  }
}
