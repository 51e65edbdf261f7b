// An axisymmetric shell with two or three nodes.
import { congruence, multiply, multiplyVector } from "../../numerics/dense/matrix.ts";
import { splitVectors } from "../../numerics/dense/vectors.ts";
import type { Axes } from "../../support/vector.ts";
import type { Dof } from "../dofs.ts";
import type { Cell, InnerNode } from "../kernel.ts";
import { type Face, faceOf } from "../shapes/face.ts";
import { NodalMass } from "../shapes/nodal-mass.ts";
import { PressureLoader } from "../shapes/pressure.ts";
import { gaussRule, type Quadrature, sampleShape } from "../shapes/quadrature.ts";
import { type Shape, shapeOf } from "../shapes/shape.ts";
import { cornerWeights, type ShellKinematics, SLENDERNESS } from "./kinematics.ts";
import { MeridianPoint, meridianAxes } from "./meridian.ts";
import {
  FIELD_COUNT,
  type Frame,
  RevolvedStrains,
  SLOPE_X,
  SLOPE_Y,
  SPREAD,
  TURN,
  TURN_SLOPE,
  TWIST,
} from "./revolved-strains.ts";
import { type ShellSection, STRAIN_COUNT } from "./section.ts";
import { Stations } from "./stations.ts";

export interface RevolvedFormulation {
  /** The middle node: the element's own third, one that it adds, or none. */
  readonly middle: "given" | "inner" | "none";
  /** UX and UY, then any UZ, then any ROTZ. */
  readonly dofs: readonly Dof[];
  /** Makes transverse shear as stiff as it may be, however thick the shell. */
  readonly thin?: boolean;
}

const fields = new Float64Array(FIELD_COUNT);

export class RevolvedKinematics implements ShellKinematics {
  readonly shape: Shape;
  readonly nodeDofs: readonly (readonly Dof[])[];
  readonly innerNodes: readonly InnerNode[] | undefined;
  readonly rule: Quadrature;
  readonly stations: Stations;
  readonly curved: boolean;
  shearScale = 1;
  private readonly stride: number;
  private readonly bends: boolean;
  private readonly points: readonly MeridianPoint[];
  private readonly massPoints: readonly MeridianPoint[];
  /** For each point, the derivative of each field by the values. */
  private readonly gradients: readonly Float64Array[];
  /** The same, field by field. */
  private readonly gradientRows: readonly Float64Array[][];
  private readonly strainRows: Float64Array;
  /** At the middle, then at each corner. */
  private readonly axesPoints: readonly MeridianPoint[];
  private readonly frames: Frame[] = [];
  private readonly reference: Float64Array;
  private readonly positions: Float64Array;
  private readonly strains: RevolvedStrains;
  private readonly face: Face;
  private readonly loader: PressureLoader;

  constructor(
    private readonly formulation: RevolvedFormulation,
    private readonly finite: boolean,
  ) {
    const { middle, dofs } = formulation;
    const shape = shapeOf(middle === "none" ? "line2" : "line3", "line");
    const count = shape.nodes.length;
    const size = count * dofs.length;
    const pointsOf = (rule: Quadrature): MeridianPoint[] =>
      sampleShape(shape, rule).map((sample) => new MeridianPoint(sample));
    this.shape = shape;
    this.stride = dofs.length;
    this.bends = dofs.includes("ROTZ");
    this.curved = middle === "given";

    this.nodeDofs = middle === "given" ? [dofs, dofs, dofs] : [dofs, dofs];
    this.innerNodes = middle === "inner" ? [{ weights: [0.5, 0.5], dofs }] : undefined;
    this.rule = gaussRule(count - 1);
    this.stations = new Stations(this.rule.length, STRAIN_COUNT, size);
    this.points = pointsOf(this.rule);
    this.massPoints = pointsOf(gaussRule(count));
    this.gradients = this.points.map(() => new Float64Array(FIELD_COUNT * size));
    this.gradientRows = this.gradients.map((gradient) => splitVectors(gradient, size));
    this.strainRows = new Float64Array(STRAIN_COUNT * size);
    this.axesPoints = pointsOf([[0], ...shape.places].map((place) => ({ place, weight: 0 })));
    this.reference = new Float64Array(3 * count);
    this.positions = finite ? this.reference.slice() : this.reference;
    this.strains = new RevolvedStrains(finite, this.bends);
    this.face = faceOf(shape, [0, 1]) as Face;
    this.loader = new PressureLoader(this.stride, size, "revolved");
  }

  deform(cell: Cell, section: ShellSection): void {
    this.place(cell);
    for (let p = 0; p < this.points.length; p++) {
      const point = this.points[p].locate(this.reference, 3, cell.number);
      this.stations.weights[p] = point.area;
      this.findGradients(p);
      multiplyVector(this.gradients[p], cell.values, FIELD_COUNT, this.stations.size, fields);
      this.frames[p] = this.strains.measure(point, fields, this.stations.strains[p]);
    }
    const limit = ((SLENDERNESS * section.thickness) / (2 * this.points[0].length)) ** 2;
    this.shearScale = this.formulation.thin ? limit : Math.min(1, limit);
  }

