import { indices } from "../../support/lists.ts";
import { GLOBAL_AXES } from "../../support/vector.ts";
import type { KernelOptions } from "../element-type.ts";
import type { Cell } from "../kernel.ts";
import { materialFields, PointResults } from "../material-output.ts";
import {
  AXES_FIELD,
  LEVELS_PER_LAYER,
  layerAnglesField,
  type OutputLayout,
  outputLayout,
  STRAIN_ENERGY_FIELD,
  VOLUME_FIELD,
} from "../output.ts";
import { type NodeTransfer, nodeTransfer } from "../shapes/extrapolation.ts";
import { cornerShape, type Shape, shapeOf } from "../shapes/shape.ts";
import type { ContinuumState } from "./continuum-state.ts";
import type { Formulation } from "./formulation.ts";

/** Writes an element's results at its corners or, for layers, at those of each level. */
export class ContinuumOutput {
  readonly layout: OutputLayout;
  private readonly corners: readonly number[];
  private readonly angles: readonly number[];
  private readonly transfer: NodeTransfer;
  /** One for each level; a homogeneous element has a single one. */
  private readonly levels: readonly PointResults[];
  private readonly pointsPerLevel: number;

  constructor(
    formulation: Formulation,
    private readonly state: ContinuumState,
    options: KernelOptions,
  ) {
    const { shape, layers, layered } = formulation;
    const levelCount = layered ? LEVELS_PER_LAYER * layers.length : 1;
    const spread = layered ? layerShape(shape) : shape;
    this.pointsPerLevel = state.points.length / levelCount;
    const rule = state.samples.slice(0, this.pointsPerLevel).map(({ place, weight }) => ({
      place: place.slice(0, spread.dimension),
      weight,
    }));
    this.corners = cornerShape(shape).nodes;
    const transfer = nodeTransfer(spread, rule);
    this.transfer = layered ? onBothFaces(transfer) : transfer;
    this.angles = layered ? layers.map(({ angle }) => angle) : [];
    this.levels = indices(levelCount).map((level) => {
      const { law } = state.points[level * this.pointsPerLevel];
      return new PointResults(law, this.pointsPerLevel, options.extrapolate);
    });
    const placement = {
      nodes: this.corners,
      ...(layered && { layers: layers.length, solid: true }),
    };
    // Zeros for thermal strain would be a fifth of a record, and a missing strain reads as zero.
    const expands = layers.some(({ law }) => !law.neverExpands);
    this.layout = outputLayout([
      ...materialFields(
        layers.map(({ law }) => law),
        placement,
      ).filter(({ name }) => expands || name !== "thermalStrain"),
      { name: "temperature", components: [""], nodes: this.corners, fixed: true },
      VOLUME_FIELD,
      STRAIN_ENERGY_FIELD,
      AXES_FIELD,
      ...(layered ? [layerAnglesField(layers.length)] : []),
    ]);
  }

  /** Call just after the state has been updated for the cell. */
  write(cell: Cell, values: Float64Array): void {
    const { layout, pointsPerLevel, corners } = this;
    const { points, geometry } = this.state;
    const { volume, strainEnergy, temperature } = layout.fields;
    for (let level = 0; level < this.levels.length; level++) {
      const results = this.levels[level];
      for (let k = 0; k < pointsPerLevel; k++) {
        results.record(k, points[level * pointsPerLevel + k].material);
      }
      results.writeToNodes(this.transfer, layout, values, level);
    }
    for (let p = 0; p < points.length; p++) {
      values[volume.offset] += geometry.volumes[p] * points[p].volumeRatio;
      values[strainEnergy.offset] += geometry.volumes[p] * points[p].material.energy;
    }
    for (let k = 0; k < corners.length; k++) {
      values[temperature.offset + k] = cell.temperatures[corners[k]];
    }
    if (this.angles.length > 0) values.set(this.angles, layout.fields.layerAngles.offset);
    this.writeAxes(values, layout.fields.axes.offset);
  }

  /** Under large deflection the axes turn with the mean rotation of the points. */
  private writeAxes(values: Float64Array, offset: number): void {
    const axes = this.state.axes ?? GLOBAL_AXES;
    for (const { logarithm, deformation } of this.state.points) {
      if (!logarithm || !deformation) {
        for (let k = 0; k < 3; k++) values.set(axes[k], offset + 3 * k);
        return;
      }
      const rotation = logarithm.rotation(deformation);
      for (let k = 0; k < 3; k++) {
        for (let i = 0; i < 3; i++) {
          for (let j = 0; j < 3; j++)
            values[offset + 3 * k + i] += rotation[3 * i + j] * axes[k][j];
        }
      }
    }
    orthonormalize(values, offset);
  }
}

/** Gives a level's values to the bottom corners and to the top ones. */
function onBothFaces({ nodeCount, extrapolated, copied }: NodeTransfer): NodeTransfer {
  return {
    nodeCount: 2 * nodeCount,
    extrapolated: Float64Array.of(...extrapolated, ...extrapolated),
    copied: Float64Array.of(...copied, ...copied),
  };
}

function layerShape(solid: Shape): Shape {
  return shapeOf("quad4", solid.form === "brick" ? "quadrilateral" : "triangle");
}

/** Gram-Schmidt on three directions that lie end to end from `offset` on. */
function orthonormalize(values: Float64Array, offset: number): void {
  for (let row = offset; row < offset + 9; row += 3) {
    for (let earlier = offset; earlier < row; earlier += 3) {
      let along = 0;
      for (let i = 0; i < 3; i++) along += values[row + i] * values[earlier + i];
      for (let i = 0; i < 3; i++) values[row + i] -= along * values[earlier + i];
    }
    const length = Math.hypot(values[row], values[row + 1], values[row + 2]);
    for (let i = 0; i < 3; i++) values[row + i] /= length;
  }
}
