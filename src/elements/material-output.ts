// Carries what material points report to an element's nodes.
import {
  type MaterialLaw,
  type MaterialOutput,
  type MaterialPoint,
  TENSOR_COMPONENTS,
} from "../materials/material-law.ts";
import { equivalentStrain, STRAIN_COMPONENTS } from "../materials/tensor.ts";
import { type OutputField, type OutputLayout, outputIndex } from "./output.ts";
import type { NodeTransfer } from "./shapes/extrapolation.ts";

function tensorOutput(
  name: "stress" | "elasticStrain" | "thermalStrain",
  components: readonly string[],
): MaterialOutput {
  return {
    name,
    components,
    read(point, values, offset): void {
      const tensor = point[name];
      for (let k = 0; k < tensor.length; k++) values[offset + k] = tensor[k];
    },
  };
}

const BASIC_OUTPUTS: readonly MaterialOutput[] = [
  tensorOutput("stress", TENSOR_COMPONENTS),
  tensorOutput("elasticStrain", STRAIN_COMPONENTS),
  tensorOutput("thermalStrain", STRAIN_COMPONENTS),
];

const INELASTIC_STRAINS = ["plasticStrain", "creepStrain", "cracking"];

/** Stress, the strains and whatever else any of the laws reports, each placed in the same way. */
export function materialFields(
  laws: readonly MaterialLaw[],
  placement: Pick<OutputField, "nodes" | "layers" | "solid">,
): OutputField[] {
  return outputsOf(laws).map(({ name, components, mean }) => ({
    name,
    components,
    ...(!mean && placement),
  }));
}

/** A law's own output takes the place of a basic one with its name. */
function outputsOf(laws: readonly MaterialLaw[]): MaterialOutput[] {
  const outputs = [...BASIC_OUTPUTS, ...laws.flatMap((law) => law.outputs)];
  return [...new Map(outputs.map((output) => [output.name, output])).values()];
}

/** The results at the points of one element, or of one level of it. Made once for a kernel. */
export class PointResults {
  private readonly outputs: readonly MaterialOutput[];
  private readonly records: readonly Float64Array[];
  private readonly meanWeights: Float64Array;
  private temperature = 0;

  /** @param extrapolate The solution's `KernelOptions.extrapolate`. */
  constructor(
    private readonly law: MaterialLaw,
    private readonly pointCount: number,
    private readonly extrapolate?: boolean,
  ) {
    this.outputs = outputsOf([law]);
    this.meanWeights = new Float64Array(pointCount).fill(1 / pointCount);
    this.records = this.outputs.map(
      (output) => new Float64Array(pointCount * output.components.length),
    );
  }

  /** Keeps the results of a point that the law has just updated. */
  record(index: number, point: MaterialPoint): void {
    for (let k = 0; k < this.outputs.length; k++) {
      const output = this.outputs[k];
      output.read(point, this.records[k], index * output.components.length);
    }
    this.temperature = point.temperature;
  }

  /** The recorded values of one field, point after point, for a kernel to read or to turn. */
  recorded(name: string): Float64Array | undefined {
    return this.records[this.outputs.findIndex((output) => output.name === name)];
  }

  /**
   * Writes the fields that `materialFields` placed in `layout`. As in MAPDL, inelastic results are
   * copied from the nearest point, and so is everything in an element that has yielded or crept.
   */
  writeToNodes(
    transfer: NodeTransfer,
    layout: OutputLayout,
    values: Float64Array,
    level = 0,
  ): void {
    const extrapolate = this.extrapolate ?? !this.hasInelasticStrain();
    const { poisson } = this.law.elasticity(this.temperature);
    for (let k = 0; k < this.outputs.length; k++) {
      const { name, components, mean } = this.outputs[k];
      if (!layout.fields[name]) continue;
      const basic = k < BASIC_OUTPUTS.length;
      const weights = basic && extrapolate ? transfer.extrapolated : transfer.copied;
      const start = outputIndex(layout.fields[name], 0, level);
      const width = components.length;
      this.transferField(mean ? this.meanWeights : weights, this.records[k], width, values, start);
      if (components !== STRAIN_COMPONENTS) continue;
      for (let at = start; at < start + transfer.nodeCount * width; at += width) {
        values[at + 6] = equivalentStrain(values, at, basic ? poisson : 0.5);
      }
    }
  }

  private transferField(
    weights: Float64Array,
    record: Float64Array,
    width: number,
    values: Float64Array,
    start: number,
  ): void {
    const { pointCount } = this;
    const nodeCount = weights.length / pointCount;
    for (let node = 0; node < nodeCount; node++) {
      for (let c = 0; c < width; c++) {
        let total = 0;
        for (let p = 0; p < pointCount; p++) {
          total += weights[node * pointCount + p] * record[p * width + c];
        }
        values[start + node * width + c] = total;
      }
    }
  }

  private hasInelasticStrain(): boolean {
    for (let k = BASIC_OUTPUTS.length; k < this.outputs.length; k++) {
      if (!INELASTIC_STRAINS.includes(this.outputs[k].name)) continue;
      if (this.records[k].some((value) => value !== 0)) return true;
    }
    return false;
  }
}
