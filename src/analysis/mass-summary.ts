// The rigid-body mass of a model, and the accelerations that counterbalance its loads.

import { loadsPart } from "../model/loads.ts";
import { symmetricEigen } from "../numerics/dense/symmetric-eigen.ts";
import { dotProduct } from "../numerics/dense/vectors.ts";
import { indices, largest, sum, times } from "../support/lists.ts";
import { cross, GLOBAL_AXES, ORIGIN, pointAt, subtract, type Vec3 } from "../support/vector.ts";
import type { Environment } from "./environment.ts";
import { AffineField, type FrameMotion } from "./loading/inertia.ts";
import { constantPath, Loading } from "./loading/loading.ts";
import { kernelOptions } from "./options.ts";
import { instantOf, restingState } from "./state.ts";
import { type MassSummary, massReport, type Relief } from "./summary.ts";
import { type Discretisation, discretise } from "./system/discretisation.ts";
import { isDirectional, isTranslation } from "./system/dof-codes.ts";
import type { Unknowns } from "./system/unknowns.ts";
import { addProduct, Workspace } from "./system/workspace.ts";

export const RIGID_MOTIONS = 6;

function unitMotion(motion: number): FrameMotion {
  const axis = GLOBAL_AXES[motion % 3];
  return motion < 3
    ? { acceleration: axis }
    : { angularAcceleration: { vector: axis, through: ORIGIN } };
}

/** A unit translation along (0 to 2) or rotation about (3 to 5) a global axis, by place. */
export function rigidMotion(mesh: Discretisation, motion: number): Float64Array {
  const axis = GLOBAL_AXES[motion % 3];
  return new Float64Array(mesh.placeCodes.length).map((_, place) => {
    const code = mesh.placeCodes[place];
    if (!isDirectional(code)) return 0;
    if (motion < 3 || !isTranslation(code)) return Number(code === motion);
    return cross(axis, pointAt(mesh.coordinates, mesh.placePoints[place]))[code];
  });
}

function rigidMassMatrix(loading: Loading): number[] {
  const workspace = new Workspace(loading);
  const { mesh } = loading;
  const instant = instantOf(
    restingState(loading),
    loading.now.time,
    mesh.options.temperatureOffset,
  );
  const fields = times(RIGID_MOTIONS, (motion) => new AffineField([unitMotion(motion)]));
  const motions = fields.map(() => workspace.newVector());
  const momentum = workspace.newVector();
  const matrix = new Array<number>(RIGID_MOTIONS ** 2).fill(0);
  for (let element = 0; element < mesh.elements.length; element++) {
    loading.environment.check();
    workspace.enter(element, instant, false);
    const mass = workspace.mass();
    if (!mass) continue;
    fields.forEach((field, k) => {
      motions[k].set(workspace.fieldAtValues(field));
    });
    motions.forEach((motion, column) => {
      addProduct(momentum.fill(0), mass, motion, workspace.cell.group.size);
      for (let row = 0; row < RIGID_MOTIONS; row++) {
        matrix[row * RIGID_MOTIONS + column] += dotProduct(motions[row], momentum);
      }
    });
  }
  return matrix;
}

export function summariseMass(matrix: readonly number[]): MassSummary {
  const entry = (row: number, column: number): number => matrix[row * RIGID_MOTIONS + column];
  const mass: Vec3 = [entry(0, 0), entry(1, 1), entry(2, 2)];
  // A rotation about axis j moves the centre along axis i by the coordinate on the third axis.
  const coordinate = (axis: number): number => {
    const [i, j] = [(axis + 1) % 3, (axis + 2) % 3];
    const weight = mass[i] + mass[j];
    return weight > 0 ? (entry(i, 3 + j) - entry(j, 3 + i)) / weight : 0;
  };
  const central = times(9, (k) => {
    const [row, column] = [3 + Math.floor(k / 3), 3 + (k % 3)];
    const carried = mass.map((m, axis) =>
      m > 0 ? (entry(axis, row) * entry(axis, column)) / m : 0,
    );
    return entry(row, column) - sum(carried);
  });
  const principal = [...symmetricEigen(central, 3).values];
  return {
    matrix,
    mass,
    centre: [coordinate(0), coordinate(1), coordinate(2)],
    central,
    principal,
  };
}

export function massSummary(loading: Loading): MassSummary {
  return summariseMass(rigidMassMatrix(loading));
}

/** Makes the summary of the selected elements the one that *GET and IRLIST give, without solving. */
export async function reportMass(environment: Environment): Promise<void> {
  const { model } = environment;
  const mesh = await discretise(environment, kernelOptions(model, false));
  const summary = massSummary(
    new Loading(environment, mesh, constantPath(model.get(loadsPart), 0)),
  );
  model.set(massReport, { summary: () => summary });
}

/** Directions without inertia, such as those out of a plane model, get no acceleration. */
function angularAcceleration(central: readonly number[], moment: Vec3): Vec3 {
  const { values, vectors } = symmetricEigen(central, 3);
  const least = 1e-10 * largest(values);
  const result = [0, 0, 0];
  for (const k of indices(3).filter((mode) => values[mode] > least)) {
    const axis = pointAt(vectors, k);
    const amount = sum(axis.map((cosine, i) => cosine * moment[i])) / values[k];
    for (let i = 0; i < 3; i++) result[i] += amount * axis[i];
  }
  return pointAt(result, 0);
}

/** @param external The applied forces on the unknowns. */
export function inertiaRelief(
  mesh: Discretisation,
  unknowns: Unknowns,
  { mass, centre, central }: MassSummary,
  external: Float64Array,
): { motion: FrameMotion; relief: Relief } {
  const loads = times(RIGID_MOTIONS, (motion) =>
    dotProduct(unknowns.restrict(rigidMotion(mesh, motion)), external),
  );
  const force = pointAt(loads, 0);
  const acceleration = pointAt(
    force.map((part, axis) => (mass[axis] > 0 ? part / mass[axis] : 0)),
    0,
  );
  const vector = angularAcceleration(central, subtract(pointAt(loads, 1), cross(centre, force)));
  return {
    motion: { acceleration, angularAcceleration: { vector, through: centre } },
    relief: { loads, accelerations: [...acceleration, ...vector] },
  };
}
