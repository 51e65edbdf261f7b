// How nodal values deform the material at a point. E is Green's strain and S its stress; without
// large deflection the deformation gradient F is left out, and they are the small strain and stress.
import { COMPONENT_AT } from "../../materials/tensor.ts";

export interface Motion {
  /** The number of values at each node. */
  readonly stride: number;
  /** The number of values after the nodes' that all elements share. */
  readonly sharedValues?: number;
  /** Starts on an element, for a motion that depends on where its points lie. */
  place?(coordinates: Float64Array): void;
  /** Writes the displacement gradient F - I by rows. The other methods then refer to this state. */
  gradient(point: number, values: Float64Array, gradient: Float64Array): void;
  /** Adds the integral of (dE/du)ᵀ S to `force`, from `offset` on. */
  addForce(
    point: number,
    deformation: Float64Array | undefined,
    stress: Float64Array,
    force: Float64Array,
    offset: number,
  ): void;
  /** Notes a point's dS/dE, and the stress S whose stiffness is to be included. */
  setTangent(
    point: number,
    deformation: Float64Array | undefined,
    tangent: Float64Array,
    stress: Float64Array | undefined,
  ): void;
  /** Adds the stiffness of all points to the leading block of a size by size matrix. */
  addStiffness(matrix: Float64Array, size: number, symmetric: boolean): void;
  /** A quicker way to the same for a uniform isotropic material at small strain. */
  addIsotropicStiffness?(lambda: number, shear: number, matrix: Float64Array, size: number): void;
}

/** Writes the first Piola stress F S by rows. */
export function piolaStress(
  deformation: Float64Array | undefined,
  stress: Float64Array,
  piola: Float64Array,
): void {
  if (!deformation) {
    for (let k = 0; k < 9; k++) piola[k] = stress[COMPONENT_AT[k]];
    return;
  }
  for (let row = 0; row < 9; row += 3) {
    const x = deformation[row];
    const y = deformation[row + 1];
    const z = deformation[row + 2];
    piola[row] = x * stress[0] + y * stress[3] + z * stress[5];
    piola[row + 1] = x * stress[3] + y * stress[1] + z * stress[4];
    piola[row + 2] = x * stress[5] + y * stress[4] + z * stress[2];
  }
}

const halfway = new Float64Array(54);
const ALL_COMPONENTS = [0, 1, 2, 3, 4, 5, 6, 7, 8];

/**
 * Writes the 9 x 9 dP/dF: A(iJ, kL) = F(iM) C(MJ, NL) F(kN) + δ(ik) S(JL).
 * @param components The rows and columns that are wanted. Others may be left wrong.
 */
export function piolaTangent(
  deformation: Float64Array | undefined,
  tangent: Float64Array,
  stress: Float64Array | undefined,
  result: Float64Array,
  components: readonly number[] = ALL_COMPONENTS,
): void {
  if (deformation) pushForward(deformation, tangent, result, components);
  else {
    for (const row of components) {
      const from = 6 * COMPONENT_AT[row];
      for (const k of components) result[9 * row + k] = tangent[from + COMPONENT_AT[k]];
    }
  }
  if (!stress) return;
  for (let i = 0; i < 9; i += 3) {
    for (let j = 0; j < 3; j++) {
      for (let l = 0; l < 3; l++) result[9 * (i + j) + i + l] += stress[COMPONENT_AT[3 * j + l]];
    }
  }
}

function pushForward(
  deformation: Float64Array,
  tangent: Float64Array,
  result: Float64Array,
  components: readonly number[],
): void {
  const count = components.length;
  for (let k = 0; k < count; k++) {
    const j = components[k] % 3;
    const x = deformation[components[k] - j];
    const y = deformation[components[k] - j + 1];
    const z = deformation[components[k] - j + 2];
    const first = 6 * COMPONENT_AT[j];
    const second = 6 * COMPONENT_AT[3 + j];
    const third = 6 * COMPONENT_AT[6 + j];
    for (let c = 0; c < 6; c++) {
      halfway[6 * k + c] =
        x * tangent[first + c] + y * tangent[second + c] + z * tangent[third + c];
    }
  }
  for (let k = 0; k < count; k++) {
    const column = components[k];
    const l = column % 3;
    const x = deformation[column - l];
    const y = deformation[column - l + 1];
    const z = deformation[column - l + 2];
    const first = COMPONENT_AT[l];
    const second = COMPONENT_AT[3 + l];
    const third = COMPONENT_AT[6 + l];
    for (let r = 0; r < count; r++) {
      result[9 * components[r] + column] =
        x * halfway[6 * r + first] + y * halfway[6 * r + second] + z * halfway[6 * r + third];
    }
  }
}
