// Sums the matrices and loads of many elements at one instant.

import type { InertiaFields } from "../loading/inertia.ts";
import type { Instant } from "../state.ts";
import type { Discretisation } from "./discretisation.ts";
import type { DampingFactors } from "./material-damping.ts";
import { Scatter } from "./scatter.ts";
import type { Structure } from "./structure.ts";
import type { System } from "./system.ts";
import { SystemMatrix } from "./system-matrix.ts";
import type { Unknowns } from "./unknowns.ts";
import type { Workspace } from "./workspace.ts";

/** Elements between two looks at the clock. */
const BATCH = 256;

/** Calls `visit` for each element, with pauses for progress and cancellation. */
export async function visitElements(
  workspace: Workspace,
  elements: ArrayLike<number>,
  stage: string,
  visit: (element: number) => void,
): Promise<void> {
  const task = workspace.loading.environment;
  for (let start = 0; start < elements.length; start += BATCH) {
    const end = Math.min(elements.length, start + BATCH);
    for (let k = start; k < end; k++) visit(elements[k]);
    if (elements.length > BATCH) task.progress({ stage, fraction: end / elements.length });
    await task.checkpoint();
  }
}

export function selectElement(scatter: Scatter, mesh: Discretisation, element: number): void {
  const start = mesh.placeStarts[element];
  scatter.select(mesh.places, start, mesh.placeStarts[element + 1] - start);
}

/** Named matrices over one structure. Each is made when something is first added to it. */
export class MatrixSet<Name extends string> {
  readonly matrices: Partial<Record<Name, SystemMatrix>> = {};

  constructor(
    readonly structure: Structure,
    private readonly symmetric: boolean,
  ) {}

  get(name: Name): SystemMatrix {
    const matrix = this.matrices[name] ?? new SystemMatrix(this.structure, this.symmetric);
    this.matrices[name] = matrix;
    return matrix;
  }

  add(name: Name, scatter: Scatter, matrix: Float64Array | undefined): void {
    if (matrix) scatter.addMatrix(this.get(name), matrix);
  }
}

/** Linear elements, summed once: their forces are K x + force + C v + M a, and their loads fixed. */
export interface LinearPart {
  readonly stiffness?: SystemMatrix;
  readonly damping?: SystemMatrix;
  readonly mass?: SystemMatrix;
  readonly force: Float64Array;
  readonly load: Float64Array;
}

/**
 * @param set Undefined where only the vectors are wanted.
 * @param atZero An instant at which every value is zero.
 * @param damping By group, where time derivatives are wanted.
 */
export async function assembleLinearPart(
  workspace: Workspace,
  { unknowns, elementCrew }: System,
  set: MatrixSet<"stiffness" | "damping" | "mass"> | undefined,
  elements: Int32Array,
  atZero: Instant,
  damping: readonly DampingFactors[] | undefined,
): Promise<LinearPart> {
  const { mesh } = workspace.loading;
  const scatter = new Scatter(unknowns);
  const force = new Float64Array(unknowns.count);
  const load = new Float64Array(unknowns.count);
  const withTangent = set !== undefined;
  await elementCrew.visit({ workspace, elements, instant: atZero, withTangent }, (element) => {
    workspace.enter(element, atZero);
    workspace.respond(withTangent);
    selectElement(scatter, mesh, element);
    scatter.addVector(force, workspace.force);
    scatter.addVector(load, workspace.load);
    set?.add("stiffness", scatter, workspace.tangent);
    if (!set || !damping) return;
    set.add("mass", scatter, workspace.mass());
    set.add("damping", scatter, workspace.damping(damping[mesh.groupOf[element]]));
  });
  return { ...set?.matrices, force, load };
}

export async function assembleInertiaLoad(
  workspace: Workspace,
  unknowns: Unknowns,
  elements: Int32Array,
  instant: Instant,
  inertia: InertiaFields,
): Promise<Float64Array> {
  const scatter = new Scatter(unknowns);
  const load = new Float64Array(unknowns.count);
  if (inertia.fields.every((field) => field.isZero)) return load;
  await visitElements(workspace, elements, "Assembling", (element) => {
    const field = inertia.of(element);
    if (!field) return;
    workspace.enter(element, instant, false);
    workspace.load.fill(0);
    workspace.addInertiaLoad(field);
    selectElement(scatter, workspace.loading.mesh, element);
    scatter.addVector(load, workspace.load);
  });
  return load;
}
