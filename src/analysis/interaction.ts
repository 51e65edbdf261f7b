// The extension point for forces that are not one element's, or whose connectivity changes:
// contact pairs, radiation between surfaces, loads on joints.
import type { Dof } from "../elements/dofs.ts";
import type { KernelOptions } from "../elements/element-type.ts";
import type { Conditions } from "../elements/kernel.ts";
import type { ConstraintEquation } from "../model/couplings.ts";
import { contactSource } from "./contact/source.ts";
import type { Environment } from "./environment.ts";
import type { Loading } from "./loading/loading.ts";
import { radiositySource } from "./radiation/source.ts";

/** The state of the whole model in one evaluation. Vectors are by place, in global directions. */
export interface InteractionView {
  /** The place of a node's degree of freedom, or -1 where it has none. */
  placeOf(node: number, dof: Dof): number;
  /** The place of the first of the interaction's own multipliers. */
  readonly firstMultiplier: number;
  readonly values: Float64Array;
  readonly previousValues: Float64Array;
  readonly rates: Float64Array;
  /** The interaction's own history, which starts as zeros. `trial` is as the last call left it. */
  readonly committed: Float64Array;
  readonly trial: Float64Array;
  readonly conditions: Conditions;
  /** For ramps and tables. */
  readonly loading: Loading;
}

/** Forces on some places. The matrix pattern grows to hold each new set of places. */
export interface Contribution {
  readonly places: ArrayLike<number>;
  /** The forces with which it resists. */
  readonly force: Float64Array;
  /** Applied forces; they count toward the reference of the convergence check. */
  readonly load?: Float64Array;
  /** d(force - load) / d(values), by rows. Without it, the forces are only iterated on. */
  readonly tangent?: Float64Array;
  /** d(force) / d(rates), for linear dynamics. */
  readonly damping?: Float64Array;
}

export interface InteractionResponse {
  readonly contributions: readonly Contribution[];
  /** Places that may soon be joined. They get room in the matrix whenever it must grow anyway. */
  readonly expected?: () => readonly ArrayLike<number>[];
  /** Keeps the iteration going. */
  readonly statusChanged?: boolean;
}

/** It may throw ElementBreakdown to have the substep cut. */
export interface Interaction {
  readonly nonlinear: boolean;
  /** Set where points open and close from one iteration to the next. */
  readonly changesStatus?: boolean;
  readonly unsymmetric?: boolean;
  readonly stateSize: number;
  readonly multipliers?: number;
  /** Degrees of freedom that it needs and that no kernel may have given, by node. */
  readonly nodeDofs?: ReadonlyMap<number, readonly Dof[]>;
  /** Linear ties, eliminated like those of CE. */
  readonly equations?: readonly ConstraintEquation[];
  evaluate(view: InteractionView): InteractionResponse;
  /**
   * Writes the results of its own elements, whose kernels give the layout.
   * @param record The zeroed record of an element, by number.
   */
  output?(view: InteractionView, record: (element: number) => Float64Array): void;
}

/** Finds the interactions among the selected elements. It runs again when the model changes. */
export type InteractionSource = (
  environment: Environment,
  options: KernelOptions,
) => Promise<readonly Interaction[]>;

/** Each source should load its code only when the model needs it. */
export const INTERACTION_SOURCES: readonly InteractionSource[] = [radiositySource, contactSource];
