import type { Task } from "../../support/task.ts";
import { withFallBack } from "../fall-back.ts";
import { Machine, newMemory } from "../kernels/machine.ts";
import { leaveSpareMemory, takeSpareMemory } from "../kernels/spare-memory.ts";
import { type EquationLayout, type Factor, SingularMatrix } from "../linear-solver.ts";
import { diagonalOf, type SparseMatrix } from "../sparse-matrix.ts";
import { conjugateGradients } from "./conjugate-gradients.ts";
import { Multigrid } from "./multigrid.ts";

export interface IterationPlan {
  readonly layout: EquationLayout;
  readonly tolerance: number;
  /** The iterations on one matrix, over all right-hand sides, after which it is factored instead. */
  readonly budget: number;
  /** The memory that the levels are expected to take. */
  readonly bytes: number;
}

/** The most iterations for one right-hand side. */
const MOST_ITERATIONS = 2000;
/** Making the coarse levels takes about as long as this many iterations. */
const SETUP_ITERATIONS = 30;
/** The true residual may exceed the tolerance by this factor, as it is in another norm. */
const NORM_ALLOWANCE = 1e4;
const ROUNDING = 1e-13;

/**
 * Conjugate gradients on a series of similar matrices, such as the tangents of Newton's method.
 * The coarse levels of one matrix serve the next, until that has cost as much as new ones would.
 */
export class IterativeSolver {
  private readonly machine: Machine;
  private multigrid: Multigrid | undefined;
  private diagonal: Float64Array = new Float64Array(0);
  /** Whether the coarse levels belong to an earlier matrix. */
  private isStale = false;
  /** The iterations that a solution took when they were new, and the extra ones since. */
  private usual = 0;
  private extra = 0;
  private spent = 0;

  constructor(
    private readonly plan: IterationPlan,
    private readonly task: Task,
  ) {
    this.machine = new Machine("double", takeSpareMemory() ?? newMemory(false, plan.bytes));
  }

  /** Solves by iteration while that works, and from then on by the factor that `fallBack` gives. */
  async factor(matrix: SparseMatrix, fallBack: () => Promise<Factor>): Promise<Factor> {
    this.diagonal = diagonalOf(matrix);
    const isPositive = this.diagonal.every((value) => value > 0 && value < Infinity);
    if (!isPositive || !(await this.prepare(matrix))) return fallBack();
    return withFallBack(matrix.pattern.size, (load) => this.solve(matrix, load), fallBack);
  }

  /** Its factors give way to their fall-backs from now on. */
  dispose(): void {
    this.multigrid = undefined;
    this.isStale = false;
    leaveSpareMemory(this.machine.memory);
  }

  private async prepare(matrix: SparseMatrix): Promise<boolean> {
    this.spent = 0;
    if (!this.multigrid || this.extra > SETUP_ITERATIONS) return this.rebuild(matrix);
    this.multigrid.finest.update(matrix);
    this.isStale = true;
    return true;
  }

  /** False if the coarsest level is singular. */
  private async rebuild(matrix: SparseMatrix): Promise<boolean> {
    this.task.progress({ stage: "Preconditioning" });
    this.multigrid = undefined;
    this.isStale = false;
    this.extra = 0;
    try {
      this.multigrid = await Multigrid.build(matrix, this.plan.layout, this.machine, this.task);
    } catch (error) {
      if (!(error instanceof SingularMatrix)) throw error;
    }
    return this.multigrid !== undefined;
  }

  private async solve(matrix: SparseMatrix, load: Float64Array): Promise<Float64Array | undefined> {
    const solution = await this.iterate(load);
    const retries = !solution && this.isStale && (await this.rebuild(matrix));
    return retries ? this.iterate(load) : solution;
  }

  private async iterate(load: Float64Array): Promise<Float64Array | undefined> {
    const { multigrid, plan, task } = this;
    if (!multigrid) return undefined;
    const most = this.isStale
      ? 2 * (this.usual + SETUP_ITERATIONS)
      : Math.min(plan.budget - this.spent, MOST_ITERATIONS);
    const { solution, iterations } = await conjugateGradients(
      multigrid,
      load,
      plan.tolerance,
      most,
      task,
    );
    if (this.isStale) this.extra += Math.max(iterations - this.usual, 0);
    else this.usual = iterations;
    this.spent += iterations;
    const isWithinBudget = this.spent <= plan.budget;
    return solution &&
      isWithinBudget &&
      satisfies(multigrid, this.diagonal, solution, load, plan.tolerance)
      ? solution
      : undefined;
  }
}

/** Checks the true residual, scaled by the diagonal: the one that is updated drifts from it. */
function satisfies(
  multigrid: Multigrid,
  diagonal: Float64Array,
  x: Float64Array,
  load: Float64Array,
  tolerance: number,
): boolean {
  const product = new Float64Array(x.length);
  multigrid.multiply(x, product);
  let [residual, loads, response] = [0, 0, 0];
  for (let row = 0; row < x.length; row++) {
    residual += (load[row] - product[row]) ** 2 / diagonal[row];
    loads += load[row] ** 2 / diagonal[row];
    response += x[row] ** 2 * diagonal[row];
  }
  return residual <= (NORM_ALLOWANCE * tolerance) ** 2 * loads + ROUNDING ** 2 * response;
}
