// Vectors of any length. Those of three components are in support/vector.ts.

export function dotProduct(a: Float64Array, b: Float64Array): number {
  // Two sums halve the wait on the adder.
  let even = 0;
  let odd = 0;
  let k = 0;
  for (; k + 1 < a.length; k += 2) {
    even += a[k] * b[k];
    odd += a[k + 1] * b[k + 1];
  }
  return k < a.length ? even + odd + a[k] * b[k] : even + odd;
}

export function euclideanNorm(a: Float64Array): number {
  return Math.sqrt(dotProduct(a, a));
}

export function largestMagnitude(a: Float64Array): number {
  let found = 0;
  for (let k = 0; k < a.length; k++) found = Math.max(found, Math.abs(a[k]));
  return found;
}

/** For a few numbers, a loop is several times as quick as `fill` or `set`. */
export function clear(x: Float64Array, length = x.length): void {
  for (let k = 0; k < length; k++) x[k] = 0;
}

export function copy(source: Float64Array, target: Float64Array): void {
  for (let k = 0; k < source.length; k++) target[k] = source[k];
}

/** y += factor x */
export function addMultiple(y: Float64Array, x: Float64Array, factor: number): void {
  for (let k = 0; k < y.length; k++) y[k] += factor * x[k];
}

export function scaleInPlace(x: Float64Array, factor: number): void {
  for (let k = 0; k < x.length; k++) x[k] *= factor;
}

/** Views of the vectors of `length` that are laid end to end in `block`. */
export function splitVectors(block: Float64Array, length: number): Float64Array[] {
  const count = length > 0 ? block.length / length : 0;
  return Array.from({ length: count }, (_, k) => block.subarray(k * length, (k + 1) * length));
}

/** Lays vectors of one length end to end. */
export function joinVectors(vectors: readonly Float64Array[]): Float64Array {
  const length = vectors[0]?.length ?? 0;
  const block = new Float64Array(vectors.length * length);
  for (const [k, vector] of vectors.entries()) block.set(vector, k * length);
  return block;
}

export function linearCombination(
  basis: readonly Float64Array[],
  weights: ArrayLike<number>,
): Float64Array {
  const total = new Float64Array(basis[0].length);
  basis.forEach((vector, k) => {
    addMultiple(total, vector, weights[k]);
  });
  return total;
}
