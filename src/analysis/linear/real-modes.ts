// The undamped modes of a linear model, over all unknowns and with unit generalised mass.
import { DOFS } from "../../elements/dofs.ts";
import {
  addMultiple,
  dotProduct,
  joinVectors,
  largestMagnitude,
  linearCombination,
  scaleInPlace,
  splitVectors,
} from "../../numerics/dense/vectors.ts";
import type { Eigenpair } from "../../numerics/eigen/lanczos.ts";
import type { EigenRange } from "../../numerics/eigen/spectrum-search.ts";
import { vibrationModes } from "../../numerics/eigen/symmetric-modes.ts";
import { SingularMatrix } from "../../numerics/linear-solver.ts";
import { createSolver } from "../../numerics/solver.ts";
import { fromDense, type SparseMatrix } from "../../numerics/sparse-matrix.ts";
import { Fault } from "../../support/fault.ts";
import { ascending, distinct } from "../../support/lists.ts";
import { mastersPart } from "../linear-options.ts";
import { placeOf } from "../system/discretisation.ts";
import { unconstrainedFault, withSprings } from "../system/equation-solver.ts";
import type { SystemMatrix } from "../system/system-matrix.ts";
import { type LinearModel, requireMass } from "./linear-model.ts";
import { overAllUnknowns } from "./statics.ts";

const ASYMMETRY = 1e-9;

export function isSymmetric({ pattern, upper, lower }: SparseMatrix): boolean {
  if (!lower) return true;
  const { size, rowStarts, columns } = pattern;
  for (let row = 0; row < size; row++) {
    for (let entry = rowStarts[row] + 1; entry < rowStarts[row + 1]; entry++) {
      const scale = Math.sqrt(Math.abs(upper[rowStarts[row]] * upper[rowStarts[columns[entry]]]));
      if (Math.abs(upper[entry] - lower[entry]) > ASYMMETRY * (scale + Math.abs(upper[entry])))
        return false;
    }
  }
  return true;
}

export function symmetricPart(matrix: SparseMatrix): SparseMatrix {
  const { pattern, upper, lower } = matrix;
  return lower
    ? { pattern, upper: upper.map((value, entry) => (value + lower[entry]) / 2) }
    : matrix;
}

/** Turns a solver's complaint about an equation into one about a node. */
export async function namingFreeMotion<T>(
  { system }: LinearModel,
  solution: Promise<T>,
): Promise<T> {
  try {
    return await solution;
  } catch (error) {
    if (!(error instanceof SingularMatrix)) throw error;
    throw unconstrainedFault(system.mesh, system.unknowns, error.equation + system.unknowns.fixed);
  }
}

/** Basisᵀ A basis, by rows. */
export function project(matrix: SystemMatrix, basis: readonly Float64Array[]): Float64Array {
  const images = matrix.multiplyAll(basis);
  return Float64Array.from(basis.flatMap((left) => images.map((image) => dotProduct(left, image))));
}

/** Of the symmetric parts of the matrices. */
export async function undampedModes(model: LinearModel, range: EigenRange): Promise<Eigenpair[]> {
  const [stiffness, mass] = [model.stiffness, requireMass(model)].map(({ free }) =>
    symmetricPart(free),
  );
  const options = { ...model.solverOptions, isSupported: model.system.unknowns.fixed > 0 };
  const search = vibrationModes(stiffness, mass, range, options, model.run.environment);
  const { modes } = await namingFreeMotion(model, search);
  return modes.map(({ value, vector }) => ({ value, vector: overAllUnknowns(model, vector) }));
}

/** The free unknowns that M names, ascending. */
export function masterUnknowns({ system, run }: LinearModel): number[] {
  const { mesh, unknowns } = system;
  const found = [...run.environment.model.get(mastersPart).byNode].flatMap(([node, labels]) => {
    const dofs = DOFS.filter((dof) => labels.includes(dof) || labels.includes("ALL"));
    const places = dofs.map((dof) => placeOf(mesh, node, dof)).filter((place) => place >= 0);
    return places.flatMap((place) => [...unknowns.nodalTerms(place)].map(([unknown]) => unknown));
  });
  return ascending(distinct(found)).filter((unknown) => unknown >= unknowns.fixed);
}

/** Static responses to unit forces on these free equations, which springs there keep finite. */
export async function staticShapes(
  model: LinearModel,
  rows: readonly number[],
): Promise<Float64Array[]> {
  const { free } = model.stiffness;
  const solver = createSolver(
    free.pattern,
    { ...model.solverOptions, holdFreeMotions: true },
    model.run.environment,
  );
  const forces = rows.map((row) => new Float64Array(free.pattern.size).fill(1, row, row + 1));
  try {
    const factor = await solver.factor(withSprings(symmetricPart(free), rows));
    const shapes = splitVectors(await factor.solve(joinVectors(forces)), free.pattern.size);
    for (const shape of shapes) scaleInPlace(shape, 1 / largestMagnitude(shape));
    return shapes.map((shape) => overAllUnknowns(model, shape));
  } finally {
    solver.dispose();
  }
}

/** Guyan's reduction: the other unknowns follow the masters as they would at rest. */
export async function reducedModes(
  model: LinearModel,
  masters: readonly number[],
  range: EigenRange,
): Promise<Eigenpair[]> {
  const rows = masters.map((unknown) => unknown - model.system.unknowns.fixed);
  const basis = await namingFreeMotion(model, staticShapes(model, rows));
  const [stiffness, mass] = [model.stiffness, requireMass(model)].map((matrix) =>
    fromDense(project(matrix, basis), basis.length, true),
  );
  const count = Math.min(range.count, basis.length);
  const { modes } = await vibrationModes(
    stiffness,
    mass,
    { ...range, count },
    {},
    model.run.environment,
  );
  return modes.map(({ value, vector }) => ({ value, vector: linearCombination(basis, vector) }));
}

/** The static response to a load that the modes cannot express, as one more mode. */
export async function residualVector(
  model: LinearModel,
  modes: readonly Eigenpair[],
  load: Float64Array,
): Promise<Eigenpair | undefined> {
  const { system, stiffness, run } = model;
  const mass = requireMass(model);
  const left = load.slice();
  for (const { vector } of modes) mass.multiplyAdd(vector, left, -dotProduct(vector, load));
  const forces = left.subarray(system.unknowns.fixed);
  if (largestMagnitude(forces) <= 1e-10 * largestMagnitude(load)) return undefined;

  const solver = system.solverFor(model.solverOptions, run.environment);
  const { solution, unresisted } = await solver.solve(stiffness.free, forces);
  if (unresisted !== undefined) {
    throw new Fault(
      "residual-vector",
      "A residual vector needs every rigid-body mode among the modes.",
    );
  }
  const vector = overAllUnknowns(model, solution);
  const momentum = mass.multiply(vector);
  for (const mode of modes) addMultiple(vector, mode.vector, -dotProduct(mode.vector, momentum));
  const generalisedMass = dotProduct(vector, mass.multiply(vector));
  if (!(generalisedMass > 0)) return undefined;
  scaleInPlace(vector, 1 / Math.sqrt(generalisedMass));
  return { value: dotProduct(vector, stiffness.multiply(vector)), vector };
}
