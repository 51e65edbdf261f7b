import type { Cell, InertiaField } from "../kernel.ts";
import { ShapeGeometry } from "../shapes/geometry.ts";
import { NodalMass } from "../shapes/nodal-mass.ts";
import { interpolateAt, sampleShape } from "../shapes/quadrature.ts";
import { type Formulation, layerOfPoint } from "./formulation.ts";

export class ContinuumMass {
  private readonly geometry: ShapeGeometry;
  private readonly nodal: NodalMass;
  private readonly place = new Float64Array(3);
  private readonly acceleration = new Float64Array(3);

  constructor(
    private readonly formulation: Formulation,
    private readonly stride: number,
    private readonly size: number,
  ) {
    const { shape, massRule, depth } = formulation;
    this.geometry = new ShapeGeometry(shape, sampleShape(shape, massRule), depth);
    this.nodal = new NodalMass(shape.nodes.length);
  }

  add(cell: Cell, matrix: Float64Array, lumped: boolean): void {
    const { stride, size, nodal } = this;
    const twisting = this.formulation.idealization === "twisting";
    this.geometry.measureVolumes(cell.coordinates, cell.number);
    this.integrate(cell, 0);
    nodal.addTo(matrix, size, stride, 0, twisting ? 2 : stride, lumped);
    if (!twisting) return;
    this.integrate(cell, 2);
    nodal.addTo(matrix, size, stride, 2, 3, lumped);
  }

  /** Adds -∫ N ρ a. A twist moves a point along -z. */
  addInertiaLoad(cell: Cell, field: InertiaField, load: Float64Array): void {
    const { stride, place, acceleration } = this;
    const { shape, idealization } = this.formulation;
    const { samples, radii } = this.geometry;
    this.geometry.measureVolumes(cell.coordinates, cell.number);
    for (let p = 0; p < samples.length; p++) {
      const { values } = samples[p];
      const mass = this.massAt(cell, p);
      if (!field.isUniform) this.geometry.locate(p, place);
      field.accelerationAt(place[0], place[1], place[2], acceleration);
      if (idealization === "twisting") acceleration[2] *= -radii[p];
      for (let i = 0; i < stride; i++) {
        const force = mass * acceleration[i];
        if (force === 0) continue;
        for (let a = 0; a < shape.nodes.length; a++) load[stride * a + i] -= force * values[a];
      }
    }
  }

  private massAt(cell: Cell, p: number): number {
    const { formulation } = this;
    const { samples, volumes } = this.geometry;
    const { density } = formulation.layers[layerOfPoint(formulation, p, samples.length)];
    return density(interpolateAt(formulation.shape, samples[p], cell.temperatures)) * volumes[p];
  }

  private integrate(cell: Cell, radiusPower: number): void {
    const { samples, radii } = this.geometry;
    this.nodal.clear();
    for (let p = 0; p < samples.length; p++) {
      this.nodal.addPoint(samples[p].values, this.massAt(cell, p) * radii[p] ** radiusPower);
    }
  }
}
