// One integration point of a continuum element: from the displacement gradient to the stress.

import { type MaterialLaw, MaterialPoint } from "../../materials/material-law.ts";
import { apply6, applyTransposed6, trace, transformTangent } from "../../materials/tensor.ts";
import { symmetrize } from "../../numerics/dense/matrix.ts";
import { copy } from "../../numerics/dense/vectors.ts";
import { enterCell } from "../element-law.ts";
import { type Cell, ElementBreakdown } from "../kernel.ts";
import { LogarithmicStrain, STRAIN_HISTORY_SIZE } from "./logarithmic-strain.ts";

const dilatation = new Float64Array(6);

export class ContinuumPoint {
  readonly material = new MaterialPoint();
  readonly stateSize: number;
  /** The strain of the nodal displacements, along the global axes as the material carries them. */
  readonly compatibleStrain = new Float64Array(6);
  /** Along the same axes, for unit undeformed volume. */
  readonly stress = new Float64Array(6);
  readonly tangent = new Float64Array(36);
  /** F, under large deflection. */
  readonly deformation: Float64Array | undefined;
  readonly logarithm: LogarithmicStrain | undefined;
  /** Takes strains into the material's axes; undefined where they are the global ones. */
  toMaterialAxes: Float64Array | undefined;
  /** Deformed over undeformed volume. */
  volumeRatio = 1;
  private readonly sumsStrain: boolean;

  constructor(
    readonly law: MaterialLaw,
    finite: boolean,
    private readonly planeStress: boolean,
  ) {
    this.deformation = finite ? new Float64Array(9) : undefined;
    this.logarithm = finite ? new LogarithmicStrain() : undefined;
    this.sumsStrain = finite && law.stateSize > 0 && !law.hyperelastic;
    this.stateSize = law.stateSize + (this.sumsStrain ? STRAIN_HISTORY_SIZE : 0);
  }

  /** @param gradient F - I */
  deform(cell: Cell, stateOffset: number, gradient: Float64Array): void {
    const { deformation, logarithm, compatibleStrain: strain } = this;
    enterCell(this.material, cell);
    this.material.stateOffset = stateOffset;
    if (!deformation || !logarithm) {
      for (let i = 0; i < 3; i++) strain[i] = gradient[4 * i];
      strain[3] = gradient[1] + gradient[3];
      strain[4] = gradient[5] + gradient[7];
      strain[5] = gradient[2] + gradient[6];
      return;
    }
    copy(gradient, deformation);
    for (let k = 0; k < 9; k += 4) deformation[k] += 1;
    if (!(determinant3(deformation) > 0)) {
      throw new ElementBreakdown(`Element ${cell.number} has turned inside out.`);
    }
    const history = stateOffset + this.law.stateSize;
    if (this.sumsStrain)
      logarithm.accumulate(deformation, cell.committed, cell.trial, history, strain);
    else logarithm.measure(gradient, strain);
  }

  /** Finds the stress and tangent for the strain that the formulation assumes here. */
  respond(strain: Float64Array): void {
    const { material, stress, tangent, toMaterialAxes } = this;
    if (toMaterialAxes) apply6(toMaterialAxes, strain, material.strain);
    else for (let k = 0; k < 6; k++) material.strain[k] = strain[k];
    this.law.update(material);
    for (let k = 0; k < 6; k++) stress[k] = material.stress[k];
    tangent.set(material.tangent);
    if (this.deformation) this.referToUndeformedVolume();
    if (this.law.symmetric && (this.deformation || this.law.nonlinear)) symmetrize(tangent, 6);
    if (!toMaterialAxes) return;
    applyTransposed6(toMaterialAxes, stress, stress);
    transformTangent(tangent, toMaterialAxes);
  }

  /** Laws give true stress. T = J σ, with J = exp(tr e). */
  private referToUndeformedVolume(): void {
    const { material, stress, tangent } = this;
    const ratio = Math.exp(trace(material.strain));
    this.findDilatation();
    for (let i = 0; i < 6; i++) {
      for (let j = 0; j < 6; j++) {
        tangent[6 * i + j] = ratio * (tangent[6 * i + j] + stress[i] * dilatation[j]);
      }
      stress[i] *= ratio;
    }
    this.volumeRatio = ratio;
  }

  /** d(tr e)/de. Where the law finds the thickness, only its elastic strain changes the volume. */
  private findDilatation(): void {
    if (!this.planeStress) {
      for (let j = 0; j < 6; j++) dilatation[j] = j < 3 ? 1 : 0;
      return;
    }
    const { compliance } = this.law.elasticity(this.material.temperature);
    for (let j = 0; j < 6; j++)
      dilatation[j] = compliance[j] + compliance[6 + j] + compliance[12 + j];
    applyTransposed6(this.material.tangent, dilatation, dilatation);
  }
}

function determinant3(m: Float64Array): number {
  return (
    m[0] * (m[4] * m[8] - m[5] * m[7]) +
    m[1] * (m[5] * m[6] - m[3] * m[8]) +
    m[2] * (m[3] * m[7] - m[4] * m[6])
  );
}
