import type { Task } from "../support/task.ts";
import {
  complexSolution,
  doubledLayout,
  doubledLoad,
  doubledMatrix,
  doubledPattern,
} from "./complex-system.ts";
import { joinVectors } from "./dense/vectors.ts";
import { DirectSolver, requireMemory } from "./direct/direct-solver.ts";
import type { IterativeSolver } from "./iterative/iterative-solver.ts";
import type { Precision } from "./kernels/dense-kernels.ts";
import {
  type ComplexFactor,
  type ComplexVector,
  type Factor,
  type LinearSolver,
  SingularMatrix,
  type SolverOptions,
} from "./linear-solver.ts";
import { iterationBudget } from "./method-choice.ts";
import type { SparseMatrix, SparsePattern } from "./sparse-matrix.ts";
import { Crew } from "./threads/crew.ts";

const TOLERANCE = 1e-8;
/** The multigrid levels, and the work of making them, for each stored entry of the matrix. */
const ITERATIVE_BYTES_PER_ENTRY = 24;

/** No work is done until the first matrix is factored. */
export function createSolver(
  pattern: SparsePattern,
  options: SolverOptions,
  task: Task,
): LinearSolver {
  return new Solver(pattern, options, task);
}

class Solver implements LinearSolver {
  private direct: DirectSolver | undefined;
  private doubled: Solver | undefined;
  /** Undefined if the direct method is the better one, or has once had to take over. */
  private iterative: IterativeSolver | undefined;
  private hasChosen = false;
  private crew: Crew | undefined;

  constructor(
    private readonly pattern: SparsePattern,
    private readonly options: SolverOptions,
    private readonly task: Task,
  ) {}

  async factor(matrix: SparseMatrix): Promise<Factor> {
    const factorDirectly = async (): Promise<Factor> => (await this.directSolver()).factor(matrix);
    if (matrix.lower) return factorDirectly();
    if (!this.hasChosen) this.iterative = await this.startIteration();
    this.hasChosen = true;
    const fallBack = (): Promise<Factor> => {
      this.iterative = undefined;
      return factorDirectly();
    };
    return this.iterative?.factor(matrix, fallBack) ?? factorDirectly();
  }

  async factorRoughly(matrix: SparseMatrix): Promise<Factor | undefined> {
    return (await this.directSolver()).factorRoughly(matrix);
  }

  async countNegativeEigenvalues(
    matrix: SparseMatrix,
    precision: Precision = "double",
  ): Promise<number> {
    return (await this.directSolver()).countNegativeEigenvalues(matrix, precision);
  }

  async factorComplex(real: SparseMatrix, imaginary: SparseMatrix): Promise<ComplexFactor> {
    const isZero = (value: number): boolean => value === 0;
    if (imaginary.upper.every(isZero) && (imaginary.lower?.every(isZero) ?? true)) {
      return onComplexLoads(await (await this.directSolver()).factor(real));
    }
    const layout = this.options.layout && doubledLayout(this.options.layout);
    const options = { ...this.options, method: "direct", layout } as const;
    this.doubled ??= new Solver(doubledPattern(this.pattern), options, this.task);
    const matrix = doubledMatrix(this.doubled.pattern, real, imaginary);
    const factor = await this.doubled.factor(matrix).catch(rethrowUndoubled);
    return {
      solve: (loads): Promise<ComplexVector> =>
        factor.solve(doubledLoad(loads)).then(complexSolution, rethrowUndoubled),
    };
  }

  dispose(): void {
    this.doubled?.dispose();
    this.crew?.stop();
    this.iterative?.dispose();
    this.hasChosen = false;
    this.direct = undefined;
    this.iterative = undefined;
    this.crew = undefined;
  }

  private async startIteration(): Promise<IterativeSolver | undefined> {
    const { layout, tolerance = TOLERANCE } = this.options;
    if (!layout) return undefined;
    const budget = iterationBudget(this.pattern, layout, this.options, this.task);
    if (budget === 0) return undefined;
    const bytes = ITERATIVE_BYTES_PER_ENTRY * this.pattern.columns.length;
    requireMemory(bytes, this.pattern.size, this.options);
    const { IterativeSolver } = await import("./iterative/iterative-solver.ts");
    return new IterativeSolver({ layout, tolerance, budget, bytes }, this.task);
  }

  private async directSolver(): Promise<DirectSolver> {
    const { pattern, options, task } = this;
    this.direct ??= await DirectSolver.analyse(pattern, options, task, () => this.startCrew());
    return this.direct;
  }

  private startCrew(): Crew | undefined {
    this.crew ??= Crew.start(this.task);
    return this.crew;
  }
}

function onComplexLoads(factor: Factor): ComplexFactor {
  return {
    async solve({ real, imaginary }): Promise<ComplexVector> {
      const both = await factor.solve(joinVectors([real, imaginary]));
      return { real: both.slice(0, real.length), imaginary: both.slice(real.length) };
    },
  };
}

function rethrowUndoubled(error: unknown): never {
  throw error instanceof SingularMatrix ? new SingularMatrix(error.equation >> 1) : error;
}
