// Cells are lists of distinct corners: a tetrahedron has 4, a pyramid 5, a wedge 6 and a brick 8.
import { midsideBetween, type Topology } from "../elements/topology.ts";
import { distinct, entryOf } from "../support/lists.ts";
import { cross, subtract, type Vec3 } from "../support/vector.ts";
import { edgeKey, sidesOf } from "./edges.ts";
import { elementNodes } from "./new-elements.ts";

export type Cell = readonly number[];

const MIRRORED: Readonly<Record<number, Cell>> = {
  4: [0, 2, 1, 3],
  5: [0, 3, 2, 1, 4],
  6: [0, 2, 1, 3, 5, 4],
  8: [0, 3, 2, 1, 4, 7, 6, 5],
};

/** The same solid cell with the other handedness. */
export function mirroredCell(cell: Cell): number[] {
  return MIRRORED[cell.length].map((corner) => cell[corner]);
}

/** Six times the volume of a tetrahedron. Written out, as every corner of a mesh comes here. */
function tripleProduct(at: Vec3, a: Vec3, b: Vec3, c: Vec3): number {
  const ax = a[0] - at[0];
  const ay = a[1] - at[1];
  const az = a[2] - at[2];
  const bx = b[0] - at[0];
  const by = b[1] - at[1];
  const bz = b[2] - at[2];
  return (
    (ay * bz - az * by) * (c[0] - at[0]) +
    (az * bx - ax * bz) * (c[1] - at[1]) +
    (ax * by - ay * bx) * (c[2] - at[2])
  );
}

/** Six times the volume of the tetrahedron at each corner that has three edges. */
export function cornerVolumes(corners: readonly Vec3[]): number[] {
  const hasApex = corners.length < 6;
  const size = hasApex ? corners.length - 1 : corners.length / 2;
  const volumes: number[] = [];
  for (let k = 0; k < size; k++) {
    const next = (k + 1) % size;
    const previous = (k + size - 1) % size;
    const above = corners[hasApex ? size : size + k];
    volumes.push(tripleProduct(corners[k], corners[next], corners[previous], above));
    if (hasApex) continue;
    volumes.push(tripleProduct(above, corners[size + previous], corners[size + next], corners[k]));
  }
  return volumes;
}

/** Whether a solid has a negative volume, or a plane element runs clockwise. */
export function isInverted(dimension: number, corners: readonly Vec3[]): boolean {
  if (dimension === 3) return Math.max(...cornerVolumes(corners)) <= 0;
  const [a, b, c, d = a] = corners;
  return cross(subtract(c, a), subtract(d, b))[2] < 0;
}

export function cellOf(topology: Topology, nodes: ArrayLike<number>): number[] {
  return distinct(Array.from(nodes).slice(0, topology.corners));
}

/** Finds an element's midside nodes by the nodes at their ends. */
export function midsidesOf(topology: Topology, nodes: ArrayLike<number>): Map<number, number> {
  return new Map(
    topology.edges.map(([p, q]) => [
      edgeKey(nodes[p], nodes[q]),
      nodes[midsideBetween(topology, p, q)] ?? 0,
    ]),
  );
}

/** The nodes of the same element with its corners in another order. */
export function reorderedElement(
  topology: Topology,
  nodes: ArrayLike<number>,
  cell: Cell,
): number[] {
  const midsides = midsidesOf(topology, nodes);
  const reordered = elementNodes(topology, cell, (a, b) => midsides.get(edgeKey(a, b)) ?? 0);
  return [...reordered.slice(0, nodes.length), ...Array.from(nodes).slice(topology.nodes)];
}

/** The nodes of the same element, run the other way, turned over or turned inside out. */
export function reversedElement(topology: Topology, nodes: ArrayLike<number>): number[] {
  const cell = cellOf(topology, nodes);
  if (topology.dimension === 3) return reorderedElement(topology, nodes, mirroredCell(cell));
  const reversed = cell.length === 2 ? cell.toReversed() : [cell[0], ...cell.slice(1).reverse()];
  return reorderedElement(topology, nodes, reversed);
}

/** Triangles and quadrilaterals, found by their edges. */
export class Sheet {
  private readonly byEdge = new Map<number, Cell[]>();

  constructor(readonly cells: readonly Cell[]) {
    for (const cell of cells) {
      for (const [a, b] of sidesOf(cell)) entryOf(this.byEdge, edgeKey(a, b), () => []).push(cell);
    }
  }

  cellsAt(a: number, b: number): readonly Cell[] {
    return this.byEdge.get(edgeKey(a, b)) ?? [];
  }

  /** The edges that only one cell has, in that cell's direction. */
  rim(): [number, number][] {
    return this.cells.flatMap(sidesOf).filter(([a, b]) => this.cellsAt(a, b).length === 1);
  }

  /**
   * The edges met in crossing quadrilaterals from an edge of the rim, that edge first. A triangle
   * is crossed by turning about its corner in `pivots`.
   */
  strip(a: number, b: number, pivots?: ReadonlySet<number>): [number, number][] {
    const edges: [number, number][] = [[a, b]];
    for (let last: Cell | undefined; edges.length <= this.cells.length; ) {
      const [from, to] = edges[edges.length - 1];
      const cell = this.cellsAt(from, to).find((other) => other !== last);
      if (!cell) break;
      const [, , third, fourth] = startingWith(cell, from, to);
      if (fourth !== undefined) edges.push([fourth, third]);
      else if (pivots?.has(from)) edges.push([from, third]);
      else if (pivots?.has(to)) edges.push([third, to]);
      else break;
      last = cell;
    }
    return edges;
  }
}

/** The corners of a polygon from `first` on, in the direction of its neighbour `second`. */
export function startingWith(cell: Cell, first: number, second: number): number[] {
  const at = cell.indexOf(first);
  const step = cell[(at + 1) % cell.length] === second ? 1 : cell.length - 1;
  return cell.map((_, k) => cell[(at + k * step) % cell.length]);
}

/**
 * Cuts a quadrilateral at points on one, two or four of its sides.
 * @param middles The point on each side, if any.
 */
export function cutQuadrilateral(
  cell: Cell,
  middles: readonly (number | undefined)[],
  addCentre: () => number,
): Cell[] {
  const first = Math.max(
    0,
    middles.findIndex((middle, k) => middle !== undefined && middles[(k + 3) % 4] === undefined),
  );
  const [a, b, c, d] = cell.map((_, k) => cell[(first + k) % 4]);
  const [ab, bc, cd, da] = cell.map((_, k) => middles[(first + k) % 4]);
  if (ab === undefined) return [cell];
  if (bc === undefined) {
    return cd === undefined
      ? [
          [a, ab, d],
          [ab, c, d],
          [ab, b, c],
        ]
      : [
          [a, ab, cd, d],
          [ab, b, c, cd],
        ];
  }
  const centre = addCentre();
  if (cd === undefined || da === undefined)
    return [
      [a, ab, centre, d],
      [ab, b, bc, centre],
      [centre, bc, c, d],
    ];
  return [
    [a, ab, centre, da],
    [ab, b, bc, centre],
    [centre, bc, c, cd],
    [da, centre, cd, d],
  ];
}

/** Along the diagonal from its first corner. */
export function splitQuadrilateral([a, b, c, d]: Cell): [number, number, number][] {
  return [
    [a, b, c],
    [a, c, d],
  ];
}
