// The mesh that results are stored with, and the writing of nodal forces into element records.
import { DOFS, FORCE_OF_DOF } from "../../elements/dofs.ts";
import { type OutputField, outputLayout, type PlacedField } from "../../elements/output.ts";
import { ascending, distinct, entryOf } from "../../support/lists.ts";
import type { ResultGroup, ResultMesh } from "../results.ts";
import type { Discretisation } from "../system/discretisation.ts";
import { codeOf, isDirectional } from "../system/dof-codes.ts";
import type { ElementCell } from "../system/element-cell.ts";
import { type Group, isMidside } from "../system/groups.ts";
import { runningTotals } from "../system/places.ts";

/** What a set holds beyond the kernels' own fields and the total nodal force. */
export type Extras = "none" | "energy" | "dynamic";

/** The forces of a group's records: at which nodes, and for which codes. */
interface ForceGrid {
  readonly nodes: readonly number[];
  readonly codes: readonly number[];
  /** For each of the kernel's values: its place in a field of forces, or -1. */
  readonly places: Int32Array;
}

const meshes = new WeakMap<Discretisation, Map<Extras, ResultMesh>>();
const grids = new WeakMap<Group, ForceGrid>();

function placeInGrid(
  { nodes, codes }: Omit<ForceGrid, "places">,
  node: number,
  code: number,
): number {
  const [row, column] = [nodes.indexOf(node), codes.indexOf(code)];
  return row >= 0 && column >= 0 ? row * codes.length + column : -1;
}

function forceGrid(mesh: Discretisation, group: Group): ForceGrid {
  return entryOf(grids, group, () => {
    const { nodeDofs, alongNodeAxes } = group.kernel;
    const own = distinct(nodeDofs.flat().map(codeOf));
    const isTurnedInto = (code: number): boolean =>
      isDirectional(code) && own.some((other) => Math.floor(other / 3) === Math.floor(code / 3));
    const turned =
      alongNodeAxes && mesh.nodeAxes.size > 0 ? mesh.dofs.map(codeOf).filter(isTurnedInto) : [];
    const nodes = [...nodeDofs.keys()].filter((node) => nodeDofs[node].length > 0);
    const codes = ascending(distinct([...own, ...turned]));
    const places = group.valueNodes.map((node, value) =>
      placeInGrid({ nodes, codes }, node, group.valueCodes[value]),
    );
    return { nodes, codes, places };
  });
}

function resultGroup(mesh: Discretisation, group: Group, extras: Extras): ResultGroup {
  const { nodes, codes } = forceGrid(mesh, group);
  const components = codes.map((code) => FORCE_OF_DOF[DOFS[code]]);
  const forceNames = [
    "nodalForce",
    ...(extras === "dynamic" ? ["dampingForce", "inertiaForce"] : []),
  ];
  const added: OutputField[] = forceNames.map((name) => ({ name, nodes, components }));
  if (extras !== "none") added.push({ name: "kineticEnergy", components: [""] });

  const own = group.kernel.layout;
  const { size, fields } = outputLayout(added);
  const after = Object.values(fields).map((field) => [
    field.name,
    { ...field, offset: own.size + field.offset },
  ]);
  return {
    elementName: group.type.definition.name,
    ...(group.kernel.superelement && { superelement: group.kernel.superelement }),
    layout: { size: own.size + size, fields: { ...own.fields, ...Object.fromEntries(after) } },
    sequences: { ...group.type.sequences, ...group.type.sequencesOf?.(group.kernel.layout) },
  };
}

/** The same arguments give the same object, so that a file holds it once. */
export function resultMesh(mesh: Discretisation, extras: Extras): ResultMesh {
  return entryOf(
    entryOf(meshes, mesh, () => new Map()),
    extras,
    () => {
      const { nodes, dofs, present, elements, groupOf } = mesh;
      const groups = mesh.groups.map((group) => resultGroup(mesh, group, extras));
      const recordStarts = runningTotals(elements.length, (k) => groups[groupOf[k]].layout.size);
      return {
        nodes,
        dofs,
        active: present,
        elements,
        groups,
        groupOfElement: groupOf,
        recordStarts,
      };
    },
  );
}

/**
 * Adds a multiple of one of the cell's vectors to a field of forces. What acts on a dropped midside
 * node goes to the ends of its edge.
 */
export function addNodalForces(
  cell: ElementCell,
  vector: Float64Array,
  factor: number,
  record: Float64Array,
  field: PlacedField | undefined,
): void {
  if (!field) return;
  const { mesh } = cell.loading;
  const grid = forceGrid(mesh, cell.group);
  const { places, nodes } = grid;
  // Without ties, no node is turned or dropped.
  if (mesh.ties.size === 0) {
    for (let value = 0; value < places.length; value++) {
      if (places[value] >= 0) record[field.offset + places[value]] += factor * vector[value];
    }
    return;
  }
  const { size, valueNodes, valueCodes, topology, type } = cell.group;
  const enter = (node: number, code: number, force: number): void => {
    const place = placeInGrid(grid, node, code);
    if (place >= 0) record[field.offset + place] += force;
  };
  for (let value = 0; value < size; value++) {
    const node = valueNodes[value];
    const code = valueCodes[value];
    const force = factor * vector[value];
    if (node < 0 || node >= type.nodeCount || force === 0) continue;
    const axis = cell.nodeAxisOf(value);
    if (axis) {
      for (let k = 0; k < 3; k++) enter(node, code - (code % 3) + k, force * axis[k]);
    } else if (isMidside(topology, node) && cell.pointOf(node) >= mesh.nodes.length) {
      for (const end of topology.edges[node - topology.corners]) {
        enter(nodes.find((own) => cell.pointOf(own) === cell.pointOf(end)) ?? end, code, force / 2);
      }
    } else enter(node, code, force);
  }
}

export function recordOf(stored: ResultMesh, values: Float64Array, element: number): Float64Array {
  return values.subarray(stored.recordStarts[element], stored.recordStarts[element + 1]);
}
