// Arithmetic on whole result sets: scaling, interpolation and load case operations.

import { ENERGIES, eachField, laidOutAs, turnNodal } from "../analysis/result-values.ts";
import type { ResultMesh, ResultSet, ResultValues } from "../analysis/results.ts";
import { findElement } from "../elements/catalogue/index.ts";
import type { Dof } from "../elements/dofs.ts";
import type { PlacedField } from "../elements/output.ts";
import type { Model } from "../model/model.ts";
import { Fault } from "../support/fault.ts";
import { sameItems } from "../support/same.ts";
import { intoAxes, outOfAxes, sinCosDegrees } from "../support/vector.ts";

export type Operation = (first: number, second: number) => number;

function combineArrays(a: Float64Array, b: Float64Array, operation: Operation): Float64Array {
  const result = new Float64Array(a.length);
  for (let k = 0; k < a.length; k++) result[k] = operation(a[k], b[k]);
  return result;
}

/** What becomes of the numbers that are not proportional to the solution. */
export interface NonSummable {
  /** By default energies are lost, since they do not add up. */
  readonly onEnergy?: Operation;
  /** For volumes, temperatures, extreme stresses and the like. By default the first set's stay. */
  readonly onFixed?: Operation;
}

const keepFirst: Operation = (first) => first;
const DIRECTIONS = ["axes", "layerAngles"];

/** Applies an operation to each pair of numbers. */
function combineValues(
  mesh: ResultMesh,
  first: ResultValues,
  second: ResultValues,
  operation: Operation,
  { onEnergy = () => Number.NaN, onFixed = keepFirst }: NonSummable = {},
): ResultValues {
  if (
    first.nodal.length !== second.nodal.length ||
    first.reactions.length !== second.reactions.length
  ) {
    throw new Fault("unlike-results", "The two result sets belong to different models.");
  }
  const optional = (a?: Float64Array, b?: Float64Array): Float64Array | undefined =>
    a && b && a.length === b.length ? combineArrays(a, b, operation) : undefined;
  const elementValues = optional(first.elementValues, second.elementValues);
  const [own, other] = [first.elementValues, second.elementValues];
  if (elementValues && own && other) {
    eachField(
      mesh,
      ({ fixed, quadratic, name }) => fixed || quadratic || ENERGIES.includes(name),
      (start, end, { fixed, name }) => {
        const combine = DIRECTIONS.includes(name) ? keepFirst : fixed ? onFixed : onEnergy;
        for (let k = start; k < end; k++) elementValues[k] = combine(own[k], other[k]);
      },
    );
  }
  return {
    nodal: combineArrays(first.nodal, second.nodal, operation),
    velocities: optional(first.velocities, second.velocities),
    accelerations: optional(first.accelerations, second.accelerations),
    equivalentStress: optional(first.equivalentStress, second.equivalentStress),
    reactions: combineArrays(first.reactions, second.reactions, operation),
    elementValues,
  };
}

export function scaleSet(set: ResultSet, factor: number, others?: NonSummable): ResultSet {
  if (factor === 1) return set;
  const scaled = (values: ResultValues): ResultValues =>
    combineValues(
      set.mesh,
      values,
      values,
      (value) => factor * value,
      others ?? { onEnergy: (energy) => factor ** 2 * energy },
    );
  return { ...set, real: scaled(set.real), imaginary: set.imaginary && scaled(set.imaginary) };
}

/** The real values of a set, with a reaction at each of `places`. */
function withReactionsAt(set: ResultSet, places: Int32Array): ResultValues {
  const known = new Map([...set.reactionPlaces].map((place, k) => [place, set.real.reactions[k]]));
  return { ...set.real, reactions: Float64Array.from(places, (place) => known.get(place) ?? 0) };
}

/** A material may have gained an expansion or a plasticity between two sets, and so more results. */
function withSameFields(first: ResultSet, second: ResultSet): [ResultSet, ResultSet] {
  const [own, other] = [first.real.elementValues, second.real.elementValues];
  if (!own || !other || sameItems(first.mesh.recordStarts, second.mesh.recordStarts)) {
    return [first, second];
  }
  return own.length < other.length
    ? [laidOutAs(first, second.mesh), second]
    : [first, laidOutAs(second, first.mesh)];
}

