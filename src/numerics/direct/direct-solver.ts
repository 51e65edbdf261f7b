import { limitFault } from "../../support/limits.ts";
import { entryOf } from "../../support/lists.ts";
import type { Task } from "../../support/task.ts";
import { type Attempt, withFallBack } from "../fall-back.ts";
import type { Precision } from "../kernels/dense-kernels.ts";
import { type Factor, SingularMatrix, type SolverOptions } from "../linear-solver.ts";
import type { SparseMatrix, SparsePattern } from "../sparse-matrix.ts";
import type { Crew } from "../threads/crew.ts";
import { type AssemblyTree, type FactorCost, factorCost } from "./assembly-tree.ts";
import { DirectFactor } from "./direct-factor.ts";
import { treeOf } from "./early-ordering.ts";
import { type Elimination, serialElimination } from "./elimination.ts";
import type { PivotSummary } from "./front.ts";
import { Reordering } from "./reordering.ts";
import { equilibrate } from "./scaling.ts";
import { SingleFactor } from "./single-factor.ts";
import { weakestMode } from "./weakest-mode.ts";

/** The operations of a factorisation from which WebAssembly, and then threads, repay their start. */
const TUNED_OPERATIONS = 2e6;
const PARALLEL_OPERATIONS = 1.5e9;

/** Operations for each entry of the factor, from which single precision repays its refinement. */
const SINGLE_OPERATIONS_PER_ENTRY = 700;
/** What a refined substitution costs for each entry, in the operations of a factorisation. */
const SUBSTITUTION_COST = 30;

/** A scaled matrix whose pivots are all larger than this is far from singular. */
const SAFE_PIVOT = 1e-2;
/** Eigenvalues of the scaled matrix: rounding error, and too few correct digits. */
const SINGULAR = 1e-15;
const ILL_CONDITIONED = 1e-13;
/** Each free motion that no pivot reveals costs one more factorisation. */
const MOST_HIDDEN_MOTIONS = 60;

/** A matrix, scaled and in the order of elimination. */
interface Prepared {
  readonly scaled: SparseMatrix;
  readonly scales: Float64Array;
}

/** The sparse direct method: scaling, multifrontal factorisation, and checks on the result. */
export class DirectSolver {
  private readonly eliminations = new Map<Precision, Promise<Elimination>>();
  private tuned: ((precision: Precision) => Promise<Elimination>) | undefined;
  private reordering: Reordering | undefined;
  private readonly largestLoad = { scaled: 0, unscaled: 0 };
  private hasWarned = false;

  private constructor(
    private readonly tree: AssemblyTree,
    readonly cost: FactorCost,
    private readonly options: SolverOptions,
    private readonly task: Task,
    private readonly crew: () => Crew | undefined,
  ) {}

  /** Orders the equations. `crew` is called only if threads would pay. */
  static async analyse(
    pattern: SparsePattern,
    options: SolverOptions,
    task: Task,
    crew: () => Crew | undefined,
  ): Promise<DirectSolver> {
    const tree = await treeOf(pattern, options.layout, task);
    return new DirectSolver(tree, factorCost(tree), options, task, crew);
  }

  /** Whether single precision would save enough time to be tried. */
  private get isBulky(): boolean {
    return this.cost.operations > SINGLE_OPERATIONS_PER_ENTRY * this.cost.entries;
  }

  async factor(matrix: SparseMatrix): Promise<Factor> {
    const prepared = this.prepare(matrix, false);
    const inDouble = (): Promise<Factor> => this.factorInDouble(prepared);
    const fewSolves = (this.options.expectedSolves ?? Infinity) <= 2;
    const single = fewSolves && this.suitsSingle(matrix) && (await this.factorInSingle(prepared));
    if (!single) return inDouble();
    // Many load steps on one factor are better served by one that needs no refinement.
    const budget = this.cost.operations / (SUBSTITUTION_COST * this.cost.entries);
    const attempt: Attempt = async (load) =>
      single.substitutions < budget ? single.solve(load) : undefined;
    return withFallBack(matrix.pattern.size, attempt, inDouble, 0);
  }

  async factorRoughly(matrix: SparseMatrix): Promise<Factor | undefined> {
    const single =
      this.suitsSingle(matrix) && (await this.factorInSingle(this.prepare(matrix, false)));
    if (!single) return undefined;
    return { negativePivots: 0, heldEquations: [], solve: (loads) => single.solveRoughly(loads) };
  }

  async countNegativeEigenvalues(matrix: SparseMatrix, precision: Precision): Promise<number> {
    const { scaled } = this.prepare(matrix, true);
    const elimination = await this.eliminationIn(this.isBulky ? precision : "double");
    return (await this.eliminate(elimination, scaled, true)).negative;
  }

