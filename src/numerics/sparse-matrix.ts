import { chunks } from "../support/lists.ts";
import { addMultiple } from "./dense/vectors.ts";

/** The upper triangle of a structurally symmetric matrix, by rows. Each row starts on the diagonal. */
export interface SparsePattern {
  readonly size: number;
  readonly rowStarts: Int32Array;
  /** Ascending within each row. */
  readonly columns: Int32Array;
  /**
   * Where it is known: the first equation of each run of equations that are coupled to one another
   * and to the same others, as those of a node are. Then the number of equations.
   */
  readonly runs?: Int32Array;
}

export interface SparseMatrix {
  readonly pattern: SparsePattern;
  /** A(row, column) for each entry of the pattern. */
  readonly upper: Float64Array;
  /** A(column, row) for each entry, its diagonal unused. Absent from a symmetric matrix. */
  readonly lower?: Float64Array;
}

export function zeroMatrix(pattern: SparsePattern, symmetric: boolean): SparseMatrix {
  const length = pattern.columns.length;
  const upper = new Float64Array(length);
  return symmetric ? { pattern, upper } : { pattern, upper, lower: new Float64Array(length) };
}

/** y += factor A x */
export function multiplyAdd(
  matrix: SparseMatrix,
  x: Float64Array,
  y: Float64Array,
  factor = 1,
): void {
  const { size, runs } = matrix.pattern;
  if (!runs || matrix.lower) {
    multiplyRows(matrix, x, y, factor, 0, size);
    return;
  }
  for (let run = 0; run + 1 < runs.length; run++) {
    if (runs[run + 1] - runs[run] === 3) multiplyThreeRows(matrix, x, y, factor, runs[run]);
    else multiplyRows(matrix, x, y, factor, runs[run], runs[run + 1]);
  }
}

/** A run of a symmetric matrix. Its rows share the reading of columns and of both vectors. */
function multiplyThreeRows(
  { pattern, upper }: SparseMatrix,
  x: Float64Array,
  y: Float64Array,
  factor: number,
  row: number,
): void {
  const { rowStarts, columns } = pattern;
  const first = rowStarts[row];
  const second = rowStarts[row + 1];
  const third = rowStarts[row + 2];
  const x0 = x[row];
  const x1 = x[row + 1];
  const x2 = x[row + 2];
  let sum0 = upper[first] * x0 + upper[first + 1] * x1 + upper[first + 2] * x2;
  let sum1 = upper[first + 1] * x0 + upper[second] * x1 + upper[second + 1] * x2;
  let sum2 = upper[first + 2] * x0 + upper[second + 1] * x1 + upper[third] * x2;
  for (let k = 3; k < second - first; k++) {
    const column = columns[first + k];
    const value0 = upper[first + k];
    const value1 = upper[second + k - 1];
    const value2 = upper[third + k - 2];
    const other = x[column];
    sum0 += value0 * other;
    sum1 += value1 * other;
    sum2 += value2 * other;
    y[column] += factor * (value0 * x0 + value1 * x1 + value2 * x2);
  }
  y[row] += factor * sum0;
  y[row + 1] += factor * sum1;
  y[row + 2] += factor * sum2;
}

function multiplyRows(
  { pattern, upper, lower = upper }: SparseMatrix,
  x: Float64Array,
  y: Float64Array,
  factor: number,
  firstRow: number,
  endRow: number,
): void {
  const { rowStarts, columns } = pattern;
  for (let row = firstRow; row < endRow; row++) {
    const end = rowStarts[row + 1];
    const scaled = factor * x[row];
    let sum = upper[rowStarts[row]] * x[row];
    for (let entry = rowStarts[row] + 1; entry < end; entry++) {
      const column = columns[entry];
      sum += upper[entry] * x[column];
      y[column] += lower[entry] * scaled;
    }
    y[row] += factor * sum;
  }
}

export function multiply(matrix: SparseMatrix, x: Float64Array): Float64Array {
  const y = new Float64Array(matrix.pattern.size);
  multiplyAdd(matrix, x, y);
  return y;
}

