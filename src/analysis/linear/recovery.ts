// Turns solutions of a linear model into results: nodal values, reactions and element records.

import type { OutputLayout } from "../../elements/output.ts";
import { largestMagnitude } from "../../numerics/dense/vectors.ts";
import type { Moment } from "../loading/loading.ts";
import { addNodalForces, type Extras, recordOf, resultMesh } from "../recovery/result-mesh.ts";
import { quadraticForm, writeKernelOutput } from "../recovery/substep-results.ts";
import type { ResultMesh, ResultSet, ResultValues, SetHeading } from "../results.ts";
import { visitElements } from "../system/assembly.ts";
import { extentOf } from "../system/discretisation.ts";
import type { ElementCell } from "../system/element-cell.ts";
import { addProduct } from "../system/workspace.ts";
import { type ElementMatrices, LOSS_PROBE } from "./linear-element.ts";
import type { LinearModel } from "./linear-model.ts";
import { addDifference, displace, isLinear, kernelRecord, probeFactor } from "./linear-output.ts";

/** A real state over all unknowns, or one part of a complex one. */
export interface Motion {
  readonly displacement: Float64Array;
  readonly velocity?: Float64Array;
  readonly acceleration?: Float64Array;
  /** The same part of i times the complex displacement: what the hysteresis acts on. */
  readonly quadrature?: Float64Array;
  /** The loads that act with it, if any, and their vector. */
  readonly loads?: { readonly moment: Moment; readonly vector: Float64Array };
}

/** The numbers of element results that may be in memory at once. */
const BATCH_VALUES = 2e7;

/** The matrix, and the share of the nodal force, that each vector of a motion belongs to. */
const TERMS = [
  ["displacement", "stiffness", undefined],
  ["velocity", "damping", "dampingForce"],
  ["quadrature", "hysteresis", "dampingForce"],
  ["acceleration", "mass", "inertiaForce"],
] as const;

/** The real and imaginary parts of x exp(s t) at t = 0, for s = growth + i omega. */
export function complexMotion(
  real: Float64Array,
  imaginary: Float64Array,
  growth: number,
  omega: number,
): [Motion, Motion] {
  const times = (a: number, b: number, [x, y]: Float64Array[]): Float64Array[] => [
    x.map((value, k) => a * value - b * y[k]),
    x.map((value, k) => b * value + a * y[k]),
  ];
  const displacement = [real, imaginary];
  const velocity = times(growth, omega, displacement);
  const acceleration = times(growth, omega, velocity);
  const quadrature = times(0, Math.sign(omega), displacement);
  const part = (k: number): Motion => ({
    displacement: displacement[k],
    velocity: velocity[k],
    acceleration: acceleration[k],
    quadrature: quadrature[k],
  });
  return [part(0), part(1)];
}

function reactionsOf(model: LinearModel, motion: Motion): Float64Array {
  const forces =
    motion.loads?.vector.map((load) => -load) ?? new Float64Array(motion.displacement.length);
  for (const [vector, matrix] of TERMS) {
    if (motion[vector]) model[matrix]?.multiplyBorder(motion[vector], forces, 1);
  }
  return forces.slice(0, model.system.unknowns.supports.length);
}

/** Writes the element records of one motion. */
class MotionRecords {
  readonly values: Float64Array;
  /** The motion's vectors by place. */
  private readonly byPlace: Partial<Record<(typeof TERMS)[number][0], Float64Array>> = {};
  /** The names of those that are zero throughout. */
  private readonly zeros = new Set<string>();
  /** As is the imaginary part of an undamped response. */
  private readonly isStill: boolean;
  private readonly sizeRatio: number;
  private readonly squaredFrequency: number;
  private readonly gathered: Float64Array;
  private readonly force: Float64Array;

  constructor(
    private readonly model: LinearModel,
    private readonly stored: ResultMesh,
    private readonly motion: Motion,
  ) {
    const { mesh, unknowns } = model.system;
    this.values = new Float64Array(stored.recordStarts[mesh.elements.length]);
    for (const [name] of TERMS) {
      this.byPlace[name] = motion[name] && unknowns.expand(motion[name]);
      if (!motion[name] || largestMagnitude(motion[name]) === 0) this.zeros.add(name);
    }
    this.isStill = this.zeros.has("displacement") && (!model.damping || this.zeros.has("velocity"));
    const peak = largestMagnitude(motion.displacement) || 1;
    this.sizeRatio = extentOf(mesh) / peak;
    this.squaredFrequency = motion.acceleration ? largestMagnitude(motion.acceleration) / peak : 0;
    this.gathered = model.element.workspace.newVector();
    this.force = model.element.workspace.newVector();
  }

  /** With the base workspace at the element, whose matrices are still in their buffers. */
  writeForces(matrices: ElementMatrices): void {
    const { cell } = this.model.element.workspace;
    const { size } = cell.group;
    const { record, fields } = this.current();
    for (const [vector, name, share] of TERMS) {
      const [values, matrix] = [this.byPlace[vector], matrices[name]];
      if (!values || !matrix || this.zeros.has(vector)) continue;
      cell.gather(values, this.gathered);
      addProduct(this.force.fill(0), matrix, this.gathered, size);
      addNodalForces(cell, this.force, 1, record, fields.nodalForce);
      if (share) addNodalForces(cell, this.force, 1, record, fields[share]);
    }
  }

