import { lazy } from "../../support/lists.ts";
import type { Task } from "../../support/task.ts";
import { joinVectors, splitVectors } from "../dense/vectors.ts";
import type { Precision } from "../kernels/dense-kernels.ts";
import {
  type Factor,
  type LinearSolver,
  SingularMatrix,
  type SolverOptions,
} from "../linear-solver.ts";
import { randomSource, randomVector } from "../random.ts";
import { createSolver } from "../solver.ts";
import { combineMatrices, diagonalOf, multiply, type SparseMatrix } from "../sparse-matrix.ts";
import type { Operator } from "./krylov-space.ts";
import type { Eigenpair } from "./lanczos.ts";
import type { InnerProduct } from "./orthonormal-set.ts";
import { polishModes } from "./polishing.ts";
import { type Product, productWith } from "./product.ts";

type Metric = "mass" | "stiffness";

export interface EigenOptions extends Pick<SolverOptions, "layout" | "memoryLimit"> {
  /** Whether there are supports, which make it likely that the stiffness is definite. */
  readonly isSupported?: boolean;
}

const MOST_RETREATS = 5;
/** An eigenvalue below this share of Σ Kᵢᵢ xᵢ² is rounding error. */
const RIGID = 1e-15;
/** The same in single precision: thirty roundings that all go one way. */
const SINGLE_ROUNDING = 2e-6;
/** Shares of Σ Bᵢᵢ xᵢ². A singular mass lets rounding error grow unseen; a stiffness does not. */
const NOISE = { mass: 1e-9, stiffness: 1e-16 };

/** A shift near an eigenvalue is ill-conditioned by design, and does no harm. */
export function shiftSolver(matrix: SparseMatrix, options: EigenOptions, task: Task): LinearSolver {
  const quiet: Task = {
    threads: task.threads,
    startThread: task.startThread,
    warn: (): void => {},
    progress: (progress): void => task.progress(progress),
    check: (): void => task.check(),
    checkpoint: (): Promise<void> | undefined => task.checkpoint(),
  };
  return createSolver(
    matrix.pattern,
    { ...options, method: "direct", holdFreeMotions: true },
    quiet,
  );
}

/** The geometric mean of Kᵢᵢ / Mᵢᵢ: the size of the higher eigenvalues. */
export function typicalEigenvalue(stiffness: SparseMatrix, mass: SparseMatrix): number {
  const masses = diagonalOf(mass);
  const logarithms = diagonalOf(stiffness)
    .map((value, row) => Math.log(Math.abs(value / masses[row])))
    .filter(Number.isFinite);
  return Math.exp(logarithms.reduce((mean, value) => mean + value / logarithms.length, 0));
}

/** Throws `SingularMatrix` if the factor holds a motion on which one of `matrices` acts. */
export async function requireInertHolds(
  factor: Factor,
  matrices: readonly SparseMatrix[],
): Promise<void> {
  if (factor.heldEquations.length === 0) return;
  const random = randomSource();
  for (const matrix of matrices)
    await factor.solve(multiply(matrix, randomVector(matrix.pattern.size, random)));
}

/**
 * The symmetric problem K x = λ B x, with the operator (K - σ B)⁻¹ B whose eigenvalues are
 * 1 / (λ - σ). The inner product is that of whichever matrix is not indefinite.
 */
export class Pencil implements Operator, InnerProduct {
  shift = 0;
  /** The negative eigenvalues of K - σ B. Between two shifts it grows by the λ between them. */
  belowShift = 0;
  /** Equations of motions that have neither stiffness nor a part in B. */
  readonly heldEquations: number[] = [];
  readonly typical: number;
  /** Whether the factor is in single precision, so that what it finds needs polishing. */
  isRough = false;
  private factor!: Factor;
  private readonly weights: Float64Array;
  private readonly random = randomSource();

  private constructor(
    private stiffness: SparseMatrix,
    private readonly b: SparseMatrix,
    private readonly metric: Metric,
    private readonly solver: LinearSolver,
    private readonly timesB: Product,
    private readonly timesMetric: Product,
  ) {
    this.typical = typicalEigenvalue(stiffness, b);
    this.weights = diagonalOf(metric === "mass" ? b : stiffness).map(Math.abs);
  }

