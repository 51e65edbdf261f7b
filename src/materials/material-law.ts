import type { TableLookup } from "../support/quantity.ts";
import type { Elasticity } from "./elasticity.ts";
import { clearIncrements, type Increments } from "./increments.ts";
import type { InitialState } from "./initial-state.ts";

/**
 * Stresses and strains always have six components, in the order xx, yy, zz, xy, yz, xz, along the
 * material's axes. Shear strains are engineering strains. A tangent is 6 x 6, by rows.
 */
export const TENSOR_COMPONENTS = ["X", "Y", "Z", "XY", "YZ", "XZ"] as const;

/**
 * Which stresses an element holds at zero. The law finds the matching strains.
 * - solid: none (also plane strain and axisymmetry)
 * - shell: zz (also plane stress)
 * - beam: yy, zz and yz
 * - fibre: all but xx
 */
export type StressState = "solid" | "shell" | "beam" | "fibre";

export const STRESSED_COMPONENTS: Readonly<Record<StressState, readonly number[]>> = {
  solid: [0, 1, 2, 3, 4, 5],
  shell: [0, 1, 3, 4, 5],
  beam: [0, 3, 5],
  fibre: [0],
};

export const FREE_COMPONENTS: Readonly<Record<StressState, readonly number[]>> = {
  solid: [],
  shell: [2],
  beam: [1, 2, 4],
  fibre: [1, 2, 3, 4, 5],
};

export interface LawOptions {
  readonly tables: TableLookup;
  /** TREF; a material's REFT overrides it. */
  readonly referenceTemperature: number;
  /** From absolute zero to the zero of the model's temperatures. */
  readonly temperatureOffset: number;
  /** From an element that lets TB,CONCR crack: the share of the stiffness that a crack keeps. */
  readonly crackedStiffness?: number;
  warn?(code: string, message: string, hint?: string): void;
}

/** A viscoelastic point answers with its storage modulus plus this share of its loss modulus. */
export interface Vibration {
  readonly frequency: number;
  readonly lossShare: number;
}

/** One integration point's question and answer. An element reuses one for all its points. */
export class MaterialPoint implements Increments {
  /** Total strain; logarithmic under large deflection. The law fills the stress-free components. */
  readonly strain = new Float64Array(6);
  temperature = 0;
  previousTemperature = 0;
  time = 0;
  /** Zero turns off all rate effects. */
  timeStep = 0;
  /** Whether implicit creep acts (RATE). Viscoelasticity acts regardless. */
  creeping = true;
  /** In a harmonic analysis. */
  vibration: Vibration | undefined;
  /** The element's characteristic length, for laws that soften. */
  length = 1;
  /** History at the last converged substep, from `stateOffset` on. All zeros is virgin material. */
  committed: Float64Array = new Float64Array(0);
  /** Where the law writes the whole of the new history. Only the analysis commits it. */
  trial: Float64Array = new Float64Array(0);
  stateOffset = 0;
  initialState: InitialState | undefined;

  /** True stress under large deflection. */
  readonly stress = new Float64Array(6);
  /** Consistent; zero in the rows and columns of stress-free components. */
  readonly tangent = new Float64Array(36);
  readonly elasticStrain = new Float64Array(6);
  readonly thermalStrain = new Float64Array(6);
  /** Strain energy for unit volume: what is stored, and the work of plasticity and creep. */
  energy = 0;
  plasticIncrement = 0;
  creepRatio = 0;
  creepError = 0;
  /** Set where a change of status is still to come, so that the iteration may not end yet. */
  statusChanged = false;

  // Results of the nonlinear laws, for their `outputs`.
  readonly plasticStrain = new Float64Array(6);
  readonly creepStrain = new Float64Array(6);
  accumulatedPlasticStrain = 0;
  accumulatedCreepStrain = 0;
  plasticWork = 0;
  creepWork = 0;
  yieldStress = 0;
  /** The trial stress over the yield stress. */
  stressRatio = 0;

  /** Takes on another point's time, temperature and history, for a second material at its place. */
  follow(other: MaterialPoint): void {
    this.temperature = other.temperature;
    this.previousTemperature = other.previousTemperature;
    this.time = other.time;
    this.timeStep = other.timeStep;
    this.creeping = other.creeping;
    this.vibration = other.vibration;
    this.length = other.length;
    this.committed = other.committed;
    this.trial = other.trial;
  }

  clearInelastic(): void {
    for (let i = 0; i < 6; i++) {
      this.plasticStrain[i] = 0;
      this.creepStrain[i] = 0;
    }
    clearIncrements(this);
    this.statusChanged = false;
    this.accumulatedPlasticStrain = 0;
    this.accumulatedCreepStrain = 0;
    this.plasticWork = 0;
    this.creepWork = 0;
    this.yieldStress = 0;
    this.stressRatio = 0;
  }
}

/** Something beyond stress and elastic and thermal strain that a law can report. */
export interface MaterialOutput {
  /** As in the results: `plasticStrain`, `creepStrain`, `nonlinear`, `damage`. */
  readonly name: string;
  readonly components: readonly string[];
  /** Set where the element reports the mean of its points, and no values at nodes. */
  readonly mean?: boolean;
  /** Writes the components at `offset`, just after an `update` of the point. */
  read(point: MaterialPoint, values: Float64Array, offset: number): void;
}

/** Cracks and the like, which stay as they are in `update` and last through a substep's iterations. */
export interface Statuses {
  /** Goes back to those of the last converged substep. */
  restore(point: MaterialPoint): void;
  /** Just after an `update` at a strain that is in balance. Returns whether the stress will change. */
  advance(point: MaterialPoint, iteration: number): boolean;
}

export interface MaterialLaw {
  /** Numbers of history for each point. */
  readonly stateSize: number;
  readonly nonlinear: boolean;
  readonly symmetric: boolean;
  /** Set where the stress follows from the total stretch, not from strain summed along a path. */
  readonly hyperelastic?: boolean;
  /** Set where a solid element must carry the pressure as an unknown. */
  readonly incompressible?: boolean;
  /** Set where the thermal strain is zero at every temperature. */
  readonly neverExpands?: boolean;
  readonly statuses?: Statuses;
  readonly outputs: readonly MaterialOutput[];
  /** The moduli of the virgin material at a temperature. */
  readonly elasticity: Elasticity;
  update(point: MaterialPoint): void;
}
