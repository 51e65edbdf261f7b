import { TOPOLOGIES } from "../../elements/topology.ts";
import { boundaryOf } from "../../geometry/entities.ts";
import { typeOfElement } from "../../model/attributes.ts";
import { elementsAtNode } from "../../model/element-nodes.ts";
import type { ElementAttributes } from "../../model/element-table.ts";
import type { Model } from "../../model/model.ts";
import { type Cell, cellOf, cornerVolumes, midsidesOf, mirroredCell } from "../cells.ts";
import { edgeKey } from "../edges.ts";
import type { ElementChoice } from "../element-choice.ts";
import { changeMesh, type EntityMesh, facetsOf, meshOf } from "../entity-meshes.ts";
import { MeshFailure } from "../failure.ts";
import { ElementWriter, elementNodes } from "../new-elements.ts";
import { Patch } from "../patch.ts";
import { mendCurvedTetrahedra, type Straightened } from "./curved-tetrahedra.ts";

/** Takes the facets of meshed areas into the patch, and returns them as its cells. */
export function addAreas(patch: Patch, model: Model, areas: readonly number[]): Cell[] {
  return areas.flatMap((area) => facetsOf(model, area).map((facet) => patch.addFacet(facet)));
}

/** Mirrors the cells if they are left-handed, and refuses a mesh that folds. */
export function orientCells(patch: Patch): void {
  const isUpright = (least: number, most: number): boolean => most > 0 && least >= -1e-9 * most;
  let upright = 0;
  let inverted = 0;
  for (const cell of patch.cells) {
    const volumes = cornerVolumes(cell.map((point) => patch.places[point]));
    const least = Math.min(...volumes);
    const most = Math.max(...volumes);
    if (isUpright(least, most)) upright++;
    if (isUpright(-most, -least)) inverted++;
  }
  if (upright === patch.cells.length) return;
  if (inverted < patch.cells.length) {
    throw new MeshFailure(
      "some of its elements would be inside out",
      "Use more divisions, divide it into simpler volumes, or use tetrahedra with MSHAPE,1,3D.",
    );
  }
  patch.cells = patch.cells.map(mirroredCell);
}

export interface Finishing {
  /** For cells whose attributes differ, by their index. */
  attributesOf?(cell: number): ElementAttributes;
  /** Sees the edges that tetrahedra made straighter, and may refuse the mesh. */
  review?(straightened: Straightened): void;
}

export function writeSolids(
  model: Model,
  patch: Patch,
  { attributes, topology }: ElementChoice,
  { attributesOf, review }: Finishing = {},
): Pick<EntityMesh, "nodes" | "elements"> {
  const straightened = straighten(model, patch, review);
  const { created, nodes, midpoint } = patch.commit();
  const writer = new ElementWriter(model);
  for (const [k, cell] of patch.cells.entries()) {
    const points = elementNodes(topology, cell, midpoint);
    writer.add(
      attributesOf?.(k) ?? attributes,
      points.map((point) => nodes[point] ?? 0),
    );
  }
  easeAround(model, straightened);
  return { nodes: Int32Array.from(created), elements: writer.numbers };
}

/** Mends the patch's curved tetrahedra, and returns the existing nodes that this moved. */
function straighten(model: Model, patch: Patch, review?: Finishing["review"]): number[] {
  if (!patch.quadratic) return [];
  const straightened = mendCurvedTetrahedra(patch);
  if (straightened.size > 0) review?.(straightened);
  const points = [...straightened.keys()];
  for (const point of points) model.nodes.move(patch.nodes[point], patch.places[point]);
  return points.map((point) => patch.nodes[point]);
}

/** Straightening an edge for one volume can harm the tetrahedra of the next. */
function easeAround(model: Model, nodes: readonly number[]): void {
  for (let moved = nodes; moved.length > 0; ) {
    const patch = new Patch(model, true);
    for (const element of new Set(moved.flatMap((node) => [...elementsAtNode(model, node)]))) {
      const topology = TOPOLOGIES[typeOfElement(model, element).topology];
      const own = model.elements.nodes(element);
      const [cell, midsides] = [cellOf(topology, own), midsidesOf(topology, own)];
      if (topology.dimension < 3 || cell.length > 4) continue;
      for (const [p, q] of TOPOLOGIES.tet4.edges) {
        patch.addChain([cell[p], midsides.get(edgeKey(cell[p], cell[q])) ?? 0, cell[q]]);
      }
      patch.cells.push(cell.map((node) => patch.pointOf(node)));
    }
    moved = straighten(model, patch);
  }
}

export function commitVolume(
  model: Model,
  volume: number,
  patch: Patch,
  choice: ElementChoice,
  finishing: Finishing,
): void {
  const { nodes, elements } = writeSolids(model, patch, choice, finishing);
  const areas = patch.quadratic ? boundaryOf(model, "volume", volume) : [];
  const onAreas = new Set(areas.flatMap((area) => adoptDiagonals(model, area, patch)));
  changeMesh(model, "volume", volume, {
    elements,
    nodes: nodes.filter((node) => !onAreas.has(node)),
  });
}

/** Where solids meet a quadrilateral facet in two triangles, the node between those is the area's. */
function adoptDiagonals(model: Model, area: number, patch: Patch): number[] {
  const middles = facetsOf(model, area).flatMap(({ corners }) => {
    const [a, b, c, d] = corners.map((node) => patch.pointOf(node));
    const point = corners.length === 4 ? (patch.midside(a, c) ?? patch.midside(b, d)) : undefined;
    return point === undefined ? [] : [patch.nodes[point]];
  });
  if (middles.length > 0) {
    changeMesh(model, "area", area, {
      nodes: Int32Array.from([...meshOf(model, "area", area).nodes, ...middles]),
    });
  }
  return middles;
}
