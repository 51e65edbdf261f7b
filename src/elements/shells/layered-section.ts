// A section whose resultants are integrated from the laws of its layers. Transverse shear is elastic.

import { noIncrements, raiseIncrements } from "../../materials/increments.ts";
import { clear, dotProduct } from "../../numerics/dense/vectors.ts";
import type { ContinuumPoint } from "../continuum/continuum-point.ts";
import type { ElementProperties } from "../element-type.ts";
import type { Cell } from "../kernel.ts";
import { addPlaneStiffness, Laminate, scaleRows } from "./laminate.ts";
import { enterLayer, IN_PLANE, Layer } from "./layer.ts";
import { LayerRecorder } from "./layer-recorder.ts";
import type { Layup } from "./layup.ts";
import {
  applyStiffness,
  BENDING,
  type SectionInertia,
  type SectionRecorder,
  type SectionSummary,
  SHEAR,
  type ShellSection,
  STRAIN_COUNT,
} from "./section.ts";
import { Stack, type TemperatureLayout } from "./stack.ts";

const NO_STRAIN = new Float64Array(STRAIN_COUNT);
const pointStrain = new Float64Array(6);
const unusedForces = new Float64Array(STRAIN_COUNT);
const unusedTangent = new Float64Array(STRAIN_COUNT * STRAIN_COUNT);

export class LayeredSection implements ShellSection {
  readonly stateSize: number;
  readonly nonlinear: boolean;
  readonly symmetric: boolean;
  readonly layers: readonly Layer[];
  readonly stack: Stack;
  readonly laminate: Laminate;
  readonly increments = noIncrements();
  private cell!: Cell;
  /** Where each layer's history starts. */
  private readonly layerStates: readonly number[];
  private readonly finite: boolean;
  /** Whether the history ends with the thickness strain, which shortens the fibres' lever arms. */
  private readonly thins: boolean;
  /** The response of a linear section, kept while the stack stays the same. */
  private readonly linear = {
    version: -1,
    unstrained: { energy: 0, thickness: 0 } as SectionSummary,
    preload: new Float64Array(STRAIN_COUNT),
    tangent: new Float64Array(STRAIN_COUNT * STRAIN_COUNT),
  };

  constructor(
    readonly layup: Layup,
    private readonly properties: ElementProperties,
    temperatures: TemperatureLayout,
  ) {
    const { plies } = layup;
    this.layers = plies.map((ply) => new Layer(ply, properties, plies.length === 1));
    this.stack = new Stack(layup, temperatures);
    this.laminate = new Laminate(this.layers, this.stack, layup);
    this.nonlinear = this.layers.some(({ law }) => law.nonlinear);
    this.symmetric = this.layers.every(({ law }) => law.symmetric);
    this.finite = properties.options.largeDeflection;
    this.thins = this.finite && this.nonlinear;
    let size = 0;
    this.layerStates = this.layers.map(({ law, rule }) => {
      const start = size;
      size += law.stateSize * rule.length;
      return start;
    });
    this.stateSize = size + (this.thins ? 1 : 0);
  }

  get thickness(): number {
    return this.stack.thickness;
  }

  get midsurface(): number {
    return this.stack.midsurface;
  }

  enter(cell: Cell): void {
    this.cell = cell;
    this.stack.enter(cell);
    for (let k = 0; k < this.layers.length; k++) enterLayer(this.layers[k].point, cell, k);
  }

  locate(cornerWeights: readonly number[]): void {
    this.stack.locate(this.cell, cornerWeights);
  }

  elastic(): Float64Array {
    return this.laminate.update().stiffness;
  }

  inertia(): SectionInertia {
    const { stack } = this;
    let [mass, moment, rotary] = [this.layup.addedMass ?? 0, 0, 0];
    for (let k = 0; k < this.layers.length; k++) {
      const thickness = stack.layerThickness(k);
      const height = stack.heightAt(k, 0.5);
      const layerMass = thickness * this.layers[k].density(stack.temperatureAt(k, 0.5));
      mass += layerMass;
      moment += layerMass * height;
      rotary += layerMass * (height * height + (thickness * thickness) / 12);
    }
    return [mass, moment, rotary];
  }

