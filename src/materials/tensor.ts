// Symmetric tensors as six components: xx, yy, zz, xy, yz, xz.
import { symmetricEigen3 } from "../numerics/dense/eigen3.ts";
import { TENSOR_COMPONENTS } from "./material-law.ts";

const halved = new Float64Array(6);

export const STRAIN_COMPONENTS: readonly string[] = [...TENSOR_COMPONENTS, "EQV"];

/** The two axes of each component. */
export const FIRST_AXIS = [0, 1, 2, 0, 1, 0] as const;
export const SECOND_AXIS = [0, 1, 2, 1, 2, 2] as const;

/** The component at row i and column j: [3 * i + j]. */
export const COMPONENT_AT = [0, 3, 5, 3, 1, 4, 5, 4, 2] as const;

export function trace(tensor: Float64Array): number {
  return tensor[0] + tensor[1] + tensor[2];
}

function distortion(values: Float64Array, at: number, shearWeight: number): number {
  const xy = values[at] - values[at + 1];
  const yz = values[at + 1] - values[at + 2];
  const zx = values[at + 2] - values[at];
  const shear = values[at + 3] ** 2 + values[at + 4] ** 2 + values[at + 5] ** 2;
  return Math.sqrt((xy * xy + yz * yz + zx * zx) / 2 + shearWeight * shear);
}

export function vonMises(stress: Float64Array, at = 0): number {
  return distortion(stress, at, 3);
}

/** Equals the axial strain of a bar with this Poisson's ratio. */
export function equivalentStrain(strain: Float64Array, at: number, poisson: number): number {
  return distortion(strain, at, 0.75) / (1 + poisson);
}

/**
 * Writes the 6 x 6 matrix T that takes strains into the axes whose directions are the rows of the
 * 3 x 3 `axes`. Tᵀ takes stresses back out of them, and Tᵀ D T a tangent.
 */
export function strainRotation(axes: ArrayLike<number>, rotation: Float64Array): void {
  for (let row = 0; row < 6; row++) {
    const a = 3 * FIRST_AXIS[row];
    const b = 3 * SECOND_AXIS[row];
    const factor = row < 3 ? 0.5 : 1;
    const ax = axes[a];
    const ay = axes[a + 1];
    const az = axes[a + 2];
    const bx = axes[b];
    const by = axes[b + 1];
    const bz = axes[b + 2];
    rotation[6 * row] = 2 * factor * ax * bx;
    rotation[6 * row + 1] = 2 * factor * ay * by;
    rotation[6 * row + 2] = 2 * factor * az * bz;
    rotation[6 * row + 3] = factor * (ax * by + ay * bx);
    rotation[6 * row + 4] = factor * (ay * bz + az * by);
    rotation[6 * row + 5] = factor * (ax * bz + az * bx);
  }
}

/** result = A v, for a 6 x 6 matrix. */
export function apply6(matrix: Float64Array, vector: Float64Array, result: Float64Array): void {
  const v0 = vector[0];
  const v1 = vector[1];
  const v2 = vector[2];
  const v3 = vector[3];
  const v4 = vector[4];
  const v5 = vector[5];
  for (let i = 0, at = 0; i < 6; i++, at += 6) {
    const normal = matrix[at] * v0 + matrix[at + 1] * v1 + matrix[at + 2] * v2;
    result[i] = normal + matrix[at + 3] * v3 + matrix[at + 4] * v4 + matrix[at + 5] * v5;
  }
}

/** result = Aᵀ v. As in `apply6`, the result may be the vector itself. */
export function applyTransposed6(
  matrix: Float64Array,
  vector: Float64Array,
  result: Float64Array,
  at = 0,
): void {
  const v0 = vector[at];
  const v1 = vector[at + 1];
  const v2 = vector[at + 2];
  const v3 = vector[at + 3];
  const v4 = vector[at + 4];
  const v5 = vector[at + 5];
  for (let j = 0; j < 6; j++) {
    const normal = matrix[j] * v0 + matrix[6 + j] * v1 + matrix[12 + j] * v2;
    result[at + j] = normal + matrix[18 + j] * v3 + matrix[24 + j] * v4 + matrix[30 + j] * v5;
  }
}

function transpose6(matrix: Float64Array): void {
  for (let i = 1; i < 6; i++) {
    for (let j = 0; j < i; j++) {
      const lower = matrix[6 * i + j];
      matrix[6 * i + j] = matrix[6 * j + i];
      matrix[6 * j + i] = lower;
    }
  }
}

/** Replaces D with Tᵀ D T. */
export function transformTangent(tangent: Float64Array, transform: Float64Array): void {
  for (let side = 0; side < 2; side++) {
    for (let row = 0; row < 36; row += 6) applyTransposed6(transform, tangent, tangent, row);
    transpose6(tangent);
  }
}

export function dot6(a: Float64Array, b: Float64Array): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3] + a[4] * b[4] + a[5] * b[5];
}

/** Gives the three normal components from `at` on, `step` apart, this mean. */
export function setMean(tensor: Float64Array, mean: number, at = 0, step = 1): void {
  const shift = mean - (tensor[at] + tensor[at + step] + tensor[at + 2 * step]) / 3;
  tensor[at] += shift;
  tensor[at + step] += shift;
  tensor[at + 2 * step] += shift;
}

/** A += factor a bᵀ */
export function addOuterProduct(
  matrix: Float64Array,
  factor: number,
  a: Float64Array,
  b: Float64Array,
): void {
  for (let i = 0; i < 6; i++) {
    const scaled = factor * a[i];
    for (let j = 0; j < 6; j++) matrix[6 * i + j] += scaled * b[j];
  }
}

/** The principal values of a strain, descending, and their directions by rows. */
export function principalStrains(
  strain: Float64Array,
  values: Float64Array,
  directions: Float64Array,
): void {
  for (let i = 0; i < 6; i++) halved[i] = i < 3 ? strain[i] : strain[i] / 2;
  symmetricEigen3(halved, values, directions);
}

/** Scales the parts of a tangent that give the deviatoric and the mean stress. */
export function scaleTangentParts(tangent: Float64Array, deviatoric: number, mean: number): void {
  for (let j = 0; j < 6; j++) {
    const columnMean = (tangent[j] + tangent[6 + j] + tangent[12 + j]) / 3;
    for (let i = 0; i < 6; i++) tangent[6 * i + j] *= deviatoric;
    setMean(tangent, mean * columnMean, j, 6);
  }
}
