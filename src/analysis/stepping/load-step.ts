// One load step of a static or full transient analysis.

import type { SolverOptions } from "../../numerics/linear-solver.ts";
import { isThinWalled } from "../../numerics/method-choice.ts";
import { unsupported } from "../../support/fault.ts";
import { lazy } from "../../support/lists.ts";
import { numberedCheckpoints } from "../checkpoint.ts";
import type { Environment } from "../environment.ts";
import { Loading } from "../loading/loading.ts";
import { inertiaRelief, massSummary } from "../mass-summary.ts";
import { analysisOptions, kernelOptions, stepOptions } from "../options.ts";
import { listMass } from "../recovery/listing.ts";
import type { Run } from "../run.ts";
import { carryState, initialState } from "../state.ts";
import { massReport } from "../summary.ts";
import { describePlace } from "../system/discretisation.ts";
import { isThermal, MULTIPLIER } from "../system/dof-codes.ts";
import { unconstrainedFault } from "../system/equation-solver.ts";
import { currentSystem, type System } from "../system/system.ts";
import { ArcLength } from "./arc-length.ts";
import type { Balance } from "./balance.ts";
import { Convergence } from "./convergence.ts";
import { Equilibrium } from "./equilibrium.ts";
import { convergenceFault, shortNumber } from "./failure.ts";
import { nextLoadPath } from "./load-path.ts";
import { type Failure, Newton } from "./newton.ts";
import { reviewRigidParts, withRigidParts } from "./rigid-parts.ts";
import { stabilisingShare } from "./stabilisation.ts";
import { mayBeDivided, plannedSubsteps, StepControl } from "./step-control.ts";
import { StepRecord } from "./step-record.ts";
import { type MarchHooks, TimeMarch } from "./time-march.ts";

/** For an iterative solver inside an iteration, which corrects what is left. */
const CORRECTION_TOLERANCE = 1e-6;
const USUAL_FORCE_LIMIT = 0.2;

export function solverOptions(
  { model, limits }: Environment,
  expectedSolves: number,
): SolverOptions {
  return { ...model.get(analysisOptions).solver, expectedSolves, memoryLimit: limits.memory };
}

/** Interactions widen the structure as they go, which would waste an early ordering. */
function isSureToBeFactored({ mesh, unknowns }: System, { model }: Environment): boolean {
  const { method } = model.get(analysisOptions).solver;
  const isDirect = method === "direct" || (method === "automatic" && isThinWalled(unknowns.codes));
  return isDirect && mesh.interactions.length === 0;
}

async function setUp(run: Run): Promise<Equilibrium> {
  const { environment } = run;
  const step = environment.model.get(stepOptions);
  const path = nextLoadPath(run);
  const earlier = run.system;
  run.system = await currentSystem(
    environment,
    { ...kernelOptions(environment.model), modulusCap: run.modulusCap },
    path.end.constraints,
    earlier,
  );
  const loading = new Loading(environment, run.system.mesh, path);
  if (run.resumes && run.last) loading.before = loading.momentAt(run.last.time);
  const start = run.last ? carryState(run.last.state, loading) : initialState(loading);

  const isDivided = mayBeDivided(step, path.endTime - path.startTime);
  const equilibrium = new Equilibrium(run.system, loading, step, start, isDivided && !path.stepped);

  if (earlier === run.system) equilibrium.carriedForces = run.carriedForces;
  equilibrium.nodalLoads.warnOfLostForces(run);
  if (isSureToBeFactored(run.system, environment)) run.system.startOrdering(environment);
  await equilibrium.prepare(run.linear);
  run.linear = equilibrium.linear;
  return equilibrium;
}

/** A motion that was held is harmless, but not a temperature: nothing would fix its level. */
function reviewHeldMotions(run: Run, newton: Newton): void {
  const { mesh, unknowns } = newton.equilibrium.system;
  const { held } = newton.solver;
  const floating = held.find((unknown) => isThermal(unknowns.codes[unknown]));
  if (floating !== undefined) throw unconstrainedFault(mesh, unknowns, floating);
  const [redundant, free] = [true, false].map((wanted) =>
    held.find((unknown) => (unknowns.codes[unknown] === MULTIPLIER) === wanted),
  );
  if (redundant !== undefined) {
    run.warnOnce(
      "redundant-constraint",
      `A motion is held twice over, so ${describePlace(mesh, unknowns.homes[redundant])} is taken as zero.`,
      "Motions are right, but how the joints and supports share their forces is arbitrary.",
    );
  }
  if (free === undefined) return;
  run.warnOnce(
    "free-motion",
    `Nothing resists ${describePlace(mesh, unknowns.homes[free])}. No load drives that motion, so it is held at zero.`,
    "Stresses are right, and displacements are relative to that point. Add a support with D.",
  );
}

