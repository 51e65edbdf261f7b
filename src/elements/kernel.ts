// The interface between a formulation and the analysis.

import { clearIncrements, type Increments } from "../materials/increments.ts";
import type { InitialState, InitialVariation } from "../materials/initial-state.ts";
import { clear } from "../numerics/dense/vectors.ts";
import type { Axes } from "../support/vector.ts";
import type { Dof } from "./dofs.ts";
import type { OutputLayout } from "./output.ts";

export { ElementBreakdown } from "../materials/breakdown.ts";
export type { InitialState };

/** A surface load as it stands at the current time, tables and ramps applied. */
export interface FaceLoad {
  /** PRES, CONV, HFLUX and so on. */
  readonly label: string;
  /** Counted from 1, as in the element type's `faces`. */
  readonly face: number;
  /** At each node of the face, midside nodes included. */
  readonly values: Float64Array;
  /** The second value at each node, such as the bulk temperature of a convection. */
  readonly secondValues: Float64Array;
  /** Up to four values as given, for faces where they are not values at nodes. */
  readonly given: readonly number[];
  /** Of a beam's load: its distances from the two ends. */
  readonly offsets?: readonly [fromStart: number, fromEnd: number];
}

/** From DJ, as it stands at the current time. */
export interface JointMotion {
  readonly value: number;
  /** The value at the last converged substep. */
  readonly before: number;
  /** The value is a velocity (1) or an acceleration (2). */
  readonly derivative?: 1 | 2;
  /** Holds the joint where it is. */
  readonly heldInPlace?: boolean;
}

/** For each of a joint's six relative motions. */
export interface JointLoading {
  readonly motions: readonly (JointMotion | undefined)[];
  readonly forces: readonly number[];
}

/** From GSBDATA, as it stands at the current time. */
export interface FibreEndLoad {
  /** Whether the value is a motion. Otherwise it is a force. */
  readonly prescribed: boolean;
  readonly value: number;
  /** A motion that was free ramps from where it was: this share of that is still to be added. */
  readonly leftOfStart: number;
}

export interface FibreEnd {
  readonly loads: readonly FibreEndLoad[];
  /** Set for the one element that applies the forces and reports the motions. */
  readonly speaksForAll: boolean;
}

/** What is common to all elements in one evaluation. */
export interface Conditions {
  readonly time: number;
  /** The substep's length. */
  readonly timeStep: number;
  /** Whether creep acts (RATE). */
  readonly rateEffects: boolean;
  /** Counted from 0 within the substep. */
  readonly iteration: number;
  /** From absolute zero to the zero of the model's temperatures. */
  readonly temperatureOffset: number;
  /** The frame's motion, if any. A beam's member forces allow for its own weight. */
  readonly inertia?: InertiaField;
  /** In a harmonic analysis, for tables of FREQ. */
  readonly frequency?: number;
  /** In a modal analysis, for tables of OMEGS: the fastest angular velocity. */
  readonly spin?: number;
  /** The share of their loss modulus that viscoelastic materials then add to their stiffness. */
  readonly lossShare?: number;
}

/**
 * One element's data, in a workspace that the analysis refills for each element. Vectors follow
 * the kernel's own order: node by node as in `nodeDofs`, then inner nodes, then multipliers. All
 * are in global directions. Arrays may be longer than this element needs.
 */
export interface Cell {
  /** The element's number, for messages. */
  readonly number: number;
  /** The number of one of its nodes, for data that are given by node. */
  nodeNumber?(node: number): number;
  /** Whether one of its nodes has no support, and joins only elements of this type. */
  isFreeInside?(node: number): boolean;
  /** Undeformed x, y, z of each node. A dropped midside node appears at the middle of its edge. */
  readonly coordinates: Float64Array;
  /** The element coordinate system (ESYS) at the centroid; undefined for the default. */
  readonly axes: Axes | undefined;
  /** Total values. Under large deflection, rotations are finite rotation vectors. */
  readonly values: Float64Array;
  /** The values at the last converged substep. */
  readonly previousValues: Float64Array;
  /** Time derivatives of the values; zero in a static analysis. */
  readonly rates: Float64Array;
  /** Applied temperatures, at the element type's `bodyLoadPositions` (by default, its nodes). */
  readonly temperatures: Float64Array;
  readonly previousTemperatures: Float64Array;
  readonly faceLoads: readonly FaceLoad[];
  /** Those that are applied, even where they do not act, as on the modes of a pressurised bend. */
  readonly standingFaceLoads?: readonly FaceLoad[];
  /** History at the last converged substep, from `stateOffset` on. It starts as zeros. */
  readonly committed: Float64Array;
  /** Where `evaluate` writes the whole of the new history, at the same offset. */
  readonly trial: Float64Array;
  readonly stateOffset: number;
  readonly conditions: Conditions;
  /** From INISTATE: what every material point has at zero displacement, along the element's axes. */
  readonly initialState?: InitialState;
  readonly jointLoading?: JointLoading;
  readonly fibreEnd?: FibreEnd;
  /** Another body load, such as HGEN, at the same positions; undefined where none is applied. */
  bodyLoad(label: string): Float64Array | undefined;
}

