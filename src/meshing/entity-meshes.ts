// Which nodes and elements belong to each keypoint, line, area and volume.
import { GEOMETRY_KINDS, type GeometryKind, positionOf } from "../geometry/entities.ts";
import { type ByKind, closureOf, endsOf, hardPointsOf } from "../geometry/topology.ts";
import type { Model } from "../model/model.ts";
import { changedNumbers, newNumber, type Renumbering } from "../model/renumbering.ts";
import { Fault } from "../support/fault.ts";
import { distinct, times } from "../support/lists.ts";
import { distance } from "../support/vector.ts";
import { EntityTable } from "./entity-table.ts";

export interface EntityMesh {
  /** Those inside it, and not on its boundary. */
  readonly nodes: Int32Array;
  /** Empty where it was meshed only as the boundary of something else. */
  readonly elements: Int32Array;
  /**
   * A line's nodes from end to end, with a midside node or zero between each two corners. For an
   * area, four corners and four midside nodes for each facet; a triangle's fourth of each is zero.
   */
  readonly cells: Int32Array;
  /** Set on a free or swept mesh, whose numbers are not MAPDL's. */
  readonly hasOwnNumbers?: boolean;
}

export const NO_NUMBERS = new Int32Array(0);

const NO_MESH: EntityMesh = { nodes: NO_NUMBERS, elements: NO_NUMBERS, cells: NO_NUMBERS };

function renumberMesh(mesh: EntityMesh, change: Renumbering): EntityMesh {
  const renumbered = (numbers: Int32Array): Int32Array => numbers.map((n) => newNumber(change, n));
  const name = change.kind === "node" ? "nodes" : "elements";
  const affected = changedNumbers(change);
  const isAffected = (number: number): boolean => affected.has(number);
  if (!mesh[name].some(isAffected) && !mesh.cells.some(isAffected)) return mesh;
  const changed = { ...mesh, [name]: renumbered(mesh[name]).filter((number) => number > 0) };
  return change.kind === "node" ? { ...changed, cells: renumbered(mesh.cells) } : changed;
}

export const entityMeshes = new EntityTable<EntityMesh>("meshes", {
  merge: (kept, merged) => ({
    ...kept,
    nodes: Int32Array.from(distinct([...kept.nodes, ...merged.nodes])),
    elements: Int32Array.from(distinct([...kept.elements, ...merged.elements])),
  }),
  concerns: ({ kind }) => kind === "node" || kind === "element",
  renumber: renumberMesh,
});

/** Empty for an entity that has no mesh. */
export function meshOf(model: Model, kind: GeometryKind, number: number): EntityMesh {
  return entityMeshes.get(model, kind, number) ?? NO_MESH;
}

/** Whether it has nodes, for its own elements or for those of what it bounds. */
export function isMeshed(model: Model, kind: GeometryKind, number: number): boolean {
  return entityMeshes.all(model, kind).has(number);
}

export function hasElements(model: Model, kind: GeometryKind, number: number): boolean {
  return meshOf(model, kind, number).elements.length > 0;
}

export function changeMesh(
  model: Model,
  kind: GeometryKind,
  number: number,
  changes: Partial<EntityMesh>,
): void {
  entityMeshes.set(model, kind, number, { ...meshOf(model, kind, number), ...changes });
}

/** The entities, all that bound them, and the hard points of those. */
export function meshedClosure(
  model: Model,
  kind: GeometryKind,
  numbers: readonly number[],
): ByKind<number[]> {
  const closure = closureOf(model, kind, numbers);
  const hardPoints = (["line", "area"] as const).flatMap((host) =>
    closure[host].flatMap((number) => hardPointsOf(model, host, number)),
  );
  return { ...closure, keypoint: [...closure.keypoint, ...hardPoints] };
}

/** The nodes of the entities and of all that bound them. */
export function nodesOn(model: Model, kind: GeometryKind, numbers: readonly number[]): number[] {
  const closure = meshedClosure(model, kind, numbers);
  return distinct(
    GEOMETRY_KINDS.flatMap((lower) =>
      closure[lower].flatMap((number) => [...meshOf(model, lower, number).nodes]),
    ),
  );
}

function damagedMesh(kind: GeometryKind, number: number): Fault {
  return new Fault(
    "damaged-mesh",
    `Nodes of the mesh of ${kind} ${number} have been deleted.`,
    "Clear the mesh and make it again.",
  );
}

/** The nodes of a meshed line in the direction of its sign, laid out as in `cells`. */
export function chainOf(model: Model, signedLine: number): number[] {
  const line = Math.abs(signedLine);
  const chain = [...meshOf(model, "line", line).cells];
  if (chain.some((node, k) => node === 0 && k % 2 === 0)) throw damagedMesh("line", line);
  // Lines are reversed and merged after they are meshed, so the direction is not stored.
  const start = positionOf(model, endsOf(model, signedLine)[0]);
  const gap = (node: number): number => distance(start, model.nodes.position(node));
  return gap(chain[0]) <= gap(chain[chain.length - 1]) ? chain : chain.reverse();
}

export function cornersOfChain<T>(chain: readonly T[]): T[] {
  return chain.filter((_, k) => k % 2 === 0);
}

export function divisionCount(model: Model, line: number): number {
  return meshOf(model, "line", line).cells.length >> 1;
}

/** A triangle or quadrilateral. Midside k follows corner k, and is zero where there is none. */
export interface Facet {
  readonly corners: readonly number[];
  readonly midsides: readonly number[];
}

export function facetsOf(model: Model, area: number): Facet[] {
  const { cells } = meshOf(model, "area", area);
  return times(cells.length / 8, (facet) => {
    const first = 8 * facet;
    const count = cells[first + 3] === 0 ? 3 : 4;
    const corners = times(count, (k) => cells[first + k]);
    if (corners.includes(0)) throw damagedMesh("area", area);
    return { corners, midsides: times(count, (k) => cells[first + 4 + k]) };
  });
}

export function packFacets(facets: readonly Facet[]): Int32Array {
  const cells = new Int32Array(8 * facets.length);
  for (const [k, { corners, midsides }] of facets.entries()) {
    cells.set(corners, 8 * k);
    cells.set(midsides, 8 * k + 4);
  }
  return cells;
}

/** Turns it over, and keeps its first corner. */
export function reversedFacet({ corners, midsides }: Facet): Facet {
  return { corners: [corners[0], ...corners.slice(1).reverse()], midsides: midsides.toReversed() };
}