function warnOfLoosePart(
  run: Run,
  { system: { mesh, unknowns } }: Equilibrium,
  unknown: number,
): void {
  run.warnOnce(
    "loose-part",
    `Nothing resists the load on ${describePlace(mesh, unknowns.homes[unknown])}, which is small enough to pass as balanced.`,
    "The displacements of that part mean nothing, and its load reaches no support. Support it, or join it on.",
  );
}

/** In the middle of a snap the dashpots must carry much, but a load step should end without them. */
function reviewStabilisation(run: Run, equilibrium: Equilibrium, balance: Balance): void {
  const { now, path } = equilibrium.loading;
  const share = now.time < path.endTime ? 0 : stabilisingShare(equilibrium, balance);
  if (share <= (equilibrium.step.stabilisation?.forceLimit ?? USUAL_FORCE_LIMIT)) return;
  run.warnOnce(
    "stabilisation-forces",
    `At time ${shortNumber(now.time)}, STABILIZE carries ${Math.round(100 * share)}% of the forces.`,
    "The structure alone is not in balance there. Lower the value, or use STABILIZE,REDUCE.",
  );
}

function hooksFor(run: Run, newton: Newton): MarchHooks {
  const { equilibrium } = newton;
  const { loading, system, step } = equilibrium;
  const { model } = run.environment;
  const summary = lazy(() => massSummary(loading));
  model.set(massReport, { summary });
  const relieves = step.inertiaRelief === 1 && run.type === "static";
  if (relieves && (system.mesh.options.largeDeflection || step.arcLength)) {
    throw unsupported("Inertia relief with large deflection or the arc-length method");
  }
  return {
    async prepare(): Promise<void> {
      if (!relieves) return;
      equilibrium.inertia.relief = {};
      const { external } = await equilibrium.evaluate(false);
      const { motion, relief } = inertiaRelief(system.mesh, system.unknowns, summary(), external);
      equilibrium.inertia.relief = motion;
      model.set(massReport, { summary, relief });
    },
    review({ balance, adrift }): void {
      reviewRigidParts(run, equilibrium);
      reviewHeldMotions(run, newton);
      if (adrift !== undefined) warnOfLoosePart(run, equilibrium, adrift);
      reviewStabilisation(run, equilibrium, balance);
      newton.convergence?.remember(balance);
    },
    unstable(): void {
      run.warnOnce(
        "unstable-equilibrium",
        `The equilibrium at time ${shortNumber(loading.now.time)} is unstable: the structure is past a buckling load.`,
        "A real one would leave this path. Give it an imperfection, or follow it with ARCLEN.",
      );
    },
  };
}

function march(
  run: Run,
  equilibrium: Equilibrium,
  record: StepRecord,
): Promise<Failure | undefined> {
  const { step, system, loading, nonlinear } = equilibrium;
  const { path } = loading;
  const convergence = nonlinear ? new Convergence(system, step.criteria, run.peaks) : undefined;
  const solves = nonlinear ? 1 : plannedSubsteps(step, path.endTime - path.startTime);
  const chosen = solverOptions(run.environment, solves);
  const options = nonlinear
    ? { ...chosen, tolerance: chosen.tolerance ?? CORRECTION_TOLERANCE }
    : chosen;
  const follows = convergence && step.arcLength && run.type === "static";
  const newton = new Newton(
    equilibrium,
    convergence,
    follows ? { ...options, method: "direct" } : options,
  );
  const hooks = hooksFor(run, newton);
  if (follows) return new ArcLength(newton, convergence, record, hooks, step.arcLength).run();
  const dynamic = equilibrium.forces.options.damping !== undefined;
  const contact = system.mesh.interactions.some((one) => one.changesStatus);
  const control = new StepControl(step, path, { nonlinear, dynamic, contact }, run.last?.timeStep);
  return new TimeMarch(newton, control, record, hooks).run();
}

export function solveLoadStep(run: Run): Promise<void> {
  return withRigidParts(run, () => marchAndReport(run));
}

async function marchAndReport(run: Run): Promise<void> {
  const { environment } = run;
  const equilibrium = await setUp(run);
  for (const stale of numberedCheckpoints(environment).slice(run.checkpoints).reverse()) {
    environment.files.remove(stale);
  }
  const record = new StepRecord(run, equilibrium);
  const failure = await march(run, equilibrium, record);
  if (!failure) {
    const { loadStep, substep, time, iterations } = record;
    environment.print(
      ` *** LOAD STEP ${loadStep}  SUBSTEP ${substep}  COMPLETED.  TIME = ${shortNumber(time)}  CUM ITER = ${iterations}`,
    );
    const { summary, relief } = environment.model.get(massReport);
    if (summary && equilibrium.step.inertiaRelief !== 0)
      environment.print(listMass(summary(), relief));
    return;
  }
  const fault = convergenceFault(failure, equilibrium, record);
  await record.salvage();
  if (equilibrium.step.mustConverge || !equilibrium.nonlinear) throw fault;
  environment.warn(fault.code, fault.message, fault.hint);
}