  static async of(
    stiffness: SparseMatrix,
    b: SparseMatrix,
    metric: Metric,
    solver: LinearSolver,
  ): Promise<Pencil> {
    const timesB = await productWith(b);
    const timesMetric = metric === "mass" ? timesB : await productWith(stiffness);
    return new Pencil(stiffness, b, metric, solver, timesB, timesMetric);
  }

  get size(): number {
    return this.weights.length;
  }

  /** A size that eigenvalues are sure to reach. A stress stiffness may be mostly rounding error. */
  get reach(): number {
    return this.metric === "mass" ? this.typical : 0;
  }

  countBelow(value: number, precision?: Precision): Promise<number> {
    return this.solver.countNegativeEigenvalues(this.shifted(value), precision);
  }

  /** How far the rounding of a factorisation in single precision may move an eigenvalue. */
  blurInSingle(value: number, vector: Float64Array): number {
    const blur = SINGLE_ROUNDING * weightedSquares(vector, this.stiffnessDiagonal());
    return this.metric === "mass" ? blur : blur * Math.abs(value);
  }

  /** Starts at a shift of zero with a rough factor, if the solver has one to offer. */
  async startRoughly(): Promise<boolean> {
    const factor = await this.solver.factorRoughly(this.stiffness);
    if (factor) this.factor = factor;
    this.isRough = factor !== undefined;
    return this.isRough;
  }

  /** The true modes near those that a rough factor gave; none if they cannot be had. */
  async polish(modes: readonly Eigenpair[]): Promise<Eigenpair[]> {
    return (await polishModes(this.stiffness, this.timesB, this.factor, modes)) ?? [];
  }

  /** If an eigenvalue lies on the shift, moves by `retreat` and then by ever larger steps. */
  async moveTo(shift: number, retreat: number): Promise<void> {
    for (let attempt = 0; ; attempt++) {
      this.shift = attempt === 0 ? shift : shift + retreat * 30 ** (attempt - 1);
      try {
        return await this.factorAtShift();
      } catch (error) {
        if (!(error instanceof SingularMatrix) || retreat === 0 || attempt === MOST_RETREATS)
          throw error;
      }
    }
  }

  async apply(
    block: readonly Float64Array[],
    weighted?: readonly Float64Array[],
  ): Promise<Float64Array[]> {
    const loads = weighted && this.metric === "mass" ? weighted : block.map(this.timesB);
    return splitVectors(await this.factor.solve(joinVectors(loads)), this.size);
  }

  randomVector(): Float64Array {
    const x = randomVector(this.size, this.random);
    for (let row = 0; row < x.length; row++) x[row] /= Math.sqrt(this.weights[row]) || Infinity;
    return x;
  }

  weigh(x: Float64Array): Float64Array {
    if (this.metric === "mass") {
      for (let row = 0; row < x.length; row++) if (this.weights[row] === 0) x[row] = 0;
    }
    return this.timesMetric(x);
  }

  noise(x: Float64Array): number {
    return NOISE[this.metric] * weightedSquares(x, this.weights);
  }

  /** Whether an eigenvalue of vibration is the rounding error of a rigid-body mode. */
  isRigid(value: number, vector: Float64Array): boolean {
    if (this.metric !== "mass") return false;
    const stiffness = weightedSquares(vector, this.stiffnessDiagonal());
    return Math.abs(value) < RIGID * (stiffness + 100 * Math.abs(this.shift));
  }

  private readonly stiffnessDiagonal = lazy(() => diagonalOf(this.stiffness).map(Math.abs));

  private shifted(shift: number): SparseMatrix {
    if (shift === 0) return this.stiffness;
    return combineMatrices([
      [1, this.stiffness],
      [-shift, this.b],
    ]);
  }

  private async factorAtShift(): Promise<void> {
    this.isRough = false;
    this.factor = await this.solver.factor(this.shifted(this.shift));
    this.belowShift = this.factor.negativePivots ?? 0;
    const held = this.factor.heldEquations;
    if (held.length === 0) return;
    await requireInertHolds(this.factor, [this.b]);
    // A spring changes no mode here, and keeps rounding error out of the counts of pivots.
    const upper = this.stiffness.upper.slice();
    const { pattern } = this.stiffness;
    for (const row of held)
      upper[pattern.rowStarts[row]] += Math.abs(upper[pattern.rowStarts[row]]) || 1;
    this.stiffness = { pattern, upper };
    this.heldEquations.push(...held);
  }
}

function weightedSquares(x: Float64Array, weights: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < x.length; row++) sum += weights[row] * x[row] * x[row];
  return sum;
}
