// Small dense matrices, stored by rows. A result goes to `out`, which must not be an operand.
import { clear } from "./vectors.ts";

export function identity(size: number): Float64Array {
  const matrix = new Float64Array(size * size);
  for (let k = 0; k < size; k++) matrix[k * size + k] = 1;
  return matrix;
}

export function transpose(
  a: ArrayLike<number>,
  rows: number,
  columns: number,
  out: Float64Array = new Float64Array(rows * columns),
): Float64Array {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) out[j * rows + i] = a[i * columns + j];
  }
  return out;
}

/** A B, where A is rows by inner and B is inner by columns. Zeros in A cost nothing. */
export function multiply(
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  rows: number,
  inner: number,
  columns: number,
  out: Float64Array = new Float64Array(rows * columns),
): Float64Array {
  return stridedProduct(a, inner, 1, b, rows, inner, columns, out);
}

/** A B, for the 3 by 3 matrices of the innermost loops. */
export function multiply3(a: Float64Array, b: Float64Array, out: Float64Array): Float64Array {
  for (let row = 0; row < 9; row += 3) {
    const x = a[row];
    const y = a[row + 1];
    const z = a[row + 2];
    out[row] = x * b[0] + y * b[3] + z * b[6];
    out[row + 1] = x * b[1] + y * b[4] + z * b[7];
    out[row + 2] = x * b[2] + y * b[5] + z * b[8];
  }
  return out;
}

/** Aᵀ B, where A is inner by rows and B is inner by columns. */
export function transposeMultiply(
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  rows: number,
  inner: number,
  columns: number,
  out: Float64Array = new Float64Array(rows * columns),
): Float64Array {
  return stridedProduct(a, 1, rows, b, rows, inner, columns, out);
}

function stridedProduct(
  a: ArrayLike<number>,
  rowStride: number,
  innerStride: number,
  b: ArrayLike<number>,
  rows: number,
  inner: number,
  columns: number,
  out: Float64Array,
): Float64Array {
  clear(out, rows * columns);
  for (let i = 0; i < rows; i++) {
    for (let k = 0; k < inner; k++) {
      const factor = a[i * rowStride + k * innerStride];
      if (factor === 0) continue;
      for (let j = 0; j < columns; j++) out[i * columns + j] += factor * b[k * columns + j];
    }
  }
  return out;
}

/** A x */
export function multiplyVector(
  a: ArrayLike<number>,
  x: ArrayLike<number>,
  rows: number,
  columns: number,
  out: Float64Array = new Float64Array(rows),
): Float64Array {
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let j = 0; j < columns; j++) sum += a[i * columns + j] * x[j];
    out[i] = sum;
  }
  return out;
}

/** Tᵀ K T, where K is size by size and T is size by reduced. `out` may be K itself. */
export function congruence(
  k: ArrayLike<number>,
  t: ArrayLike<number>,
  size: number,
  reduced: number,
  out: Float64Array = new Float64Array(reduced * reduced),
  work: Float64Array = new Float64Array(size * reduced),
): Float64Array {
  multiply(k, t, size, size, reduced, work);
  return transposeMultiply(t, work, reduced, size, reduced, out);
}

/** Copies the upper triangle onto the lower. */
export function mirrorUpper(a: Float64Array, size: number): void {
  for (let i = 1; i < size; i++) {
    for (let j = 0; j < i; j++) a[i * size + j] = a[j * size + i];
  }
}

/** Replaces A with (A + Aᵀ) / 2. */
export function symmetrize(a: Float64Array, size: number): void {
  for (let i = 1; i < size; i++) {
    for (let j = 0; j < i; j++) a[j * size + i] = (a[j * size + i] + a[i * size + j]) / 2;
  }
  mirrorUpper(a, size);
}

export function swapRows(a: Float64Array, columns: number, first: number, second: number): void {
  if (first === second) return;
  for (let j = 0; j < columns; j++) {
    const held = a[first * columns + j];
    a[first * columns + j] = a[second * columns + j];
    a[second * columns + j] = held;
  }
}

/** Row `target` += factor times row `source`. */
export function addRow(
  a: Float64Array,
  columns: number,
  target: number,
  source: number,
  factor: number,
): void {
  if (factor === 0) return;
  for (let j = 0; j < columns; j++) a[target * columns + j] += factor * a[source * columns + j];
}

export function divideRow(a: Float64Array, columns: number, row: number, divisor: number): void {
  for (let j = 0; j < columns; j++) a[row * columns + j] /= divisor;
}