/** Combines the real parts of two sets, along each node's own axes as MAPDL does. */
export function combineSets(
  model: Model,
  firstSet: ResultSet,
  secondSet: ResultSet,
  operation: Operation,
  others?: NonSummable,
): ResultSet {
  const [first, second] = withSameFields(firstSet, secondSet);
  const { mesh, heading } = first;
  const reactionPlaces = Int32Array.from(
    new Set([...first.reactionPlaces, ...second.reactionPlaces]),
  ).sort();
  const [a, b] = [first, second].map((set) =>
    turnNodal(model, set.mesh, withReactionsAt(set, reactionPlaces), intoAxes),
  );
  const real = turnNodal(model, mesh, combineValues(mesh, a, b, operation, others), outOfAxes);
  return { heading, mesh, reactionPlaces, real };
}

export type ComplexPart = "REAL" | "IMAG" | "AMPL" | "PHAS";

/** A real set from a complex one. With a phase `angle` in degrees, AMPL is the value at it. */
export function partOfSet(
  model: Model,
  set: ResultSet,
  part: ComplexPart,
  angle?: number,
): ResultSet {
  const { imaginary, ...real } = set;
  if (part === "REAL" || (!imaginary && part === "AMPL")) return real;
  const other = { ...real, real: imaginary ?? scaleSet(real, 0).real };
  const [sine, cosine] = sinCosDegrees(angle ?? 0);
  const operations: Record<typeof part, Operation> = {
    IMAG: (_, y) => y,
    AMPL: angle === undefined ? Math.hypot : (x, y) => x * cosine - y * sine,
    PHAS: (x, y) => (Math.atan2(y, x) * 180) / Math.PI,
  };
  return combineSets(
    model,
    real,
    other,
    operations[part],
    part === "IMAG" ? { onEnergy: operations.IMAG } : undefined,
  );
}

/** Whether a component of a harmonic element's result points around the circumference. */
function isCircumferential(field: PlacedField, component: string): boolean {
  const isVector = field.components.length === 3 && field.components[2] === "Z";
  return ["YZ", "XZ", "FZ"].includes(component) || (isVector && component === "Z");
}

/** The values that a term of a Fourier series has at an angle around the axis, in degrees. */
export function harmonicAtAngle(set: ResultSet, angle: number): ResultSet {
  const { heading, mesh, real, reactionPlaces } = set;
  if (!heading.harmonic || heading.harmonic.waves === 0) return set;
  const [sine, cosine] = sinCosDegrees(heading.harmonic.waves * angle);
  const [inPlane, around] = heading.harmonic.symmetry > 0 ? [cosine, sine] : [sine, cosine];
  const factorAt = (place: number): number =>
    (mesh.dofs[place % mesh.dofs.length] as Dof) === "UZ" ? around : inPlane;
  const elementValues = real.elementValues?.slice();
  if (elementValues) {
    eachField(
      mesh,
      ({ fixed, name }) => !fixed && !ENERGIES.includes(name),
      (start, end, field) => {
        for (let k = start; k < end; k++) {
          const component = field.components[(k - start) % field.components.length];
          elementValues[k] *= isCircumferential(field, component) ? around : inPlane;
        }
      },
    );
  }
  const nodal = real.nodal.map((value, place) => value * factorAt(place));
  const reactions = real.reactions.map((value, k) => value * factorAt(reactionPlaces[k]));
  return { ...set, real: { nodal, reactions, elementValues } };
}

/** Works out the principal and extreme stresses of line elements again, from their components. */
export function withDerivedOutput(set: ResultSet): ResultSet {
  const { mesh } = set;
  const elementValues = set.real.elementValues?.slice();
  if (!elementValues) return set;
  const definitions = mesh.groups.map(({ elementName }) =>
    findElement(Number(elementName.replace(/\D/g, ""))),
  );
  for (const [index, group] of mesh.groupOfElement.entries()) {
    const record = elementValues.subarray(mesh.recordStarts[index], mesh.recordStarts[index + 1]);
    definitions[group]?.deriveOutput?.(mesh.groups[group].layout, record);
  }
  return { ...set, real: { ...set.real, elementValues } };
}