  linearize(): void {
    const { operators, length, size } = this.stations;
    for (let p = 0; p < this.points.length; p++) {
      const slopes = this.strains.slopes(this.points[p], this.frames[p]);
      const rows = multiply(
        slopes,
        this.gradients[p],
        STRAIN_COUNT,
        FIELD_COUNT,
        size,
        this.strainRows,
      );
      for (let strain = 0; strain < STRAIN_COUNT; strain++) {
        for (let k = 0; k < size; k++)
          operators[k * length + p * STRAIN_COUNT + strain] = rows[strain * size + k];
      }
    }
  }

  addStressStiffness(matrix: Float64Array): void {
    const { size, stresses, weights } = this.stations;
    for (const [p, point] of this.points.entries()) {
      const hessian = this.strains.hessian(point, this.frames[p], stresses[p]);
      const part = congruence(hessian, this.gradients[p], FIELD_COUNT, size);
      for (let k = 0; k < part.length; k++) matrix[k] += weights[p] * part[k];
    }
  }

  /** Face 1 is the top, and pushes against the normal. */
  addLoads(cell: Cell, load: Float64Array): void {
    for (const { face, values } of cell.faceLoads) {
      this.loader.addForces(
        this.face,
        this.positions,
        this.atNodes(values),
        load,
        face === 1 ? 1 : -1,
      );
    }
  }

  addLoadStiffness(cell: Cell, matrix: Float64Array): void {
    for (const { face, values } of cell.faceLoads) {
      this.loader.addStiffness(
        this.face,
        this.positions,
        this.atNodes(values),
        matrix,
        face === 1 ? 1 : -1,
      );
    }
  }

  axesAt(corner?: number): Axes {
    const point = this.axesPoints[corner === undefined ? 0 : corner + 1];
    const { cosine, sine } = point.locate(this.positions, 3, 0);
    return meridianAxes(cosine, sine);
  }

  addMass(cell: Cell, section: ShellSection, matrix: Float64Array, lumped: boolean): void {
    const { stride, shape } = this;
    const { size } = this.stations;
    const [moving, turning] = [0, 1].map(() => new NodalMass(shape.nodes.length));
    this.place(cell);
    for (const point of this.massPoints) {
      const { values, place } = point.sample;
      section.locate(cornerWeights(shape, place));
      const [mass, moment, rotary] = section.inertia();
      const { area } = point.locate(this.reference, 3, cell.number);
      moving.addPoint(values, area * mass);
      turning.addPoint(values, area * rotary);
      if (this.bends && !lumped && moment !== 0) this.addOffsetMass(point, area * moment, matrix);
    }
    moving.addTo(matrix, size, stride, 0, this.bends ? stride - 1 : stride, lumped);
    if (this.bends && !lumped) turning.addTo(matrix, size, stride, stride - 1, stride, false);
  }

  /** A point at a height z moves by -z φ along the tangent. */
  private addOffsetMass(point: MeridianPoint, moment: number, matrix: Float64Array): void {
    const { stride } = this;
    const { size } = this.stations;
    const { values } = point.sample;
    for (let a = 0; a < values.length; a++) {
      for (let b = 0; b < values.length; b++) {
        const turn = stride * b + stride - 1;
        for (const [i, along] of [point.cosine, point.sine].entries()) {
          const term = -moment * values[a] * values[b] * along;
          matrix[(stride * a + i) * size + turn] += term;
          matrix[turn * size + stride * a + i] += term;
        }
      }
    }
  }

  private atNodes(pressures: Float64Array): Float64Array {
    if (this.formulation.middle !== "inner") return pressures;
    return Float64Array.of(pressures[0], pressures[1], (pressures[0] + pressures[1]) / 2);
  }

  private place({ coordinates, values }: Cell): void {
    const { reference, positions, stride } = this;
    for (let k = 0; k < reference.length; k++) {
      const inner = k >= 6 && this.formulation.middle === "inner";
      reference[k] = inner ? (coordinates[k - 6] + coordinates[k - 3]) / 2 : coordinates[k];
      if (this.finite && k % 3 < 2)
        positions[k] = reference[k] + values[stride * Math.floor(k / 3) + (k % 3)];
    }
  }

  private findGradients(p: number): void {
    const { stride } = this;
    const { sample, length, radius, cosine } = this.points[p];
    const rows = this.gradientRows[p];
    const twists = this.formulation.dofs.includes("UZ");
    for (let a = 0; a < sample.values.length; a++) {
      const value = sample.values[a];
      const slope = sample.derivatives[a] / length;
      rows[SLOPE_X][stride * a] = slope;
      rows[SLOPE_Y][stride * a + 1] = slope;
      rows[SPREAD][stride * a] = value / radius;
      if (twists) rows[TWIST][stride * a + 2] = (value * cosine) / radius - slope;
      if (!this.bends) continue;
      rows[TURN][stride * a + stride - 1] = value;
      rows[TURN_SLOPE][stride * a + stride - 1] = slope;
    }
  }
}