  respond(strain: Float64Array, state: number, forces: Float64Array, tangent: Float64Array): void {
    const linear = this.linearResponse(state);
    if (!linear) {
      this.integrate(strain, state, forces, tangent);
      return;
    }
    tangent.set(linear.tangent);
    applyStiffness(tangent, strain, forces, linear.preload);
  }

  summary(strain: Float64Array, state: number): SectionSummary {
    const linear = this.linearResponse(state);
    if (!linear) return this.integrate(strain, state, unusedForces, unusedTangent);
    applyStiffness(linear.tangent, strain, unusedForces, linear.preload);
    const work = (dotProduct(strain, unusedForces) + dotProduct(strain, linear.preload)) / 2;
    return { energy: linear.unstrained.energy + work, thickness: linear.unstrained.thickness };
  }

  recorder(pointCount: number): SectionRecorder {
    return new LayerRecorder(this, pointCount, this.properties.options.extrapolate);
  }

  /** Updates the law at one point of a layer, taking its strain from a height above the nodes. */
  fibre(
    strain: Float64Array,
    state: number,
    layer: number,
    index: number,
    height: number,
  ): ContinuumPoint {
    const { point, rule, law } = this.layers[layer];
    const { material } = point;
    material.temperature = this.stack.temperatureAt(layer, rule[index].share);
    material.previousTemperature = this.stack.previousTemperatureAt(layer, rule[index].share);
    material.stateOffset = state + this.layerStates[layer] + index * law.stateSize;
    clear(pointStrain);
    for (let i = 0; i < 3; i++) pointStrain[IN_PLANE[i]] = strain[i] + height * strain[BENDING + i];
    point.respond(pointStrain);
    return point;
  }

  /** Deformed over undeformed thickness, as of the last converged substep. */
  thicknessRatio(state: number): number {
    return this.thins ? 1 + this.cell.committed[state + this.stateSize - 1] : 1;
  }

  /** Undefined where the response is not linear. */
  private linearResponse(state: number): LayeredSection["linear"] | undefined {
    if (this.finite || this.nonlinear || this.stateSize > 0 || this.cell.initialState)
      return undefined;
    const { linear } = this;
    if (linear.version !== this.stack.version) {
      linear.unstrained = this.integrate(NO_STRAIN, state, linear.preload, linear.tangent);
      linear.version = this.stack.version;
    }
    return linear;
  }

  private integrate(
    strain: Float64Array,
    state: number,
    forces: Float64Array,
    tangent: Float64Array,
  ): SectionSummary {
    const { stack, increments } = this;
    const ratio = this.thicknessRatio(state);
    let [energy, thickness] = [0, 0];
    clear(forces);
    clear(tangent);
    for (let layer = 0; layer < this.layers.length; layer++) {
      const { rule } = this.layers[layer];
      for (let index = 0; index < rule.length; index++) {
        const z = ratio * stack.heightAt(layer, rule[index].share);
        const depth = rule[index].weight * stack.layerThickness(layer);
        const { material, stress, tangent: moduli } = this.fibre(strain, state, layer, index, z);
        for (let i = 0; i < 3; i++) {
          forces[i] += depth * stress[IN_PLANE[i]];
          forces[BENDING + i] += depth * z * stress[IN_PLANE[i]];
        }
        addPlaneStiffness(tangent, moduli, depth, depth * z, depth * z * z);
        energy += depth * material.energy;
        thickness += this.finite ? depth * Math.exp(material.strain[2]) : depth;
        raiseIncrements(increments, material);
      }
    }
    scaleRows(forces, 1, this.layup);
    scaleRows(tangent, STRAIN_COUNT, this.layup);
    energy += this.addShear(strain, forces, tangent);
    if (this.thins) this.cell.trial[state + this.stateSize - 1] = thickness / stack.thickness - 1;
    return { energy, thickness };
  }

  /** Returns the energy. */
  private addShear(strain: Float64Array, forces: Float64Array, tangent: Float64Array): number {
    const elastic = this.elastic();
    for (let i = SHEAR; i < STRAIN_COUNT; i++) {
      for (let j = SHEAR; j < STRAIN_COUNT; j++) {
        tangent[STRAIN_COUNT * i + j] = elastic[STRAIN_COUNT * i + j];
        forces[i] += elastic[STRAIN_COUNT * i + j] * strain[j];
      }
    }
    return (forces[SHEAR] * strain[SHEAR] + forces[SHEAR + 1] * strain[SHEAR + 1]) / 2;
  }
}
