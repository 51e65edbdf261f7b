import { clear } from "./vectors.ts";

const work = new Float64Array(9);
const MOST_SWEEPS = 30;

/**
 * Eigenpairs of a symmetric tensor given as xx, yy, zz, xy, yz, xz, by Jacobi's rotations, without
 * allocating. `values` come out descending, and row k of `vectors` belongs to value k; the rows
 * form a right-handed frame.
 */
export function symmetricEigen3(
  tensor: ArrayLike<number>,
  values: Float64Array,
  vectors: Float64Array = work,
): void {
  clear(vectors, 9);
  for (let k = 0; k < 3; k++) {
    values[k] = tensor[k];
    vectors[4 * k] = 1;
  }
  // Each rotation clears `current`, the coupling of axes p and p + 1; the others follow in turn.
  let current = tensor[3];
  let next = tensor[4];
  let previous = tensor[5];
  const diagonalSize = Math.abs(values[0]) + Math.abs(values[1]) + Math.abs(values[2]);
  const negligible =
    1e-18 * (diagonalSize + Math.abs(current) + Math.abs(next) + Math.abs(previous));
  for (let step = 0; step < 3 * MOST_SWEEPS; step++) {
    if (!(Math.abs(current) + Math.abs(next) + Math.abs(previous) > negligible)) break;
    const p = step % 3;
    const q = (p + 1) % 3;
    const tangent = jacobiTangent(values[q] - values[p], current);
    const cosine = 1 / Math.sqrt(1 + tangent * tangent);
    const sine = tangent * cosine;
    values[p] -= tangent * current;
    values[q] += tangent * current;
    rotateRows(vectors, p, q, cosine, sine);
    current = sine * previous + cosine * next;
    next = cosine * previous - sine * next;
    previous = 0;
  }
  orderPair(values, vectors, 0, 1);
  orderPair(values, vectors, 1, 2);
  orderPair(values, vectors, 0, 1);
}

function jacobiTangent(difference: number, coupling: number): number {
  if (coupling === 0) return 0;
  const ratio = difference / (2 * coupling);
  return (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(ratio * ratio + 1));
}

function rotateRows(
  vectors: Float64Array,
  p: number,
  q: number,
  cosine: number,
  sine: number,
): void {
  for (let k = 0; k < 3; k++) {
    const held = vectors[3 * p + k];
    vectors[3 * p + k] = cosine * held - sine * vectors[3 * q + k];
    vectors[3 * q + k] = sine * held + cosine * vectors[3 * q + k];
  }
}

/** A quarter turn exchanges the two vectors and keeps the frame right-handed. */
function orderPair(values: Float64Array, vectors: Float64Array, p: number, q: number): void {
  if (values[p] >= values[q]) return;
  const held = values[p];
  values[p] = values[q];
  values[q] = held;
  rotateRows(vectors, p, q, 0, -1);
}
