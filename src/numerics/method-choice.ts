import type { Task } from "../support/task.ts";
import type { EquationLayout, SolverOptions } from "./linear-solver.ts";
import { estimateFactor } from "./ordering/estimate.ts";
import type { SparsePattern } from "./sparse-matrix.ts";

/** Rough times in nanoseconds on one core; only their ratios matter. */
const TIME = {
  perOperation: 0.05,
  perFactorEntry: 20,
  solvePerFactorEntry: 2,
  orderingPerEntry: 100,
  multigridPerEntry: 100,
  iterationPerEntry: 4,
};
const USUAL_ITERATIONS = 40;
/** With the fronts, and a margin for the error of the estimate. */
const BYTES_PER_ENTRY = 16;

/** Smaller systems are factored even if iteration is asked for, and unless it is. */
const FEWEST_EQUATIONS = { iterative: 2000, automatic: 12_000 };
/** Iteration is slow on shells and beams. */
const MOST_ROTATIONS = 0.05;

export function isThinWalled(directions: EquationLayout["directions"]): boolean {
  let rotations = 0;
  for (let row = 0; row < directions.length; row++)
    if (directions[row] >= 3 && directions[row] < 6) rotations++;
  return rotations > MOST_ROTATIONS * directions.length;
}

/**
 * How many iterations to spend on a symmetric matrix before factoring it instead: none if that is
 * quicker from the start, and otherwise as many as take the same time as the factorisation.
 */
export function iterationBudget(
  pattern: SparsePattern,
  layout: EquationLayout,
  { method, expectedSolves = 1, memoryLimit = Infinity }: SolverOptions,
  { threads }: Task,
): number {
  if (method === "direct" || pattern.size < FEWEST_EQUATIONS[method]) return 0;
  if (method === "iterative") return Infinity;
  if (isThinWalled(layout.directions)) return 0;

  const { operations, entries } = estimateFactor(pattern, layout);
  if (BYTES_PER_ENTRY * entries > memoryLimit) return Infinity;
  const stored = pattern.columns.length;
  const speedUp = Math.min(threads, 8) ** 0.7;
  const numeric = TIME.perOperation * operations + TIME.perFactorEntry * entries;
  const factoring = TIME.orderingPerEntry * stored + numeric / speedUp;
  const direct = factoring + (expectedSolves * TIME.solvePerFactorEntry * entries) / speedUp;
  const iteration = TIME.iterationPerEntry * stored;
  const iterative = TIME.multigridPerEntry * stored + expectedSolves * USUAL_ITERATIONS * iteration;
  return iterative < direct ? factoring / iteration : 0;
}
