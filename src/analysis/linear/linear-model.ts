// The matrices and load vectors of small motions: what modal, buckling, harmonic and perturbation
// analyses, and those that build on them, work with.
import { loadsPart } from "../../model/loads.ts";
import type { SolverOptions } from "../../numerics/linear-solver.ts";
import { Fault } from "../../support/fault.ts";
import { lazy } from "../../support/lists.ts";
import { fastestSpin } from "../campbell.ts";
import type { Checkpoint } from "../checkpoint.ts";
import { perturbationOptions } from "../linear-options.ts";
import { InertiaLoads } from "../loading/inertia.ts";
import { constantPath, Loading, type LoadPath } from "../loading/loading.ts";
import { massSummary } from "../mass-summary.ts";
import { analysisOptions, kernelOptions, stepOptions } from "../options.ts";
import type { Run } from "../run.ts";
import { carryState, instantOf, restingState } from "../state.ts";
import { massReport } from "../summary.ts";
import { MatrixSet, selectElement, visitElements } from "../system/assembly.ts";
import { interactionView } from "../system/interaction-view.ts";
import { dampingFactors } from "../system/material-damping.ts";
import { Scatter } from "../system/scatter.ts";
import { currentSystem, type System } from "../system/system.ts";
import type { SystemMatrix } from "../system/system-matrix.ts";
import { Workspace } from "../system/workspace.ts";
import { baseLoading, prestressState, restoreCoordinates } from "./base-state.ts";
import { LinearElement } from "./linear-element.ts";
import { LinearLoads } from "./linear-loads.ts";

export interface LinearRequest {
  /** The state to linearise about. By default, the run's perturbation base or its prestress. */
  readonly base?: Checkpoint | null;
  /** False leaves the stress stiffness of the base out of the stiffness. */
  readonly stressed?: boolean;
  /** False leaves out mass and damping. */
  readonly dynamic?: boolean;
  /** Whether DMPRAT counts as structural damping. It does not where it is applied mode by mode. */
  readonly withDampingRatio?: boolean;
  readonly spinSoftening?: boolean;
  /** By default, the model's loads at their full values. */
  readonly path?: LoadPath;
  readonly frequency?: number;
}

/** (stiffness + i hysteresis) u + damping v + mass a = load, over all unknowns. */
export interface Matrices {
  readonly stiffness: SystemMatrix;
  readonly mass?: SystemMatrix;
  readonly damping?: SystemMatrix;
  readonly hysteresis?: SystemMatrix;
}

export interface LinearModel extends Matrices {
  readonly run: Run;
  readonly system: System;
  readonly base: Checkpoint | undefined;
  readonly element: LinearElement;
  readonly loads: LinearLoads;
  /** For the equation solver and the eigensolvers. */
  readonly solverOptions: SolverOptions;
}

function usualBase({ base, environment }: Run): Checkpoint | undefined {
  const { prestress } = environment.model.get(analysisOptions);
  return base ?? (prestress ? prestressState(environment) : undefined);
}

function linearise(
  run: Run,
  loading: Loading,
  base: Checkpoint | undefined,
  request: LinearRequest,
): LinearElement {
  const { environment } = run;
  const { model, tables } = environment;
  const { mesh, path } = loading;
  const standing = base
    ? baseLoading(environment, mesh, base)
    : new Loading(environment, mesh, constantPath(path.end, request.frequency ?? 0));
  standing.before = standing.now;
  const state = base ? carryState(base.state, standing) : restingState(standing);
  const atRest = instantOf(state, standing.now.time, mesh.options.temperatureOffset);
  const spin = model.get(analysisOptions).type === "modal" ? fastestSpin(loading, base) : undefined;
  const instant = {
    ...atRest,
    conditions: { ...atRest.conditions, frequency: request.frequency, spin },
  };

  const given = model.get(stepOptions).damping;
  const damping = request.withDampingRatio ? given : { ...given, ratio: 0 };
  const temperature = standing.value(standing.uniformTemperature(path.end), standing.now.time);
  const softens =
    request.spinSoftening !== false && (!run.base || model.get(perturbationOptions).spinSoftening);
  const workspace = new Workspace(standing);
  if (base) workspace.cell.inertiaFields = new InertiaLoads(standing).current();
  return new LinearElement(workspace, {
    instant,
    loaded: base !== undefined,
    // A large-deflection tangent has the stress stiffness in it already.
    stressFactor: base
      ? Number(request.stressed !== false) - Number(mesh.options.largeDeflection)
      : 0,
    spin: softens ? new InertiaLoads(run.base ? standing : loading).current() : undefined,
    damping:
      request.dynamic === false
        ? undefined
        : mesh.groups.map((group) => dampingFactors(group, damping, tables, temperature)),
  });
}

async function assemble(system: System, element: LinearElement): Promise<Matrices> {
  const { mesh, unknowns } = system;
  const { workspace, about } = element;
  const { loading } = workspace;
  const contributions = mesh.interactions.flatMap(
    (interaction, index) =>
      interaction.evaluate(interactionView(loading, index, about.instant)).contributions,
  );
  system.makeRoom(contributions);
  system.startOrdering(loading.environment);
  const parts = [...mesh.groups.map(({ kernel }) => kernel), ...mesh.interactions];
  const isAsked = loading.environment.model.get(analysisOptions).unsymmetric;
  const set = new MatrixSet<keyof Matrices>(
    system.structure,
    !isAsked && !parts.some((part) => part.unsymmetric),
  );
  const scatter = new Scatter(unknowns);
  await visitElements(workspace, mesh.elementOrder, "Assembling", (index) => {
    const { stiffness, mass, damping, hysteresis } = element.matrices(index);
    selectElement(scatter, mesh, index);
    set.add("stiffness", scatter, stiffness);
    set.add("mass", scatter, mass);
    set.add("damping", scatter, damping);
    set.add("hysteresis", scatter, hysteresis);
  });
  for (const { places, tangent, damping } of contributions) {
    scatter.select(places, 0, places.length);
    set.add("stiffness", scatter, tangent);
    set.add("damping", scatter, damping);
  }
  return { ...set.matrices, stiffness: set.get("stiffness") };
}

export async function linearModel(run: Run, request: LinearRequest = {}): Promise<LinearModel> {
  const { environment } = run;
  const { model } = environment;
  const base = request.base === undefined ? usualBase(run) : (request.base ?? undefined);
  const deformed = base?.kernelOptions.largeDeflection ?? false;
  const path = request.path ?? constantPath(model.get(loadsPart), base?.time ?? 0);
  const system = await currentSystem(
    environment,
    kernelOptions(model, deformed),
    path.end.constraints,
    run.system,
  );
  run.system = system;
  const { mesh, unknowns } = system;
  if (base && deformed) restoreCoordinates(mesh, base);

  const loading = new Loading(environment, mesh, path);
  const element = linearise(run, loading, base, request);
  model.set(massReport, { summary: lazy(() => massSummary(element.workspace.loading)) });
  return {
    ...(await assemble(system, element)),
    run,
    system,
    base,
    element,
    loads: new LinearLoads(loading, unknowns, element),
    solverOptions: {
      method: "direct",
      layout: system.layout(),
      memoryLimit: environment.limits.memory,
    },
  };
}

export function requireMass({ mass }: Matrices): SystemMatrix {
  if (mass?.free.upper.some((entry) => entry !== 0)) return mass;
  throw new Fault(
    "no-mass",
    "The model has no mass that can move.",
    "Give the materials a density with MP,DENS, or add MASS21 elements.",
  );
}
