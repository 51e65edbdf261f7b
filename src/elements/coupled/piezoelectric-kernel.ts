// A linear piezoelectric solid. Its values are the displacements and then the voltages, and the
// force that works through a voltage is the negative of a charge.

import { MaterialPoint } from "../../materials/material-law.ts";
import { COMPONENT_AT } from "../../materials/tensor.ts";
import { condense, recoverCondensed } from "../../numerics/dense/condensation.ts";
import { multiply, multiplyVector } from "../../numerics/dense/matrix.ts";
import { dotProduct } from "../../numerics/dense/vectors.ts";
import { sameItems } from "../../support/same.ts";
import { GLOBAL_AXES, outOfAxes, pointAt } from "../../support/vector.ts";
import { ContinuumMass } from "../continuum/continuum-mass.ts";
import type { Formulation } from "../continuum/formulation.ts";
import type { Domain } from "../diffusion/domain.ts";
import type { VectorOutput } from "../diffusion/vector-output.ts";
import type { Cell, InertiaField, Kernel, Response } from "../kernel.ts";
import { materialFields, PointResults } from "../material-output.ts";
import { type OutputLayout, outputLayout, STRAIN_ENERGY_FIELD } from "../output.ts";
import type { NodeTransfer } from "../shapes/extrapolation.ts";
import { type Face, faceOf, gatherPositions } from "../shapes/face.ts";
import { PressureLoader } from "../shapes/pressure.ts";
import { interpolateAt, type ShapeSample, sampleShape } from "../shapes/quadrature.ts";
import { cornerShape } from "../shapes/shape.ts";
import { TOPOLOGIES } from "../topology.ts";
import { PIEZO_SIZE, type PiezoelectricLaw } from "./piezoelectric-law.ts";
import { PiezoelectricStrains } from "./piezoelectric-strains.ts";

/** At the point last visited: (ε less the thermal strain, ∇V), and (σ, D). */
const strain = new Float64Array(PIEZO_SIZE);
const stress = new Float64Array(PIEZO_SIZE);

export class PiezoelectricKernel implements Kernel {
  /** Left to the element that holds it, since its values do not run node by node. */
  readonly nodeDofs = [];
  readonly stateSize = 0;
  readonly nonlinear = false;
  readonly layout: OutputLayout;
  private readonly strains: PiezoelectricStrains;
  private readonly samples: readonly ShapeSample[];
  private readonly inertia: ContinuumMass;
  private readonly pressure: PressureLoader;
  private readonly faces: readonly (Face | undefined)[];
  private readonly material = new MaterialPoint();
  private readonly results: PointResults;
  private readonly transfer: NodeTransfer;
  /** With the incompatible modes. */
  private readonly values: Float64Array;
  private readonly stiffness: Float64Array;
  private readonly thermalLoad: Float64Array;
  private condensedFor: Pick<Cell, "number" | "coordinates" | "temperatures"> | undefined;

  constructor(
    private readonly domain: Domain,
    private readonly formulation: Formulation,
    private readonly law: PiezoelectricLaw,
    private readonly vectors: VectorOutput,
  ) {
    const { shape, depth, rule } = formulation;
    this.strains = new PiezoelectricStrains(domain, formulation);
    const { nodalSize, size } = this.strains;
    this.samples = sampleShape(shape, rule);
    this.inertia = new ContinuumMass(formulation, shape.dimension, nodalSize);
    this.pressure = new PressureLoader(shape.dimension, nodalSize, depth);
    this.faces = TOPOLOGIES[shape.topology].sides.map((side) => faceOf(shape, side));
    this.results = new PointResults(law.elastic, rule.length);
    this.transfer = domain.region.transfer();
    this.values = new Float64Array(size);
    this.thermalLoad = new Float64Array(size);
    this.stiffness = new Float64Array(size * size);
    this.layout = outputLayout([
      ...materialFields([law.elastic], { nodes: cornerShape(shape).nodes }),
      vectors.field("electricField"),
      vectors.field("electricFlux"),
      STRAIN_ENERGY_FIELD,
    ]);
  }

  evaluate(cell: Cell, { force, load, tangent }: Response): void {
    const { nodalSize, size } = this.strains;
    this.update(cell, tangent !== undefined);
    this.addForces(cell, force, nodalSize, 1);
    this.addPressures(cell, load);
    for (let i = 0; tangent && i < nodalSize; i++) {
      for (let j = 0; j < nodalSize; j++)
        tangent[i * nodalSize + j] += this.stiffness[i * size + j];
    }
  }

  mass(cell: Cell, matrix: Float64Array, lumped: boolean): void {
    this.inertia.add(cell, matrix, lumped);
  }

  inertiaLoad(cell: Cell, field: InertiaField, load: Float64Array): void {
    this.inertia.addInertiaLoad(cell, field, load);
  }

  /** ∫ ∇Nₐ · σ ∇N_b on each displacement, from the rows of the voltages' gradients. */
  stressStiffness(cell: Cell, matrix: Float64Array): void {
    const { nodalSize, size, matrices } = this.strains;
    const { functionCount: count, region } = this.domain;
    const { dimension } = this.formulation.shape;
    this.update(cell, false);
    for (const [point, rows] of matrices.entries()) {
      this.visit(cell, point);
      const slope = (f: number, axis: number): number =>
        rows[(6 + axis) * size + dimension * count + f];
      const hoop = (f: number): number => (dimension === 2 ? rows[2 * size + 2 * f] : 0);
      for (let a = 0; a < count; a++) {
        for (let b = 0; b < count; b++) {
          let entry = 0;
          for (let k = 0; k < 9; k++)
            entry += slope(a, k % 3) * stress[COMPONENT_AT[k]] * slope(b, Math.floor(k / 3));
          const at = dimension * (a * nodalSize + b);
          for (let i = 0; i < dimension; i++)
            matrix[at + i * (nodalSize + 1)] += region.weights[point] * entry;
          matrix[at] += region.weights[point] * hoop(a) * stress[2] * hoop(b);
        }
      }
    }
  }

