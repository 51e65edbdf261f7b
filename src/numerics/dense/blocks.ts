// Products of lists of long vectors. Working on four at a time keeps the sums in registers.
import { chunks } from "../../support/lists.ts";
import { addMultiple, dotProduct } from "./vectors.ts";

type Vectors = readonly Float64Array[];

/** About what the second-level cache holds. */
const CACHED_NUMBERS = 1 << 16;
const SHORTEST_STRETCH = 1024;

/** For each of `vectors`, its dot products with all of `basis`. */
export function dotProducts(vectors: Vectors, basis: Vectors): Float64Array[] {
  return chunks(vectors, 4).flatMap((group) => {
    const products = group.map(() => new Float64Array(basis.length));
    for (const [index, member] of basis.entries()) {
      const sums =
        group.length === 4 ? fourDots(group, member) : group.map((x) => dotProduct(x, member));
      for (const [k, sum] of sums.entries()) products[k][index] = sum;
    }
    return products;
  });
}

function fourDots([a, b, c, d]: Vectors, x: Float64Array): number[] {
  let [sumA, sumB, sumC, sumD] = [0, 0, 0, 0];
  for (let k = 0; k < x.length; k++) {
    const value = x[k];
    sumA += a[k] * value;
    sumB += b[k] * value;
    sumC += c[k] * value;
    sumD += d[k] * value;
  }
  return [sumA, sumB, sumC, sumD];
}

/** target += factor Σ weights[k] basis[k] */
export function addCombination(
  target: Float64Array,
  basis: Vectors,
  weights: ArrayLike<number>,
  factor = 1,
): void {
  let first = 0;
  for (; first + 4 <= basis.length; first += 4) {
    const [a, b, c, d] = basis.slice(first, first + 4);
    const weightA = factor * weights[first];
    const weightB = factor * weights[first + 1];
    const weightC = factor * weights[first + 2];
    const weightD = factor * weights[first + 3];
    for (let k = 0; k < target.length; k++) {
      target[k] += weightA * a[k] + weightB * b[k] + (weightC * c[k] + weightD * d[k]);
    }
  }
  for (; first < basis.length; first++) addMultiple(target, basis[first], factor * weights[first]);
}

/** The same for several targets. It goes by stretches of rows, so that the basis is read once. */
export function addCombinations(
  targets: Vectors,
  basis: Vectors,
  weights: readonly ArrayLike<number>[],
  factor = 1,
): void {
  const length = basis[0]?.length ?? 0;
  const stretch = Math.max(SHORTEST_STRETCH, Math.floor(CACHED_NUMBERS / basis.length));
  for (let start = 0; start < length; start += stretch) {
    const part = (vector: Float64Array): Float64Array => vector.subarray(start, start + stretch);
    const parts = basis.map(part);
    for (const [k, target] of targets.entries())
      addCombination(part(target), parts, weights[k], factor);
  }
}

/** One combination of the basis for each list of weights. */
export function combinations(basis: Vectors, weights: Vectors): Float64Array[] {
  const sums = weights.map(() => new Float64Array(basis[0].length));
  addCombinations(sums, basis, weights);
  return sums;
}
