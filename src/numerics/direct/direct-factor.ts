import { Fault } from "../../support/fault.ts";
import { addMultiple, largestMagnitude } from "../dense/vectors.ts";
import { type Factor, SingularMatrix } from "../linear-solver.ts";
import { multiplyAdd, type SparseMatrix } from "../sparse-matrix.ts";
import type { Elimination } from "./elimination.ts";
import { type Permutation, solveInLanes } from "./lanes.ts";
import { notFinite } from "./scaling.ts";

/** Backward errors: the first calls for refinement, and the second is a failure. */
const ACCURATE = 1e-13;
const TOLERABLE = 1e-9;
const MOST_REFINEMENTS = 5;
/** A held equation may carry this share of the largest load, plus rounding error. */
const STRAY_LOAD = 1e-6;
const STRAY_RESPONSE = 1e-12;
const GROSS_LOAD = 1e-2;
/** The factor of a definite matrix is stable, and is trusted once this many residuals are small. */
const CHECKED_SOLVES = 2;

/** A factored matrix, scaled and in the order of elimination. */
export interface FactoredSystem extends Permutation {
  readonly matrix: SparseMatrix;
  readonly elimination: Elimination;
  /** The places that were tied down by a spring of stiffness 1. */
  readonly held: readonly number[];
  /**
   * Over all factors of a solver so far. It tells a load that drives a
   * free motion from the rounding error in the residual of a nearly converged iteration.
   */
  readonly largestLoad: { scaled: number; unscaled: number };
}

export class DirectFactor implements Factor {
  readonly heldEquations: readonly number[];
  private accurateSolves = 0;

  constructor(
    private readonly system: FactoredSystem,
    readonly negativePivots: number | undefined,
  ) {
    this.heldEquations = system.held.map((place) => system.order[place]);
  }

  solve(rightHandSides: Float64Array): Promise<Float64Array> {
    return solveInLanes(this.system, rightHandSides, async (b, width, loads) => {
      const x = b.slice();
      await this.system.elimination.solve(x, width);
      if (!Number.isFinite(largestMagnitude(b))) throw notFinite("load");
      if (this.negativePivots !== 0 || this.accurateSolves < CHECKED_SOLVES)
        await this.refine(b, x, width);
      this.checkHeld(loads, b, x, width);
      return x;
    });
  }

  /** Checks the residual of the sum of the solutions, and improves them all while it is large. */
  private async refine(b: Float64Array, x: Float64Array, width: number): Promise<void> {
    const { matrix } = this.system;
    let error = backwardError(matrix, sumOfLanes(b, width), sumOfLanes(x, width));
    if (error > 0 && error <= ACCURATE) this.accurateSolves++;
    for (let step = 0; step < MOST_REFINEMENTS && error > ACCURATE; step++) {
      const correction = this.residuals(b, x, width);
      await this.system.elimination.solve(correction, width);
      addMultiple(x, correction, 1);
      const before = error;
      error = backwardError(matrix, sumOfLanes(b, width), sumOfLanes(x, width));
      if (error > before / 2) break;
    }
    if (error <= TOLERABLE) return;
    throw new Fault(
      "inaccurate-solution",
      `The equations could be solved only to a relative residual of ${error.toExponential(1)}.`,
      "Look for stiffnesses that differ by many orders of magnitude, or a part that is barely held.",
    );
  }

  private residuals(b: Float64Array, x: Float64Array, width: number): Float64Array {
    const residuals = new Float64Array(b.length);
    for (let lane = 0; lane < width; lane++) {
      const isInLane = (_: number, at: number): boolean => at % width === lane;
      const residual = b.filter(isInLane);
      multiplyAdd(this.system.matrix, x.filter(isInLane), residual, -1);
      for (let row = 0; row < residual.length; row++) residuals[row * width + lane] = residual[row];
    }
    return residuals;
  }

  /**
   * The motion of a held equation is also the force in the spring that holds it. That force is
   * judged unscaled too: a link so stiff that its supports were lost in rounding looks free, and
   * scaling makes the force on it look small.
   */
  private checkHeld(loads: Float64Array, b: Float64Array, x: Float64Array, width: number): void {
    const { held, order, scales, largestLoad } = this.system;
    if (held.length === 0) return;
    largestLoad.scaled = Math.max(largestLoad.scaled, largestMagnitude(b));
    largestLoad.unscaled = Math.max(largestLoad.unscaled, largestMagnitude(loads));
    const allowed = STRAY_LOAD * largestLoad.scaled + STRAY_RESPONSE * largestMagnitude(x);
    for (const place of held) {
      const motions = x.subarray(place * width, (place + 1) * width);
      const gross = GROSS_LOAD * largestLoad.unscaled * scales[order[place]];
      if (largestMagnitude(motions) > Math.min(allowed, gross))
        throw new SingularMatrix(order[place]);
      motions.fill(0);
    }
  }
}

/** Destroys b. The entries of the scaled matrix are at most about 1. */
export function backwardError(matrix: SparseMatrix, b: Float64Array, x: Float64Array): number {
  const scale = largestMagnitude(b) + largestMagnitude(x);
  multiplyAdd(matrix, x, b, -1);
  return scale === 0 ? 0 : largestMagnitude(b) / scale;
}

/** The lanes get unlike weights, so that loads which are opposite do not cancel. */
function sumOfLanes(values: Float64Array, width: number): Float64Array {
  if (width === 1) return values.slice();
  const sums = new Float64Array(values.length / width);
  for (let lane = 0; lane < width; lane++) {
    const weight = Math.sqrt(2 + lane);
    for (let row = 0; row < sums.length; row++) sums[row] += weight * values[row * width + lane];
  }
  return sums;
}
