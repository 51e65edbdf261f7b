import type { Elasticity } from "./elasticity.ts";
import {
  FREE_COMPONENTS,
  type MaterialLaw,
  type MaterialOutput,
  type MaterialPoint,
  STRESSED_COMPONENTS,
  type Statuses,
  type StressState,
} from "./material-law.ts";
import type { StressModel, ThermalModel } from "./stress-model.ts";

export interface LawParts
  extends Pick<MaterialLaw, "hyperelastic" | "incompressible" | "statuses"> {
  readonly model: StressModel;
  readonly elasticity: Elasticity;
}

/** Takes the thermal and initial strains out of the total, and hands the rest to a model. */
export class Law implements MaterialLaw {
  readonly stateSize: number;
  readonly nonlinear: boolean;
  readonly symmetric: boolean;
  readonly hyperelastic: boolean;
  readonly incompressible: boolean;
  readonly neverExpands: boolean;
  readonly statuses: Statuses | undefined;
  readonly outputs: readonly MaterialOutput[];
  readonly elasticity: Elasticity;
  private readonly model: StressModel;
  private readonly free: readonly number[];
  private readonly mechanical = new Float64Array(6);
  private readonly initial = new Float64Array(6);

  constructor(
    parts: LawParts,
    private readonly thermal: ThermalModel,
    private readonly state: StressState,
  ) {
    const { model } = parts;
    this.model = model;
    this.elasticity = parts.elasticity;
    this.stateSize = thermal.stateSize + model.stateSize;
    this.nonlinear = model.nonlinear;
    this.symmetric = model.symmetric;
    this.statuses = parts.statuses;
    this.outputs = model.outputs;
    this.hyperelastic = parts.hyperelastic ?? false;
    this.incompressible = (parts.incompressible ?? false) && state === "solid";
    this.neverExpands = thermal.neverExpands ?? false;
    this.free = FREE_COMPONENTS[state];
  }

  update(point: MaterialPoint): void {
    const { mechanical, initial, free } = this;
    const { strain, thermalStrain } = point;
    this.thermal.expand(point);
    this.findInitialStrain(point);
    for (let i = 0; i < 6; i++) mechanical[i] = strain[i] - thermalStrain[i] + initial[i];
    for (let k = 0; k < free.length; k++) mechanical[free[k]] = 0;
    if (this.nonlinear) point.clearInelastic();
    this.model.respond(point, mechanical, point.stateOffset + this.thermal.stateSize);
    point.initialState?.plasticStrain?.forEach((value, i) => {
      if (this.nonlinear) point.plasticStrain[i] += value;
    });
    for (let k = 0; k < free.length; k++) {
      const i = free[k];
      strain[i] = mechanical[i] + thermalStrain[i] - initial[i];
    }
  }

  private findInitialStrain({ initialState, temperature }: MaterialPoint): void {
    const { initial } = this;
    for (let i = 0; i < 6; i++) {
      initial[i] = initialState?.kind === "elasticStrain" ? (initialState.components[i] ?? 0) : 0;
    }
    if (initialState?.kind !== "stress") return;
    const { compliance } = this.elasticity(temperature);
    for (const j of STRESSED_COMPONENTS[this.state]) {
      for (let i = 0; i < 6; i++)
        initial[i] += compliance[6 * i + j] * (initialState.components[j] ?? 0);
    }
  }
}
