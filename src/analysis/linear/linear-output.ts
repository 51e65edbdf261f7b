// The part of an element's results that a small motion adds to those of the base state. Kernels
// only report totals, so it is a difference quotient, which is exact for a linear kernel.

import { fieldSize, type OutputLayout, type PlacedField } from "../../elements/output.ts";
import { equivalentStrain } from "../../materials/tensor.ts";
import { composeRotations } from "../../support/rotation.ts";
import { pointAt } from "../../support/vector.ts";
import { writeKernelOutput } from "../recovery/substep-results.ts";
import { startsRotationVector } from "../system/dof-codes.ts";
import type { ElementCell } from "../system/element-cell.ts";

/** The size of the probing motion, as a share of the model's: for a kernel that is not linear, */
const SMALL_PROBE = 1e-7;
/** and for one that is, where it must drown the base in results such as principal stresses. */
const LARGE_PROBE = 1e4;
const TENSOR_SIZE = 6;

export function isLinear(cell: ElementCell): boolean {
  return !cell.group.kernel.nonlinear && !cell.loading.mesh.options.largeDeflection;
}

/** The multiple of a motion to probe with, given the ratio of the model's size to the motion's. */
export function probeFactor(cell: ElementCell, sizeRatio: number): number {
  return (isLinear(cell) ? LARGE_PROBE : SMALL_PROBE) * sizeRatio;
}

/** Adds a multiple of a motion to the cell's values. */
export function displace(cell: ElementCell, motion: Float64Array, factor: number): void {
  const { values } = cell;
  const { size, valueCodes } = cell.group;
  const finite = cell.loading.mesh.options.largeDeflection;
  for (let k = 0; k < size; k++) {
    if (!finite || !startsRotationVector(valueCodes, k)) {
      values[k] += factor * motion[k];
      continue;
    }
    const spin = pointAt(
      motion.slice(k, k + 3).map((angle) => factor * angle),
      0,
    );
    values.set(composeRotations(pointAt(values.subarray(k), 0), spin), k);
    k += 2;
  }
}

export function kernelRecord(cell: ElementCell): Float64Array {
  const record = new Float64Array(cell.group.kernel.layout.size);
  writeKernelOutput(cell, record);
  return record;
}

/** An equivalent strain is no linear function, so it follows the components that are. */
function renewEquivalents(field: PlacedField, probed: Float64Array, record: Float64Array): void {
  if (field.components[TENSOR_SIZE] !== "EQV") return;
  const end = field.offset + fieldSize(field);
  for (let at = field.offset; at < end; at += field.components.length) {
    const intensity = equivalentStrain(probed, at, 0);
    const scale = intensity > 0 ? probed[at + TENSOR_SIZE] / intensity : 0;
    record[at + TENSOR_SIZE] = scale * equivalentStrain(record, at, 0);
  }
}

/** Adds `factor` times the difference of two records. Fixed fields take the second's values. */
export function addDifference(
  layout: OutputLayout,
  record: Float64Array,
  [probed, base]: readonly [Float64Array, Float64Array],
  factor: number,
): void {
  for (const field of Object.values(layout.fields)) {
    const scale = field.quadratic ? factor ** 2 : factor;
    const { offset, fixed } = field;
    const end = offset + fieldSize(field);
    for (let k = offset; k < end; k++) {
      record[k] = fixed ? base[k] : record[k] + scale * (probed[k] - base[k]);
    }
    renewEquivalents(field, probed, record);
  }
}