  writeOutput(baseRecord: Float64Array): void {
    const { element, loads, base } = this.model;
    const { cell } = element.workspace;
    const { layout } = cell.group.kernel;
    const { record, fields } = this.current();
    if (this.motion.loads) loads.moveTo(this.motion.loads.moment);
    const loaded = this.motion.loads && loads.reachElements ? loads.workspace.cell : undefined;
    if (loaded)
      addNodalForces(loaded, loads.elementLoad(cell.index), -1, record, fields.nodalForce);
    const isWhole = loaded && !base && loads.countsInitialStrain();
    if (isWhole && isLinear(cell)) {
      this.move(loaded, 1);
      writeKernelOutput(loaded, record);
      return;
    }
    if (loaded) {
      const origin = isWhole ? new Float64Array(layout.size) : baseRecord;
      addDifference(layout, record, [kernelRecord(loaded), origin], 1);
    }
    const factor = probeFactor(cell, this.sizeRatio);
    const values = cell.values.slice();
    this.move(cell, factor);
    const probed = this.isStill ? baseRecord : kernelRecord(cell);
    addDifference(layout, record, [probed, baseRecord], 1 / factor);
    cell.values.set(values);
    cell.rates.fill(0);
    this.addLossStresses(factor);
    cell.values.set(values);
  }

  /** The loss modulus of a viscoelastic material acts on the other part of the motion. */
  private addLossStresses(factor: number): void {
    const { element } = this.model;
    const { cell } = element.workspace;
    const { quadrature } = this.byPlace;
    const lossy =
      quadrature &&
      element.withLoss(() => {
        cell.gather(quadrature, this.gathered);
        displace(cell, this.gathered, factor);
        return kernelRecord(cell);
      });
    if (!lossy) return;
    const { layout } = cell.group.kernel;
    addDifference(
      layout,
      this.current().record,
      [lossy, kernelRecord(cell)],
      1 / (factor * LOSS_PROBE),
    );
  }

  /** They are quadratic in the motion, so no difference quotient gives them. */
  energies({ stiffness, mass }: ElementMatrices): [strain: number, kinetic: number] {
    const { cell } = this.model.element.workspace;
    const halfForm = (
      matrix: Float64Array | undefined,
      name: "displacement" | "velocity",
    ): number => {
      if (!matrix || this.zeros.has(name)) return 0;
      cell.gather(this.byPlace[name] as Float64Array, this.gathered);
      return quadraticForm(matrix, this.gathered, cell.group.size) / 2;
    };
    const strain = halfForm(stiffness, "displacement");
    if (this.byPlace.velocity || !this.byPlace.acceleration)
      return [strain, halfForm(mass, "velocity")];
    // A real mode has the kinetic energy with which it passes through zero.
    return [strain, this.squaredFrequency * halfForm(mass, "displacement")];
  }

  writeEnergies([strain, kinetic]: [number, number]): void {
    const { record, fields } = this.current();
    if (fields.strainEnergy) record[fields.strainEnergy.offset] = strain;
    if (fields.kineticEnergy) record[fields.kineticEnergy.offset] = kinetic;
  }

  private move(cell: ElementCell, factor: number): void {
    cell.gather(this.byPlace.displacement as Float64Array, this.gathered);
    displace(cell, this.gathered, factor);
    if (!this.byPlace.velocity) return;
    cell.gather(this.byPlace.velocity, this.gathered);
    for (let k = 0; k < cell.group.size; k++) cell.rates[k] = factor * this.gathered[k];
  }

  private current(): { record: Float64Array; fields: OutputLayout["fields"] } {
    const { index } = this.model.element.workspace.cell;
    const { fields } = this.stored.groups[this.stored.groupOfElement[index]].layout;
    return { record: recordOf(this.stored, this.values, index), fields };
  }
}

async function elementValues(
  model: LinearModel,
  stored: ResultMesh,
  motions: readonly Motion[],
): Promise<Float64Array[]> {
  const { element, system } = model;
  const writers = motions.map((motion) => new MotionRecords(model, stored, motion));
  await visitElements(
    element.workspace,
    system.mesh.elementOrder,
    "Finding element results",
    (index) => {
      const matrices = element.matrices(index);
      const baseRecord = kernelRecord(element.workspace.cell);
      for (const writer of writers) {
        const energies = writer.energies(matrices);
        writer.writeForces(matrices);
        writer.writeOutput(baseRecord);
        writer.writeEnergies(energies);
      }
    },
  );
  return writers.map(({ values }) => values);
}

/** How many motions `recoverSets` has room for. */
export function motionsAtOnce({ system }: LinearModel, extras: Extras): number {
  const recordSize = resultMesh(system.mesh, extras).recordStarts.at(-1) as number;
  return Math.max(1, Math.floor(BATCH_VALUES / (recordSize + system.unknowns.count)));
}

export interface Solution {
  readonly heading: SetHeading;
  /** The real part, then any imaginary one. */
  readonly parts: readonly Motion[];
}

/** Each element's matrices are formed once for all the solutions, so pass several at a time. */
export async function recoverSets(
  model: LinearModel,
  solutions: readonly Solution[],
  extras: Extras,
  withElements: boolean,
): Promise<ResultSet[]> {
  const { mesh, unknowns } = model.system;
  const stored = resultMesh(mesh, extras);
  const motions = solutions.flatMap(({ parts }) => parts);
  const records = withElements ? await elementValues(model, stored, motions) : [];
  const valuesOf = (motion: Motion): ResultValues => ({
    nodal: unknowns.expand(motion.displacement).subarray(0, mesh.active.length),
    reactions: reactionsOf(model, motion),
    ...(withElements && { elementValues: records[motions.indexOf(motion)] }),
  });
  const { largeDeflection, harmonic } = mesh.options;
  return solutions.map(({ heading, parts: [real, imaginary] }) => ({
    heading: { largeDeflection, harmonic, ...heading },
    mesh: stored,
    reactionPlaces: unknowns.supports,
    real: valuesOf(real),
    ...(imaginary && { imaginary: valuesOf(imaginary) }),
  }));
}
