import type { Task } from "../../support/task.ts";
import { DirectSolver } from "../direct/direct-solver.ts";
import { Arena, type Span } from "../kernels/arena.ts";
import type { Machine } from "../kernels/machine.ts";
import type { EquationLayout, Factor } from "../linear-solver.ts";
import type { SparseMatrix } from "../sparse-matrix.ts";
import { aggregatedLevel } from "./aggregation.ts";
import type { Preconditioned } from "./conjugate-gradients.ts";
import { cornerProduct, suitsCornerProduct } from "./corner-product.ts";
import { freeModes } from "./free-modes.ts";
import { galerkinProduct } from "./galerkin.ts";
import { GroupedMatrix } from "./grouped-matrix.ts";
import { linearLevel } from "./linear-level.ts";
import { Transfer } from "./prolongation.ts";

/** A level is factored if it is this small, or has this share of the finest level's equations. */
const COARSEST_SIZE = 2000;
const COARSEST_SHARE = 0.01;
/** Coarsening ends when it leaves more than this share of the equations. */
const STALLED = 0.7;

interface Level {
  readonly smoother: GroupedMatrix;
  readonly transfer: Transfer;
  readonly residual: Span;
}

/** A symmetric V-cycle: from quadratic to linear elements, and then by smoothed aggregation. */
export class Multigrid implements Preconditioned {
  readonly finest: GroupedMatrix;
  private readonly levels: Level[] = [];
  /** Of each level, the coarsest included. */
  private readonly vectors: { load: Span; solution: Span }[] = [];
  private coarsest!: Factor;

  private constructor(
    private matrix: SparseMatrix,
    private readonly arena: Arena,
  ) {
    this.finest = new GroupedMatrix(matrix, arena);
    this.addVectors();
  }

  /** Throws `SingularMatrix`, with an equation of its own, if the coarsest level is singular. */
  static async build(
    matrix: SparseMatrix,
    layout: EquationLayout,
    machine: Machine,
    task: Task,
  ): Promise<Multigrid> {
    const multigrid = new Multigrid(matrix, new Arena(machine));
    await multigrid.coarsen(layout, task);
    const { pattern } = multigrid.matrix;
    const direct = await DirectSolver.analyse(pattern, { method: "direct" }, task, () => undefined);
    multigrid.coarsest = await direct.factor(multigrid.matrix);
    return multigrid;
  }

  multiply(x: Float64Array, y: Float64Array): void {
    this.finest.multiply(x, y);
  }

  async apply(b: Float64Array, z: Float64Array): Promise<void> {
    const [{ load, solution }] = this.vectors;
    this.arena.reals(load).set(b);
    await this.cycle(0);
    z.set(this.arena.reals(solution));
  }

  private async cycle(depth: number): Promise<void> {
    const { arena } = this;
    const { load, solution } = this.vectors[depth];
    if (depth === this.levels.length) {
      arena.reals(solution).set(await this.coarsest.solve(arena.reals(load)));
      return;
    }
    const { smoother, transfer, residual } = this.levels[depth];
    const coarse = this.vectors[depth + 1];
    smoother.presmooth(load, solution, residual);
    transfer.restrict(residual, coarse.load);
    await this.cycle(depth + 1);
    transfer.prolong(coarse.solution, solution);
    smoother.postsmooth(load, solution);
  }

  private async coarsen(layout: EquationLayout, task: Task): Promise<void> {
    const smallEnough = Math.max(COARSEST_SIZE, COARSEST_SHARE * this.matrix.pattern.size);
    const linear = linearLevel(layout);
    if (linear) {
      const transfer = new Transfer(linear.prolongation, this.arena);
      const coarse = suitsCornerProduct(layout)
        ? cornerProduct(this.finest, layout, linear.layout)
        : undefined;
      this.descend(this.finest, transfer, coarse);
    }
    let modes = freeModes(linear?.layout ?? layout);
    while (this.matrix.pattern.size > smallEnough) {
      await task.checkpoint();
      const smoother =
        this.levels.length === 0 ? this.finest : new GroupedMatrix(this.matrix, this.arena);
      const next = aggregatedLevel(this.matrix, smoother, modes);
      if (next.modes.vectors[0].length > STALLED * this.matrix.pattern.size) break;
      this.descend(smoother, next.transfer);
      modes = next.modes;
    }
  }

  private descend(
    smoother: GroupedMatrix,
    transfer: Transfer,
    coarse = galerkinProduct(smoother, transfer),
  ): void {
    const residual = this.arena.allocate(this.matrix.pattern.size);
    this.levels.push({ smoother, transfer, residual });
    this.matrix = coarse;
    this.addVectors();
  }

  private addVectors(): void {
    const { size } = this.matrix.pattern;
    this.vectors.push({ load: this.arena.allocate(size), solution: this.arena.allocate(size) });
  }
}
