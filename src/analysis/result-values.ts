// Ways through the numbers of a result set, for whatever combines sets.

import { ROTATIONS, TRANSLATIONS } from "../elements/dofs.ts";
import { fieldSize, type PlacedField } from "../elements/output.ts";
import type { Model } from "../model/model.ts";
import { linearCombination } from "../numerics/dense/vectors.ts";
import { sameItems } from "../support/same.ts";
import { type Axes, pointAt, type Vec3 } from "../support/vector.ts";
import type { ResultMesh, ResultSet, ResultValues } from "./results.ts";

/** The fields that are quadratic in the solution. */
export const ENERGIES = ["strainEnergy", "kineticEnergy"];

/** Visits the part of `values` that each field of each element takes up. */
export function eachField(
  mesh: ResultMesh,
  wanted: (field: PlacedField) => boolean,
  visit: (start: number, end: number, field: PlacedField) => void,
): void {
  const fieldsOfGroup = mesh.groups.map(({ layout }) =>
    Object.values(layout.fields).filter(wanted),
  );
  for (let index = 0; index < mesh.elements.length; index++) {
    for (const field of fieldsOfGroup[mesh.groupOfElement[index]]) {
      const start = mesh.recordStarts[index] + field.offset;
      visit(start, start + fieldSize(field), field);
    }
  }
}

/**
 * The set with its element results laid out as in another mesh of the same elements, with zeros in
 * the fields that it lacks. It loses them all if that mesh has no place for some.
 */
export function laidOutAs(set: ResultSet, mesh: ResultMesh): ResultSet {
  const { elementValues: source, ...nodal } = set.real;
  if (!source || !sameItems(set.mesh.elements, mesh.elements)) return { ...set, real: nodal };
  const fieldsOfGroup = set.mesh.groups.map(({ layout }) => Object.values(layout.fields));
  const elementValues = new Float64Array(mesh.recordStarts[mesh.elements.length]);
  for (let index = 0; index < mesh.elements.length; index++) {
    const places = mesh.groups[mesh.groupOfElement[index]].layout.fields;
    for (const field of fieldsOfGroup[set.mesh.groupOfElement[index]]) {
      const place = places[field.name];
      if (!place || fieldSize(place) !== fieldSize(field)) return { ...set, real: nodal };
      const start = set.mesh.recordStarts[index] + field.offset;
      const values = source.subarray(start, start + fieldSize(field));
      elementValues.set(values, mesh.recordStarts[index] + place.offset);
    }
  }
  const { groups, groupOfElement, recordStarts } = mesh;
  return {
    ...set,
    mesh: { ...set.mesh, groups, groupOfElement, recordStarts },
    real: { ...nodal, elementValues },
  };
}

/** Turns the displacements and rotations of the nodes that have axes of their own. */
export function turnNodal(
  model: Model,
  mesh: Pick<ResultMesh, "nodes" | "dofs">,
  values: ResultValues,
  turn: (axes: Axes, vector: Vec3) => Vec3,
): ResultValues {
  const nodal = values.nodal.slice();
  for (const [row, node] of mesh.nodes.entries()) {
    const axes = model.nodes.axes(node);
    if (!axes) continue;
    for (const dofs of [TRANSLATIONS, ROTATIONS]) {
      const columns = dofs.map((dof) => mesh.dofs.indexOf(dof));
      const first = row * mesh.dofs.length;
      const turned = turn(
        axes,
        pointAt(
          columns.map((column) => (column < 0 ? 0 : nodal[first + column])),
          0,
        ),
      );
      for (const [k, column] of columns.entries())
        if (column >= 0) nodal[first + column] = turned[k];
    }
  }
  return { ...values, nodal };
}

/** Turns the coordinates of a reduced solution into nodal values. Any other set is left as it is. */
export function withNodalValues(set: ResultSet): ResultSet {
  const { shapes, ...mesh } = set.mesh;
  if (!shapes) return set;
  const nodal = (coordinates: Float64Array): Float64Array =>
    linearCombination(shapes, coordinates).subarray(0, mesh.active.length);
  const expanded = (values: ResultValues): ResultValues => ({
    nodal: nodal(values.nodal),
    velocities: values.velocities && nodal(values.velocities),
    accelerations: values.accelerations && nodal(values.accelerations),
    reactions: values.reactions,
  });
  return {
    ...set,
    mesh,
    real: expanded(set.real),
    imaginary: set.imaginary && expanded(set.imaginary),
  };
}
