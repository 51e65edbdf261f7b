// A model's equations: its discretisation, unknowns and sparsity. A run keeps them, and the
// solver's ordering and factor, for as long as the model and its supports stay the same.

import type { KernelOptions } from "../../elements/element-type.ts";
import type { NodalLoads } from "../../model/loads.ts";
import { startOrdering } from "../../numerics/direct/early-ordering.ts";
import type { SolverOptions } from "../../numerics/linear-solver.ts";
import { lazy } from "../../support/lists.ts";
import { sameItems } from "../../support/same.ts";
import type { Task } from "../../support/task.ts";
import type { Environment } from "../environment.ts";
import type { Contribution, InteractionResponse } from "../interaction.ts";
import { ElementCrew } from "../threads/element-crew.ts";
import { type Discretisation, discretise } from "./discretisation.ts";
import { equationLayout } from "./equation-layout.ts";
import { EquationSolver } from "./equation-solver.ts";
import { Scatter } from "./scatter.ts";
import { buildStructure, type Structure } from "./structure.ts";
import { supportedPlaces, Unknowns } from "./unknowns.ts";

export class System {
  structure: Structure;
  readonly elementCrew = new ElementCrew();
  readonly layout = lazy(() => equationLayout(this.mesh, this.unknowns));
  private solver: EquationSolver | undefined;
  /** The sets of places that interactions have joined so far. */
  private readonly joined: ArrayLike<number>[] = [];

  constructor(
    readonly mesh: Discretisation,
    readonly unknowns: Unknowns,
  ) {
    this.structure = buildStructure(mesh, unknowns);
  }

  /** Widens the structure where it has no room for these contributions. */
  makeRoom(
    contributions: readonly Contribution[],
    expected?: InteractionResponse["expected"],
  ): void {
    const scatter = new Scatter(this.unknowns);
    const lacksRoom = (places: ArrayLike<number>): boolean => {
      scatter.select(places, 0, places.length);
      return !scatter.fits(this.structure);
    };
    const needed = contributions.filter(({ places, tangent }) => tangent && lacksRoom(places));
    if (needed.length === 0) return;
    const wanted = [
      ...needed.map(({ places }) => places),
      ...(expected?.().filter(lacksRoom) ?? []),
    ];
    for (const places of wanted) this.joined.push(Int32Array.from(places));
    this.structure = buildStructure(this.mesh, this.unknowns, this.joined);
  }

  /** Call it before assembling, if the equations will be factored and the structure will stay. */
  startOrdering(task: Task): void {
    startOrdering(this.structure.free, this.layout, task);
  }

  solverFor(options: SolverOptions, task: Task): EquationSolver {
    const { solver, structure } = this;
    const suits =
      solver?.options.method === options.method && solver.options.tolerance === options.tolerance;
    if (suits && solver.structure === structure) return solver;
    solver?.dispose();
    this.solver = new EquationSolver(
      this.unknowns,
      structure,
      { ...options, layout: this.layout() },
      task,
    );
    return this.solver;
  }

  dispose(): void {
    this.elementCrew.dispose();
    this.solver?.dispose();
    this.solver = undefined;
  }
}

/** The system of the model as it is now: `earlier` itself, or one that reuses what it can. */
export async function currentSystem(
  environment: Environment,
  options: KernelOptions,
  constraints: NodalLoads,
  earlier?: System,
): Promise<System> {
  const { model } = environment;
  const mesh = earlier?.mesh.isCurrent(model, options)
    ? earlier.mesh
    : await discretise(environment, options);
  const supports = supportedPlaces(mesh, constraints);
  if (earlier?.mesh === mesh && sameItems(supports, earlier.unknowns.supports)) return earlier;
  earlier?.dispose();
  return new System(mesh, new Unknowns(model, mesh, supports));
}
