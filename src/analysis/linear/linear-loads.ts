// The loads of a linear analysis, as vectors over the unknowns.

import { addMultiple } from "../../numerics/dense/vectors.ts";
import { entryOf } from "../../support/lists.ts";
import { type InertiaFields, InertiaLoads } from "../loading/inertia.ts";
import type { Loading, Moment } from "../loading/loading.ts";
import { NodalLoads } from "../loading/nodal-loads.ts";
import { hasElementTables } from "../loading/variation.ts";
import { selectElement, visitElements } from "../system/assembly.ts";
import { isThermal } from "../system/dof-codes.ts";
import { Scatter } from "../system/scatter.ts";
import type { Unknowns } from "../system/unknowns.ts";
import { Workspace } from "../system/workspace.ts";
import type { LinearElement } from "./linear-element.ts";

export class LinearLoads {
  readonly nodal: NodalLoads;
  readonly workspace: Workspace;
  private readonly inertia: InertiaLoads;
  /** Recovery goes through its moments again for each element. */
  private readonly inertiaAt = new WeakMap<Moment, InertiaFields>();
  private readonly hasTables: boolean;
  /** The last sums over the elements, for the real and the imaginary part. */
  private readonly known = new Map<boolean, { key: string; vector: Float64Array }>();

  constructor(
    readonly loading: Loading,
    private readonly unknowns: Unknowns,
    private readonly base: LinearElement,
  ) {
    this.nodal = new NodalLoads(loading, unknowns);
    this.workspace = new Workspace(loading);
    this.inertia = new InertiaLoads(loading);
    this.hasTables = hasElementTables(loading);
  }

  moveTo(moment: Moment): void {
    if (this.loading.now === moment && this.workspace.cell.inertiaFields) return;
    this.loading.now = moment;
    this.loading.before = moment;
    this.workspace.cell.inertiaFields = entryOf(this.inertiaAt, moment, () =>
      this.inertia.current(),
    );
  }

  /** The prescribed unknowns. */
  prescribed(moment: Moment): Float64Array {
    this.moveTo(moment);
    return this.nodal.prescribed(new Float64Array(this.unknowns.fixed));
  }

  /** All applied forces: on nodes, on faces, from inertia and from thermal strain. */
  async vector(moment: Moment): Promise<Float64Array> {
    const vector = (await this.elementVector(moment)).slice();
    this.nodal.addForces(vector);
    return vector;
  }

  /** Whether the element's strain at rest, as from temperature, is a load of this moment. */
  countsInitialStrain(): boolean {
    return !this.loading.now.imaginary && !this.workspace.cell.group.valueCodes.some(isThermal);
  }

  /** Enters an element at the loading's moment, and gives its load. */
  elementLoad(element: number): Float64Array {
    const { workspace, base } = this;
    const { cell, load, force } = workspace;
    workspace.enter(element, base.about.instant);
    workspace.respond(false);
    if (cell.inertia) workspace.addInertiaLoad(cell.inertia);
    if (!this.countsInitialStrain()) return load;
    addMultiple(load, force, -1);
    if (base.about.loaded) {
      // What the base state already carries is no new load.
      base.enter(element);
      base.workspace.respond(false);
      addMultiple(load, base.workspace.force, 1);
    }
    return load;
  }

  /** False where no element can have a load. */
  get reachElements(): boolean {
    const { surface, nodalBody, elementBody, uniformBody } = this.loading.path.end;
    const onBodies = nodalBody.size + elementBody.size + Object.keys(uniformBody).length > 0;
    const fields = this.workspace.cell.inertiaFields?.fields ?? [];
    return surface.size > 0 || onBodies || fields.some((field) => !field.isZero);
  }

  private async elementVector(moment: Moment): Promise<Float64Array> {
    this.moveTo(moment);
    const { workspace, unknowns, loading } = this;
    const key = JSON.stringify([
      moment.fraction,
      this.hasTables && moment.time,
      workspace.cell.inertiaFields?.fields,
    ]);
    const known = this.known.get(moment.imaginary === true);
    if (known?.key === key) return known.vector;
    const vector = new Float64Array(unknowns.count);
    const scatter = new Scatter(unknowns);
    const elements = this.reachElements ? loading.mesh.elementOrder : [];
    await visitElements(workspace, elements, "Assembling", (element) => {
      selectElement(scatter, loading.mesh, element);
      scatter.addVector(vector, this.elementLoad(element));
    });
    this.known.set(moment.imaginary === true, { key, vector });
    return vector;
  }
}
