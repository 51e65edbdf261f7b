// Finds equilibrium at the end of one substep: one solution if the model is linear, and otherwise
// Newton-Raphson iteration with a line search.
import { ElementBreakdown } from "../../elements/kernel.ts";
import { dotProduct, largestMagnitude } from "../../numerics/dense/vectors.ts";
import type { SolverOptions } from "../../numerics/linear-solver.ts";
import { clamp } from "../../support/lists.ts";
import { isMotion } from "../system/dof-codes.ts";
import type { EquationSolver } from "../system/equation-solver.ts";
import type { SystemMatrix } from "../system/system-matrix.ts";
import type { Balance } from "./balance.ts";
import type { Check, Convergence, Verdict } from "./convergence.ts";
import type { Equilibrium } from "./equilibrium.ts";
import { difference } from "./trajectory.ts";

const USUAL_ITERATIONS = 26;
/** Iterations in a row that may make the residual worse, or push on a motion without stiffness. */
const PATIENCE = 5;
const DIVERGED = 1e12;
const NEGLIGIBLE_LOAD = 1e-6;
const LINE_SEARCH = { tolerance: 0.5, shortest: 0.05, tries: 5 };
/** Rotating beams and shells overshoot by nature, so the search waits this many iterations. */
const ITERATIONS_BEFORE_SEARCH = 8;

export interface Success {
  readonly converged: true;
  readonly iterations: number;
  readonly balance: Balance;
  readonly checks: readonly Check[];
  /** Whether a gap, slider or contact changed its status on the way. */
  readonly statusChanged?: boolean;
  /** An unknown that nothing resists, under a load too small to stop the iteration. */
  readonly adrift?: number;
}

export interface Failure {
  readonly converged: false;
  readonly iterations: number;
  /** A clause, such as "the iteration diverged". */
  readonly cause: string;
  /** The unknown with the largest residual. */
  readonly worst?: number;
  /** An unknown that is loaded and that nothing resists. */
  readonly unresisted?: number;
  readonly unstable?: boolean;
}

export type Outcome = Success | Failure;

export interface Step {
  /** Over all unknowns. */
  readonly increment: Float64Array;
  readonly unresisted: number | undefined;
}

/** Whether a load of its own is left on an unknown, as against round-off. */
function isLoaded({ residual, external, gross }: Balance, unknown: number | undefined): boolean {
  const scale = Math.max(largestMagnitude(external), largestMagnitude(gross));
  return unknown !== undefined && Math.abs(residual[unknown]) > NEGLIGIBLE_LOAD * scale;
}

/** Watches the residual over the iterations of one substep. */
export class Watch {
  verdict: Verdict | undefined;
  private least = Number.POSITIVE_INFINITY;
  private worsened = 0;
  private adrift = 0;

  /** Gives the cause, once there is no hope. */
  note(verdict: Verdict, unresisted: number | undefined): string | undefined {
    const { excess } = verdict;
    this.worsened = excess > Math.max(1, this.verdict?.excess ?? excess) ? this.worsened + 1 : 0;
    this.adrift = unresisted === undefined ? 0 : this.adrift + 1;
    this.least = Math.min(this.least, Math.max(excess, 1));
    this.verdict = verdict;
    if (this.adrift >= PATIENCE) return "a loaded part has no stiffness";
    const hopeless =
      Number.isNaN(excess) || excess > DIVERGED * this.least || this.worsened >= PATIENCE;
    return hopeless ? "the iteration diverged" : undefined;
  }
}

export class Newton {
  /** What the last substep took. From then on the end is likely, so no tangent is formed in advance. */
  private lastIterations = 2;
  /** The same for the last line search. */
  private lastTries = 0;
  /** In any iteration of the present substep. */
  private sawNegativePivots = false;
  constructor(
    readonly equilibrium: Equilibrium,
    readonly convergence: Convergence | undefined,
    private readonly solverOptions: SolverOptions,
  ) {}

  get solver(): EquationSolver {
    const { system, loading } = this.equilibrium;
    return system.solverFor(this.solverOptions, loading.environment);
  }

