// A factor in single precision takes half the time and memory. As the preconditioner of conjugate
// gradients it still gives a solution to double precision, unless the matrix is ill-conditioned.

import type { Task } from "../../support/task.ts";
import { euclideanNorm, largestMagnitude, scaleInPlace } from "../dense/vectors.ts";
import { conjugateGradients, type Preconditioned } from "../iterative/conjugate-gradients.ts";
import { randomSource, randomVector } from "../random.ts";
import { multiplyAdd } from "../sparse-matrix.ts";
import { backwardError, type FactoredSystem } from "./direct-factor.ts";
import { solveInLanes } from "./lanes.ts";

/** The relative error in energy, and the backward error that it must come with. */
const TOLERANCE = 1e-11;
const ACCURATE = 1e-10;
const MOST_ITERATIONS = 15;
/** Refinement must shrink a random error by this factor in each step, and down to this length. */
const SLOWEST_CONTRACTION = 0.5;
const VANISHED = 1e-4;

export class SingleFactor implements Preconditioned {
  /** Passes through the factor so far. */
  substitutions = 0;

  constructor(
    private readonly system: Pick<FactoredSystem, "matrix" | "elimination" | "order" | "scales">,
    private readonly task: Task,
  ) {}

  /**
   * Whether refinement removes every error, which proves that the matrix is as definite as its
   * factor. The share of a free motion in a random error, which is about 1, would stay.
   */
  async isTrustworthy(): Promise<boolean> {
    const error = randomVector(this.system.order.length, randomSource());
    const [load, found] = [error.slice(), error.slice()];
    for (let length = euclideanNorm(error); length > VANISHED; ) {
      this.multiply(error, load);
      await this.apply(load, found);
      for (let place = 0; place < error.length; place++) error[place] -= found[place];
      const before = length;
      length = euclideanNorm(error);
      if (!(length < SLOWEST_CONTRACTION * before)) return false;
    }
    return true;
  }

  /** For one load. Undefined if it does not reach full accuracy. */
  async solve(load: Float64Array): Promise<Float64Array | undefined> {
    let isAccurate = false;
    const solution = await solveInLanes(this.system, load, async (b) => {
      const { solution: x } = await conjugateGradients(
        this,
        b,
        TOLERANCE,
        MOST_ITERATIONS,
        this.task,
      );
      isAccurate = x !== undefined && backwardError(this.system.matrix, b, x) <= ACCURATE;
      return x ?? b;
    });
    return isAccurate ? solution : undefined;
  }

  /** For any number of loads, without refinement. */
  solveRoughly(loads: Float64Array): Promise<Float64Array> {
    return solveInLanes(this.system, loads, (b, width) => this.substitute(b, width));
  }

  async apply(b: Float64Array, z: Float64Array): Promise<void> {
    z.set(b);
    await this.substitute(z, 1);
  }

  multiply(x: Float64Array, y: Float64Array): void {
    multiplyAdd(this.system.matrix, x, y.fill(0));
  }

  /** In place. The loads are brought to a size that single precision has the range for. */
  private async substitute(x: Float64Array, width: number): Promise<Float64Array> {
    const size = largestMagnitude(x) || 1;
    scaleInPlace(x, 1 / size);
    await this.system.elimination.solve(x, width);
    scaleInPlace(x, size);
    this.substitutions++;
    return x;
  }
}
