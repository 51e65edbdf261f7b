// The derivatives of the logarithmic strain e by Green's strain E, in their common principal axes,
// from divided differences of the logarithm (Miehe, Apel and Lambrecht).
import { COMPONENT_AT, FIRST_AXIS, SECOND_AXIS } from "./tensor.ts";

export class PrincipalStretches {
  /** The principal values of E, descending. */
  readonly green = new Float64Array(3);
  /** The diagonal of de/dE, which is all there is of it. */
  readonly slopes = new Float64Array(6);

  /** Call after setting `green`. */
  findSlopes(): void {
    const { green } = this;
    for (let c = 0; c < 6; c++) {
      const gap = 2 * (green[FIRST_AXIS[c]] - green[SECOND_AXIS[c]]);
      const from = 1 + 2 * green[SECOND_AXIS[c]];
      this.slopes[c] = gap === 0 ? 1 / from : Math.log1p(gap / from) / gap;
    }
  }

  /** Adds T : d²e/dE² for a stress T that works on e. */
  addCurvature(stress: Float64Array, tangent: Float64Array): void {
    for (let i = 0; i < 3; i++) {
      for (let j = i; j < 3; j++) {
        const component = stress[COMPONENT_AT[3 * i + j]];
        // Plane and isotropic states have many that are zero.
        if (component === 0) continue;
        for (let k = 0; k < 3; k++) {
          const weight = (i === k ? 2 : 1) * (j === k ? 2 : 1) * this.secondDifference(i, j, k);
          const first = COMPONENT_AT[3 * i + k];
          const second = COMPONENT_AT[3 * k + j];
          tangent[6 * first + second] += weight * component;
          if (i !== j) tangent[6 * second + first] += weight * component;
        }
      }
    }
  }

  private secondDifference(i: number, j: number, k: number): number {
    const { green, slopes } = this;
    const high = Math.min(i, j, k);
    const low = Math.max(i, j, k);
    const middle = i + j + k - high - low;
    const gap = 2 * (green[high] - green[low]);
    const mean = 1 + (2 * (green[i] + green[j] + green[k])) / 3;
    if (gap < 1e-5 * mean) return -0.5 / (mean * mean);
    return (slopes[COMPONENT_AT[3 * high + middle]] - slopes[COMPONENT_AT[3 * middle + low]]) / gap;
  }
}