  get mostIterations(): number {
    return this.equilibrium.step.mostIterations ?? USUAL_ITERATIONS;
  }

  /** The trajectory and the loading must stand at the start of the substep, or at a prediction. */
  solve(): Promise<Outcome> {
    return this.guarded(() =>
      this.convergence ? this.iterate(this.convergence) : this.solveOnce(),
    );
  }

  /** Turns an element's breakdown into a failure of the substep. */
  async guarded(attempt: () => Promise<Outcome>): Promise<Outcome> {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof ElementBreakdown)) throw error;
      const { forces, trajectory } = this.equilibrium;
      const detail = error.message.replace(/\.$/, "");
      const cause = `element ${forces.workspace.cell.number} broke down (${detail})`;
      return { converged: false, iterations: trajectory.iteration + 1, cause };
    }
  }

  /** The change of all unknowns under these forces and this change of the prescribed ones. */
  async respond(balance: Balance, forces: Float64Array, gaps: Float64Array): Promise<Step> {
    const tangent = balance.tangent as SystemMatrix;
    const { fixed } = tangent.structure;
    const increment = new Float64Array(forces.length);
    increment.set(gaps);
    const rightHandSide = forces.slice();
    tangent.multiplyBorder(increment, rightHandSide, -1);
    const scale = Math.max(largestMagnitude(balance.external), largestMagnitude(balance.gross));
    const free = rightHandSide.subarray(fixed);
    const nearby = this.convergence && (await this.solver.solveNearby(tangent.free, free));
    const { solution, unresisted } = nearby ?? (await this.solver.solve(tangent.free, free, scale));
    increment.set(solution, fixed);
    if (this.equilibrium.trajectory.iteration === 0) this.sawNegativePivots = false;
    this.sawNegativePivots ||= (this.solver.negativePivots ?? 0) > 0;
    return { increment, unresisted };
  }

  /** @param strict Measures the correction against the change in the substep, not the values. */
  judge(
    convergence: Convergence,
    balance: Balance,
    correction: Float64Array,
    strict = false,
  ): Verdict {
    const { trajectory, loading } = this.equilibrium;
    const change = difference(trajectory.values, trajectory.last.values);
    const verdict = convergence.judge(balance, {
      values: strict ? change : trajectory.values,
      change,
      correction,
    });
    for (const check of verdict.checks) {
      const report = { ...check, time: loading.now.time, iteration: trajectory.iteration };
      loading.environment.progress({ stage: "Iterating", convergence: report });
    }
    return verdict;
  }

  failure(watch: Watch, cause: string | undefined, unresisted?: number): Failure {
    const iterations = this.equilibrium.trajectory.iteration;
    return {
      converged: false,
      iterations,
      cause: cause ?? `${iterations} iterations did not bring balance`,
      worst: watch.verdict?.worst,
      unresisted,
      unstable: this.sawNegativePivots,
    };
  }

  /**
   * The number of ways in which a converged state is unstable. It is zero wherever negative pivots
   * could mean something else: with inertia, multipliers, other fields or an unsymmetric tangent.
   */
  async unstableModes(balance: Balance): Promise<number> {
    const { equilibrium, solver } = this;
    const { system, symmetric, forces } = equilibrium;
    const isStatic = forces.options.damping === undefined;
    const tells =
      system.mesh.options.largeDeflection &&
      isStatic &&
      symmetric &&
      system.unknowns.codes.every(isMotion);
    if (!tells || !this.sawNegativePivots) return 0;
    // Those of an iteration prove nothing, as its stresses may be far off.
    const { tangent } = balance.tangent ? balance : await equilibrium.evaluate(true);
    return (await solver.factor((tangent as SystemMatrix).free)).negativePivots ?? 0;
  }

  private correct(balance: Balance): Promise<Step> {
    const { values } = this.equilibrium.trajectory;
    const gaps = this.equilibrium.prescribed().map((target, unknown) => target - values[unknown]);
    return this.respond(balance, balance.residual, gaps);
  }

  private async solveOnce(): Promise<Outcome> {
    const { equilibrium } = this;
    const { increment, unresisted } = await this.correct(await equilibrium.evaluate(true));
    equilibrium.trajectory.iteration = 1;
    if (unresisted !== undefined)
      return this.failure(new Watch(), "a loaded part has no stiffness", unresisted);
    if (!increment.every(Number.isFinite))
      return this.failure(new Watch(), "the solution is not finite");
    equilibrium.trajectory.move(increment);
    return {
      converged: true,
      iterations: 1,
      balance: await equilibrium.evaluate(false),
      checks: [],
    };
  }

  private async iterate(convergence: Convergence): Promise<Outcome> {
    const { equilibrium } = this;
    const { trajectory, step } = equilibrium;
    const watch = new Watch();
    let balance = await equilibrium.evaluate(true);
    let { statusChanged } = balance;
    for (;;) {
      if (!balance.residual.every(Number.isFinite))
        return this.failure(watch, "the iteration diverged");
      if (!balance.tangent) balance = await equilibrium.evaluate(true);
      const { increment, unresisted } = await this.correct(balance);
      trajectory.iteration++;
      balance = await this.advance(balance, increment);
      const verdict = this.judge(convergence, balance, increment);
      statusChanged ||= balance.statusChanged;
      const isSound = balance.residual.every(Number.isFinite);
      const isHeld = unresisted !== undefined && verdict.excess > 1;
      if (isSound && !isHeld && (verdict.converged || step.singleIteration)) {
        this.lastIterations = trajectory.iteration;
        return {
          converged: true,
          iterations: trajectory.iteration,
          balance,
          checks: verdict.checks,
          statusChanged,
          adrift: isLoaded(balance, unresisted) ? unresisted : undefined,
        };
      }
      const cause = watch.note(verdict, unresisted);
      if (cause || trajectory.iteration >= this.mostIterations)
        return this.failure(watch, cause, unresisted);
    }
  }

  /** Moves along a correction, as far as the residual keeps working in its direction. */
  private async advance(from: Balance, increment: Float64Array): Promise<Balance> {
    const { equilibrium } = this;
    const { trajectory } = equilibrium;
    trajectory.move(increment);
    const searches = this.searches(increment);
    const expectedTries = searches ? this.lastTries : 0;
    const goesOn = trajectory.iteration < this.lastIterations;
    let balance = await equilibrium.evaluate(goesOn && expectedTries === 0);
    if (!searches) return balance;

    const start = dotProduct(increment, from.residual);
    let [near, far] = [
      { length: 0, work: start },
      { length: 1, work: dotProduct(increment, balance.residual) },
    ];
    let current = far;
    let tries = 0;
    for (; tries < LINE_SEARCH.tries && near.work * far.work < 0; tries++) {
      if (Math.abs(current.work) <= LINE_SEARCH.tolerance * Math.abs(start)) break;
      const share = clamp(near.work / (near.work - far.work), LINE_SEARCH.shortest, 0.95);
      const length = near.length + share * (far.length - near.length);
      trajectory.move(increment, length - current.length);
      balance = await equilibrium.evaluate(goesOn && tries + 1 === expectedTries);
      current = { length, work: dotProduct(increment, balance.residual) };
      if (current.work * start > 0) near = current;
      else far = current;
    }
    this.lastTries = tries;
    return balance;
  }

  private searches(increment: Float64Array): boolean {
    const { step, system, trajectory } = this.equilibrium;
    const gaps = increment.subarray(0, system.unknowns.fixed);
    if (largestMagnitude(gaps) > 1e-4 * largestMagnitude(increment)) return false;
    const { options, interactions, groups } = system.mesh;
    const hasTouchingSolids =
      interactions.some(({ nonlinear }) => nonlinear) &&
      !groups.some(({ kernel }) => kernel.nodeDofs.some((dofs) => dofs.includes("ROTZ")));
    const isEarly = trajectory.iteration <= ITERATIONS_BEFORE_SEARCH;
    return step.lineSearch ?? (!options.largeDeflection || !isEarly || hasTouchingSolids);
  }
}