/**
 * Buffers that the caller owns and zeroes. A matrix is n x n by rows, for n element values. The
 * kernel raises the increments to the largest at its material points.
 */
export interface Response extends Increments {
  /** The forces with which the element resists; thermal strain shows here. */
  readonly force: Float64Array;
  /** Consistent forces of the surface and body loads, inertia aside. */
  readonly load: Float64Array;
  /**
   * d(force - load) / d(values), or undefined when it is not wanted. Under large deflection a
   * rotation's increment is a small spin about the global axes, and moments are about those axes.
   */
  readonly tangent: Float64Array | undefined;

  /** Set when a status differs from the last iteration's (left in `trial`): iteration goes on. */
  statusChanged: boolean;
}

/** Makes it ready for an element with `size` values. */
export function clearResponse(response: Response, size: number): void {
  const { force, load, tangent } = response;
  clear(force, size);
  clear(load, size);
  tangent?.fill(0, 0, size * size);
  clearIncrements(response);
  response.statusChanged = false;
}

/** A node that the element adds for itself, placed at a weighted sum of its own nodes. */
export interface InnerNode {
  readonly weights: readonly number[];
  readonly dofs: readonly Dof[];
  /** Set on the one node that all elements with such a node have in common. */
  readonly shared?: boolean;
}

/** The frame's motion, as the acceleration that it gives to a point at rest in the model. */
export interface InertiaField {
  /** Writes x, y, z of the acceleration at a place. The load is minus mass times this. */
  accelerationAt(x: number, y: number, z: number, acceleration: Float64Array): void;
  /** True if the acceleration is known to be the same everywhere. */
  readonly isUniform?: boolean;
  readonly angularAcceleration: readonly number[];
  readonly angularVelocity: readonly number[];
}

/** A formulation bound to one set of properties. It serves every element that has them. */
export interface Kernel {
  /** For each node in the element's order. Empty for orientation nodes and repeated nodes. */
  readonly nodeDofs: readonly (readonly Dof[])[];
  /** Its vectors are along each node's own axes (NROTAT) instead of the global ones. */
  readonly alongNodeAxes?: boolean;
  readonly innerNodes?: readonly InnerNode[];
  /** The number of Lagrange multipliers. */
  readonly multipliers?: number;
  /** Numbers of history for each element. */
  readonly stateSize: number;
  /** Whether the tangent depends on the values or the history. */
  readonly nonlinear: boolean;
  /** Whether the tangent must be kept unsymmetric. Otherwise its symmetric part is used. */
  readonly unsymmetric?: boolean;
  /** Set where another thread may evaluate it: no other method relies on what `evaluate` leaves. */
  readonly portable?: boolean;
  /** The ways in which an initial state may vary within the element. */
  readonly initialVariations?: readonly InitialVariation[];
  readonly layout: OutputLayout;
  /** The name of the matrix file that it was read from. */
  readonly superelement?: string;

  evaluate(cell: Cell, response: Response): void;
  /** Adds the matrix of second time derivatives. */
  mass?(cell: Cell, matrix: Float64Array, lumped: boolean): void;
  /** Adds the matrix of first time derivatives: dampers, heat capacity. Not Rayleigh damping. */
  damping?(cell: Cell, matrix: Float64Array): void;
  /** Adds the imaginary stiffness of a harmonic or damped modal analysis. */
  structuralDamping?(cell: Cell, matrix: Float64Array): void;
  /** Adds the stiffness due to the stresses and follower loads of the cell's state. */
  stressStiffness?(cell: Cell, matrix: Float64Array): void;
  /** Adds inertia loads, where mass times nodal acceleration would not be right. */
  inertiaLoad?(cell: Cell, field: InertiaField, load: Float64Array): void;
  /** Writes the results that `layout` lists into zeroed `values`, as `evaluate` would find them. */
  output(cell: Cell, values: Float64Array): void;
  /** The same from what `evaluate` has just found. Mass and inertia may have been asked since. */
  outputEvaluated?(cell: Cell, values: Float64Array): void;
}

/** The length of a kernel's vectors. */
export function valueCount(kernel: Kernel): number {
  let count = kernel.multipliers ?? 0;
  for (const dofs of kernel.nodeDofs) count += dofs.length;
  for (const node of kernel.innerNodes ?? []) count += node.dofs.length;
  return count;
}
