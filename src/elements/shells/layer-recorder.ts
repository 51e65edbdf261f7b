// Results at the bottom, middle and top of each layer.

import type { MaterialPoint } from "../../materials/material-law.ts";
import { times } from "../../support/lists.ts";
import { sinCosDegrees } from "../../support/vector.ts";
import { materialFields, PointResults } from "../material-output.ts";
import {
  LEVELS_PER_LAYER,
  layerAnglesField,
  type OutputField,
  type OutputLayout,
} from "../output.ts";
import type { NodeTransfer } from "../shapes/extrapolation.ts";
import { XZ, YZ } from "./layer.ts";
import type { LayeredSection } from "./layered-section.ts";
import { type SectionRecorder, type SectionSummary, SHEAR } from "./section.ts";

export class LayerRecorder implements SectionRecorder {
  private readonly levels: readonly PointResults[];

  constructor(
    private readonly section: LayeredSection,
    pointCount: number,
    extrapolate: boolean | undefined,
  ) {
    this.levels = section.layers.flatMap(({ law }) =>
      times(LEVELS_PER_LAYER, () => new PointResults(law, pointCount, extrapolate)),
    );
  }

  fields(nodes: readonly number[]): OutputField[] {
    const { layers } = this.section;
    const laws = layers.map(({ law }) => law);
    const fields = materialFields(laws, { nodes, layers: layers.length });
    const turned = layers.some(({ angle }) => angle !== 0);
    return turned ? [...fields, layerAnglesField(layers.length)] : fields;
  }

  record(point: number, strain: Float64Array, state: number, forces: Float64Array): SectionSummary {
    const { section } = this;
    const ratio = section.thicknessRatio(state);
    for (let level = 0; level < this.levels.length; level++) {
      const layer = Math.floor(level / LEVELS_PER_LAYER);
      const { rule } = section.layers[layer];
      const index = ((level % LEVELS_PER_LAYER) * (rule.length - 1)) / 2;
      const height = this.givenHeight(level) ?? section.stack.heightAt(layer, rule[index].share);
      const { material } = section.fibre(strain, state, layer, index, ratio * height);
      this.setTransverseShear(material, layer, (level % LEVELS_PER_LAYER) / 2, forces);
      this.levels[level].record(point, material);
    }
    return section.summary(strain, state);
  }

  write(transfer: NodeTransfer, layout: OutputLayout, values: Float64Array): void {
    for (let level = 0; level < this.levels.length; level++) {
      this.levels[level].writeToNodes(transfer, layout, values, level);
    }
    const angles = layout.fields.layerAngles;
    if (!angles) return;
    for (const [k, { angle }] of this.section.layers.entries()) values[angles.offset + k] = angle;
  }

  private givenHeight(level: number): number | undefined {
    const { fibres } = this.section.layup;
    if (level === 0 && fibres?.bottom) return -fibres.bottom;
    return level === this.levels.length - 1 && fibres?.top ? fibres.top : undefined;
  }

  /** Spreads the shear forces through the thickness as equilibrium asks. */
  private setTransverseShear(
    { stress, elasticStrain, temperature }: MaterialPoint,
    layer: number,
    share: number,
    forces: Float64Array,
  ): void {
    if (forces[SHEAR] === 0 && forces[SHEAR + 1] === 0) return;
    const laminate = this.section.laminate.update();
    const { angle, law } = this.section.layers[layer];
    const alongX = forces[SHEAR] * laminate.shearStressAt(0, layer, share);
    const alongY = forces[SHEAR + 1] * laminate.shearStressAt(1, layer, share);
    const [sine, cosine] = sinCosDegrees(angle);
    const { shear } = law.elasticity(temperature);
    stress[XZ] = cosine * alongX + sine * alongY;
    stress[YZ] = cosine * alongY - sine * alongX;
    elasticStrain[XZ] = stress[XZ] / shear[2];
    elasticStrain[YZ] = stress[YZ] / shear[1];
  }
}
