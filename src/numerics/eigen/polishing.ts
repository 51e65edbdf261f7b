// Lanczos' method on a factor in single precision finds the modes of a slightly different matrix.
// Rayleigh and Ritz unmix them with the true one, and the static response to the forces that are
// then left over removes what lies outside their span.
import { addCombinations, combinations, dotProducts } from "../dense/blocks.ts";
import { symmetrize } from "../dense/matrix.ts";
import { generalizedEigen } from "../dense/symmetric-eigen.ts";
import { addMultiple, dotProduct, joinVectors, splitVectors } from "../dense/vectors.ts";
import type { Factor } from "../linear-solver.ts";
import { multiplyAll, type SparseMatrix } from "../sparse-matrix.ts";
import type { Eigenpair } from "./lanczos.ts";

/** The energy of a last correction, as a share of the mode's. What it leaves is far smaller. */
const SMALL_CORRECTION = 1e-7;
const MOST_PASSES = 4;

type Vectors = readonly Float64Array[];

/**
 * @param rough Of the stiffness, which is definite.
 * @returns Undefined if the corrections do not die away.
 */
export async function polishModes(
  stiffness: SparseMatrix,
  timesMass: (x: Float64Array) => Float64Array,
  rough: Factor,
  modes: readonly Eigenpair[],
): Promise<Eigenpair[] | undefined> {
  let basis = modes.map(({ vector }) => vector);
  const polished: Eigenpair[] = [];
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const forces = multiplyAll(stiffness, basis);
    const momenta = basis.map(timesMass);
    const ritz = generalizedEigen(
      projection(basis, forces),
      projection(basis, momenta),
      basis.length,
    );
    if (!ritz) return undefined;
    const weights = splitVectors(ritz.vectors, basis.length);
    const vectors = combinations(basis, weights);
    const residuals = combinations(forces, weights);
    addCombinations(
      residuals,
      momenta,
      weights.map((y, k) => y.map((weight) => ritz.values[k] * weight)),
      -1,
    );
    const corrections = splitVectors(
      await rough.solve(joinVectors(residuals)),
      stiffness.pattern.size,
    );
    basis = [];
    for (const [k, vector] of vectors.entries()) {
      const energy = dotProduct(corrections[k], residuals[k]);
      addMultiple(vector, corrections[k], -1);
      const isDone = Math.abs(energy) < SMALL_CORRECTION * ritz.values[k];
      if (isDone) polished.push({ value: ritz.values[k] - energy, vector });
      else basis.push(vector);
    }
    if (basis.length === 0) return polished.sort((a, b) => a.value - b.value);
  }
  return undefined;
}

function projection(basis: Vectors, images: Vectors): Float64Array {
  const matrix = joinVectors(dotProducts(basis, images));
  symmetrize(matrix, basis.length);
  return matrix;
}