  /** Once single precision has had to give way, it is not tried again. */
  private suitsSingle(matrix: SparseMatrix): boolean {
    return this.isBulky && !matrix.lower && !this.eliminations.has("double");
  }

  /** Undefined unless the matrix is definite, and well enough conditioned. */
  private async factorInSingle({
    scaled: matrix,
    scales,
  }: Prepared): Promise<SingleFactor | undefined> {
    const elimination = await this.eliminationIn("single");
    const { negative, nullEquations } = await this.eliminate(elimination, matrix, false);
    if (negative + nullEquations.length > 0) return undefined;
    const factor = new SingleFactor(
      { matrix, elimination, order: this.tree.order, scales },
      this.task,
    );
    return (await factor.isTrustworthy()) ? factor : undefined;
  }

  private async factorInDouble({ scaled, scales }: Prepared): Promise<Factor> {
    const { order } = this.tree;
    (await this.eliminations.get("single"))?.discard();
    const elimination = await this.eliminationIn("double");
    const held: number[] = [];
    const hold = (place: number): void => {
      if (!this.options.holdFreeMotions) throw new SingularMatrix(order[place]);
      scaled.upper[scaled.pattern.rowStarts[place]] += 1;
      held.push(place);
    };
    for (let hidden = 0; ; hidden++) {
      const pivots = await this.eliminate(elimination, scaled, false);
      pivots.nullEquations.forEach(hold);
      const weak =
        pivots.smallest < SAFE_PIVOT ? await weakestMode(elimination, order.length) : undefined;
      if (!weak || weak.stiffness > SINGULAR) {
        if (weak && weak.stiffness < ILL_CONDITIONED) this.warnOfRounding(weak.stiffness);
        const system = {
          matrix: scaled,
          elimination,
          order,
          scales,
          held,
          largestLoad: this.largestLoad,
        };
        return new DirectFactor(system, scaled.lower ? undefined : pivots.negative);
      }
      if (hidden === MOST_HIDDEN_MOTIONS) throw new SingularMatrix(order[weak.place]);
      hold(weak.place);
    }
  }

  /** The bytes that factoring `matrix` takes. */
  private memoryFor(matrix: SparseMatrix): number {
    const { entries, workingEntries } = this.cost;
    return (matrix.lower ? 16 : 8) * (entries + 2 * workingEntries + 1.5 * matrix.upper.length);
  }

  private prepare(matrix: SparseMatrix, pivotsOnly: boolean): Prepared {
    requireMemory(this.memoryFor(matrix), matrix.pattern.size, this.options);
    const shared = this.helpers() !== undefined;
    const scales = equilibrate(matrix);
    this.reordering ??= new Reordering(matrix.pattern, this.tree.order, shared);
    return { scaled: this.reordering.apply(matrix, scales, !pivotsOnly), scales };
  }

  private helpers(): Crew | undefined {
    return this.cost.operations > PARALLEL_OPERATIONS ? this.crew() : undefined;
  }

  private eliminationIn(precision: Precision): Promise<Elimination> {
    return entryOf(this.eliminations, precision, async () => {
      if (this.cost.operations < TUNED_OPERATIONS) return serialElimination(this.tree);
      const { tunedEliminations } = await import("./tuned-elimination.ts");
      this.tuned ??= tunedEliminations(this.tree, this.cost, this.helpers());
      return this.tuned(precision);
    });
  }

  private eliminate(
    elimination: Elimination,
    matrix: SparseMatrix,
    pivotsOnly: boolean,
  ): Promise<PivotSummary> {
    const { task, cost } = this;
    const step = Math.max(cost.operations / 100, 1e8);
    let reported = 0;
    return elimination.factor({ matrix, pivotsOnly }, (operations) => {
      if (operations > reported + step) {
        reported = operations;
        task.progress({ stage: "Factoring", fraction: Math.min(operations / cost.operations, 1) });
      }
      return task.checkpoint();
    });
  }

  private warnOfRounding(stiffness: number): void {
    if (this.hasWarned) return;
    this.hasWarned = true;
    this.task.warn(
      "ill-conditioned",
      `The equations are nearly singular (condition number ${(1 / stiffness).toExponential(0)}), so the results may be right to only a digit or two.`,
      "Look for a part that is barely held, a very stiff link, or thousands of beams in one span.",
    );
  }
}

export function requireMemory(
  bytes: number,
  equations: number,
  { memoryLimit }: SolverOptions,
): void {
  if (memoryLimit === undefined || bytes <= memoryLimit) return;
  const gigabytes = (value: number): string => `${Number((value / 1e9).toPrecision(3))} GB`;
  throw limitFault(
    "memory",
    `Solving ${equations} equations would take about ${gigabytes(bytes)}, and the limit is ${gigabytes(memoryLimit)}.`,
  );
}