/** The products with several vectors. Four at a time share the reading of the matrix. */
export function multiplyAll(
  matrix: SparseMatrix,
  vectors: readonly Float64Array[],
): Float64Array[] {
  const { size } = matrix.pattern;
  const [x, y] = [new Float64Array(4 * size), new Float64Array(4 * size)];
  return chunks(vectors, 4).flatMap((group) => {
    for (const [lane, vector] of group.entries()) {
      for (let row = 0; row < size; row++) x[4 * row + lane] = vector[row];
    }
    multiplyFour(matrix, x, y.fill(0));
    return group.map((vector, lane) => vector.map((_, row) => y[4 * row + lane]));
  });
}

/** y += A x, for four vectors that are interleaved. */
function multiplyFour(
  { pattern, upper, lower = upper }: SparseMatrix,
  x: Float64Array,
  y: Float64Array,
): void {
  const { size, rowStarts, columns } = pattern;
  for (let row = 0, at = 0; row < size; row++, at += 4) {
    const end = rowStarts[row + 1];
    const diagonal = upper[rowStarts[row]];
    const [x0, x1, x2, x3] = [x[at], x[at + 1], x[at + 2], x[at + 3]];
    let [sum0, sum1, sum2, sum3] = [diagonal * x0, diagonal * x1, diagonal * x2, diagonal * x3];
    for (let entry = rowStarts[row] + 1; entry < end; entry++) {
      const right = upper[entry];
      const below = lower[entry];
      if (right === 0 && below === 0) continue;
      const other = 4 * columns[entry];
      sum0 += right * x[other];
      sum1 += right * x[other + 1];
      sum2 += right * x[other + 2];
      sum3 += right * x[other + 3];
      y[other] += below * x0;
      y[other + 1] += below * x1;
      y[other + 2] += below * x2;
      y[other + 3] += below * x3;
    }
    y[at] += sum0;
    y[at + 1] += sum1;
    y[at + 2] += sum2;
    y[at + 3] += sum3;
  }
}

/** The weighted sum of matrices that share one pattern. */
export function combineMatrices(
  terms: readonly (readonly [factor: number, matrix: SparseMatrix])[],
): SparseMatrix {
  const symmetric = terms.every(([, matrix]) => matrix.lower === undefined);
  const sum = zeroMatrix(terms[0][1].pattern, symmetric);
  for (const [factor, { upper, lower = upper }] of terms) {
    addMultiple(sum.upper, upper, factor);
    if (sum.lower) addMultiple(sum.lower, lower, factor);
  }
  return sum;
}

export function diagonalOf({ pattern, upper }: SparseMatrix): Float64Array {
  return new Float64Array(pattern.size).map((_, row) => upper[pattern.rowStarts[row]]);
}

/** The same matrix on a pattern of its own, which has no zeros off the diagonal. */
export function withoutZeros({ pattern, upper, lower }: SparseMatrix): SparseMatrix {
  const { size, rowStarts, columns } = pattern;
  const starts = new Int32Array(size + 1);
  // Pages of these arrays that are never written take no memory.
  const kept = { columns: new Int32Array(columns.length), ...zeroMatrix(pattern, !lower) };
  let count = 0;
  for (let row = 0; row < size; row++) {
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      if (entry > rowStarts[row] && upper[entry] === 0 && (lower?.[entry] ?? 0) === 0) continue;
      if (lower && kept.lower) kept.lower[count] = lower[entry];
      kept.upper[count] = upper[entry];
      kept.columns[count++] = columns[entry];
    }
    starts[row + 1] = count;
  }
  return {
    pattern: { size, rowStarts: starts, columns: kept.columns.subarray(0, count) },
    upper: kept.upper.subarray(0, count),
    lower: kept.lower?.subarray(0, count),
  };
}

/** A square matrix stored by rows, on the full pattern. All of one size can be combined. */
export function fromDense(
  dense: ArrayLike<number>,
  size: number,
  symmetric: boolean,
): SparseMatrix {
  const rowStarts = new Int32Array(size + 1).map((_, row) => (row * (2 * size - row + 1)) / 2);
  const columns = new Int32Array(rowStarts[size]);
  const matrix = zeroMatrix({ size, rowStarts, columns }, symmetric);
  for (let row = 0; row < size; row++) {
    for (let column = row; column < size; column++) {
      const entry = rowStarts[row] + column - row;
      columns[entry] = column;
      matrix.upper[entry] = dense[row * size + column];
      if (matrix.lower) matrix.lower[entry] = dense[column * size + row];
    }
  }
  return matrix;
}
