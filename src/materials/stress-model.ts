import type { MaterialOutput, MaterialPoint } from "./material-law.ts";

/** The part of a law that turns mechanical strain into stress. Models wrap one another. */
export interface StressModel {
  readonly stateSize: number;
  readonly nonlinear: boolean;
  readonly symmetric: boolean;
  readonly outputs: readonly MaterialOutput[];
  /**
   * Writes the point's stress, tangent, elastic strain and energy, and its history from `offset`
   * on. A model for a state with stress-free components also writes those of `strain`.
   */
  respond(point: MaterialPoint, strain: Float64Array, offset: number): void;
}

/** The part of a law that gives the thermal strain. */
export interface ThermalModel {
  readonly stateSize: number;
  /** Set where the thermal strain is zero at every temperature. */
  readonly neverExpands?: boolean;
  /** Writes the point's thermal strain, and its history from `stateOffset` on. */
  expand(point: MaterialPoint): void;
}
