import { clamp } from "../../support/lists.ts";
import type { Task } from "../../support/task.ts";
import { addMultiple, dotProduct } from "../dense/vectors.ts";

/** A symmetric matrix A with an approximate inverse. */
export interface Preconditioned {
  /** y = A x */
  multiply(x: Float64Array, y: Float64Array): void;
  /** z ≈ A⁻¹ b */
  apply(b: Float64Array, z: Float64Array): Promise<void>;
}

export interface Iteration {
  /** Undefined if the matrix is not positive definite, or the iterations ran out. */
  readonly solution: Float64Array | undefined;
  readonly iterations: number;
}

/**
 * Preconditioned conjugate gradients. The tolerance bounds √(rᵀ M⁻¹ r), which is close to the
 * error in energy and has no regard to the units of the unknowns.
 */
export async function conjugateGradients(
  system: Preconditioned,
  load: Float64Array,
  tolerance: number,
  mostIterations: number,
  task: Task,
): Promise<Iteration> {
  const x = new Float64Array(load.length);
  const residual = load.slice();
  const direction = x.slice();
  const work = x.slice();
  let [initial, previous] = [0, Number.POSITIVE_INFINITY];
  for (let iterations = 0; ; iterations++) {
    await task.checkpoint();
    await system.apply(residual, work);
    const energy = dotProduct(residual, work);
    initial ||= energy;
    if (Math.abs(energy) <= tolerance ** 2 * initial) return { solution: x, iterations };
    if (!(energy > 0) || iterations >= mostIterations) return { solution: undefined, iterations };
    const fraction = clamp(Math.log(energy / initial) / Math.log(tolerance ** 2), 0, 1);
    task.progress({ stage: "Iterating", fraction });

    addMultiple(work, direction, energy / previous);
    direction.set(work);
    system.multiply(direction, work);
    const curvature = dotProduct(direction, work);
    if (!(curvature > 0)) return { solution: undefined, iterations };
    addMultiple(x, direction, energy / curvature);
    addMultiple(residual, work, -energy / curvature);
    previous = energy;
  }
}