  output(cell: Cell, record: Float64Array): void {
    const { fields } = this.layout;
    const { region, axes = GLOBAL_AXES } = this.domain;
    const { material } = this;
    this.update(cell, false);
    for (let point = 0; point < region.weights.length; point++) {
      this.visit(cell, point);
      material.temperature = this.law.point.temperature;
      for (let k = 0; k < 6; k++) {
        material.stress[k] = stress[k];
        material.elasticStrain[k] = strain[k];
        material.thermalStrain[k] = this.law.point.thermalStrain[k];
      }
      this.results.record(point, material);
      const [gradient, flux] = [strain, stress].map(
        (own) => new Float64Array(outOfAxes(axes, pointAt(own, 2))),
      );
      this.vectors.add(point, gradient, -1, record, fields.electricField);
      this.vectors.add(point, flux, 1, record, fields.electricFlux);
      const work = dotProduct(material.stress, material.elasticStrain) - dotProduct(gradient, flux);
      record[fields.strainEnergy.offset] += (region.weights[point] * work) / 2;
    }
    this.results.writeToNodes(this.transfer, this.layout, record);
  }

  /** Measures the element, and brings its incompatible modes into balance. */
  private update(cell: Cell, withStiffness: boolean): void {
    const { values, stiffness, thermalLoad } = this;
    const { nodalSize, size } = this.strains;
    this.domain.enter(cell);
    // A sweep of frequencies asks for many states of one element in a row.
    if (withStiffness || !this.isCondensedFor(cell)) this.condenseModes(cell, withStiffness);
    values.set(cell.values.subarray(0, nodalSize));
    recoverCondensed(stiffness, size, nodalSize, values, thermalLoad);
  }

  private isCondensedFor({ number, coordinates, temperatures }: Cell): boolean {
    const last = this.condensedFor;
    return (
      last?.number === number &&
      sameItems(last.coordinates, coordinates) &&
      sameItems(last.temperatures, temperatures)
    );
  }

  private condenseModes(cell: Cell, withStiffness: boolean): void {
    const { values, stiffness, strains, thermalLoad } = this;
    const { nodalSize, size } = strains;
    this.condensedFor = undefined;
    strains.measure(cell);
    values.fill(0);
    if (withStiffness || size > nodalSize) this.findStiffness(cell, withStiffness ? 0 : nodalSize);
    thermalLoad.fill(0);
    if (size > nodalSize) this.addForces(cell, thermalLoad, size, -1);
    condense(stiffness, size, nodalSize, thermalLoad);
    this.condensedFor = {
      number: cell.number,
      coordinates: cell.coordinates.slice(),
      temperatures: cell.temperatures.slice(),
    };
  }

  /** The rows before `firstRow` are left zero. */
  private findStiffness(cell: Cell, firstRow: number): void {
    const { stiffness } = this;
    const { size, matrices } = this.strains;
    stiffness.fill(0);
    for (const [point, rows] of matrices.entries()) {
      this.visit(cell, point);
      const responses = multiply(this.law.matrix, rows, PIEZO_SIZE, PIEZO_SIZE, size);
      for (let start = 0; start < rows.length; start += size) {
        for (let i = firstRow; i < size; i++) {
          const factor = this.domain.region.weights[point] * rows[start + i];
          if (factor === 0) continue;
          for (let j = 0; j < size; j++) stiffness[i * size + j] += factor * responses[start + j];
        }
      }
    }
  }

  private visit(cell: Cell, point: number): void {
    const { law } = this;
    const { size, matrices } = this.strains;
    law.visit(interpolateAt(this.formulation.shape, this.samples[point], cell.temperatures));
    multiplyVector(matrices[point], this.values, PIEZO_SIZE, size, strain);
    for (let i = 0; i < 6; i++) strain[i] -= law.point.thermalStrain[i];
    if (this.formulation.idealization === "planeStress")
      strain[2] = dotProduct(law.thinning, strain);
    multiplyVector(law.matrix, strain, PIEZO_SIZE, PIEZO_SIZE, stress);
  }

  private addForces(cell: Cell, force: Float64Array, count: number, sign: number): void {
    const { size, matrices } = this.strains;
    for (const [point, rows] of matrices.entries()) {
      this.visit(cell, point);
      for (let k = 0; k < PIEZO_SIZE; k++) {
        const factor = sign * this.domain.region.weights[point] * stress[k];
        for (let i = 0; i < count; i++) force[i] += factor * rows[k * size + i];
      }
    }
  }

  private addPressures(cell: Cell, load: Float64Array): void {
    const { shape } = this.formulation;
    for (const applied of cell.faceLoads) {
      const face = this.faces[applied.face - 1];
      if (!face || applied.label !== "PRES") continue;
      const positions = new Float64Array(3 * shape.nodes.length);
      gatherPositions(shape, cell.coordinates, positions);
      this.pressure.addForces(face, positions, applied.values, load, this.strains.orientation);
    }
  }
}
