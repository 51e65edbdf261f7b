// The logarithmic strain e = ½ ln(FᵀF) with its first two derivatives by Green's strain E.
//
// For a material with history the logarithm is taken of each substep's stretch and added up in axes
// that turn with the material, as MAPDL does. The history then holds the sum, and the matrix Z for
// which F Z was a pure rotation at the last converged substep.

import { PrincipalStretches } from "../../materials/principal-stretches.ts";
import {
  apply6,
  applyTransposed6,
  FIRST_AXIS,
  SECOND_AXIS,
  strainRotation,
  transformTangent,
} from "../../materials/tensor.ts";
import { symmetricEigen3 } from "../../numerics/dense/eigen3.ts";
import { identity, multiply3, transpose } from "../../numerics/dense/matrix.ts";
import { clear } from "../../numerics/dense/vectors.ts";

/** The summed strain, then Z - I. */
export const STRAIN_HISTORY_SIZE = 15;

const IDENTITY = identity(3);
const stepGradient = new Float64Array(9);
const green = new Float64Array(6);
const principal = new Float64Array(6);
const square = new Float64Array(9);
const product = new Float64Array(9);

export class LogarithmicStrain {
  /** Z; the identity where nothing is summed. */
  private readonly base = identity(3);
  private readonly stretches = new PrincipalStretches();
  private readonly directions = new Float64Array(9);
  /** Takes a change of E to that of the substep's Green strain, in its principal axes. */
  private readonly toPrincipal = new Float64Array(36);
  private readonly fromPrincipal = new Float64Array(36);

  /** @param gradient F - I */
  measure(gradient: Float64Array, strain: Float64Array): void {
    this.decompose(gradient, strain);
    strainRotation(this.directions, this.toPrincipal);
  }

  /** Adds this substep's strain to the history at `offset`. */
  accumulate(
    deformation: Float64Array,
    committed: Float64Array,
    trial: Float64Array,
    offset: number,
    strain: Float64Array,
  ): void {
    const { base } = this;
    for (let k = 0; k < 9; k++) base[k] = IDENTITY[k] + committed[offset + 6 + k];
    multiply3(deformation, base, stepGradient);
    for (let k = 0; k < 9; k += 4) stepGradient[k] -= 1;
    this.decompose(stepGradient, strain);
    multiply3(this.directions, transpose(base, 3, 3, square), product);
    strainRotation(product, this.toPrincipal);
    for (let k = 0; k < 6; k++) {
      strain[k] += committed[offset + k];
      trial[offset + k] = strain[k];
    }
    this.unstretchBase(product);
    for (let k = 0; k < 9; k++) trial[offset + 6 + k] = product[k] - IDENTITY[k];
  }

  /** The rotation that the material has gone through. */
  rotation(deformation: Float64Array): Float64Array {
    this.unstretchBase(product);
    return multiply3(deformation, product, square);
  }

  /** Replaces a stress that works on e with the one that works on E. */
  pullBack(stress: Float64Array): void {
    applyTransposed6(this.fromPrincipal, stress, stress);
    for (let k = 0; k < 6; k++) stress[k] *= this.stretches.slopes[k];
    applyTransposed6(this.toPrincipal, stress, stress);
  }

  /** Replaces dT/de with dS/dE, given the stress T that works on e. */
  pullBackTangent(stress: Float64Array, tangent: Float64Array): void {
    const { slopes } = this.stretches;
    transformTangent(tangent, this.fromPrincipal);
    for (let i = 0; i < 6; i++) {
      for (let j = 0; j < 6; j++) tangent[6 * i + j] *= slopes[i] * slopes[j];
    }
    applyTransposed6(this.fromPrincipal, stress, principal);
    this.stretches.addCurvature(principal, tangent);
    transformTangent(tangent, this.toPrincipal);
  }

  private decompose(gradient: Float64Array, strain: Float64Array): void {
    const principalGreen = this.stretches.green;
    for (let c = 0; c < 6; c++) {
      const i = FIRST_AXIS[c];
      const j = SECOND_AXIS[c];
      let twice = gradient[3 * i + j] + gradient[3 * j + i];
      for (let k = 0; k < 9; k += 3) twice += gradient[k + i] * gradient[k + j];
      green[c] = twice / 2;
    }
    symmetricEigen3(green, principalGreen, this.directions);
    strainRotation(transpose(this.directions, 3, 3, square), this.fromPrincipal);
    for (let c = 0; c < 6; c++) {
      principal[c] = c < 3 ? Math.log1p(2 * principalGreen[c]) / 2 : 0;
    }
    this.stretches.findSlopes();
    apply6(this.fromPrincipal, principal, strain);
  }

  /** Writes Z U⁻¹, where U is the substep's stretch. */
  private unstretchBase(result: Float64Array): void {
    const { directions, base } = this;
    clear(result);
    for (let k = 0; k < 3; k++) {
      const shrink = 1 / Math.sqrt(1 + 2 * this.stretches.green[k]);
      for (let i = 0; i < 9; i += 3) {
        let along = 0;
        for (let j = 0; j < 3; j++) along += base[i + j] * directions[3 * k + j];
        for (let j = 0; j < 3; j++) result[i + j] += shrink * along * directions[3 * k + j];
      }
    }
  }
}
