import { zOrder } from "../../numerics/ordering/z-order.ts";
import { sum } from "../../support/lists.ts";
import type { Task } from "../../support/task.ts";
import { distance, type Vec3 } from "../../support/vector.ts";
import { splitQuadrilateral } from "../cells.ts";
import { MeshFailure } from "../failure.ts";
import { Cavity } from "./cavity.ts";
import { triangulatePoints } from "./delaunay.ts";
import { improve } from "./improvement.ts";
import { openPyramid } from "./pyramids.ts";
import { inwardNormal, worstQuality } from "./quality.ts";
import { Recovery } from "./recovery.ts";
import { refine } from "./refinement.ts";
import { liftOffSurface } from "./steiner-points.ts";
import { rotations, Surface } from "./surface.ts";
import { NONE, TetMesh, type Triangle } from "./tet-mesh.ts";

/** One or more closed surfaces. Their facets may face either way. */
export interface ClosedSurface {
  readonly points: readonly Vec3[];
  readonly triangles: readonly Triangle[];
  /** Each gets a pyramid. */
  readonly quadrilaterals: readonly (readonly number[])[];
}

/** Points are numbered as in the surface, and the new ones follow. */
export interface SolidMesh {
  readonly newPoints: readonly Vec3[];
  /** Four corners for a tetrahedron, five for a pyramid. */
  readonly cells: readonly (readonly number[])[];
  /** The least sine of a dihedral angle of a tetrahedron. */
  readonly worstQuality: number;
}

/** Fills a closed surface with tetrahedra that keep its facets. */
export function tetrahedralize(input: ClosedSurface, expansion: number, task: Task): SolidMesh {
  const triangles = [...input.triangles, ...input.quadrilaterals.flatMap(splitQuadrilateral)];
  const surface = new Surface(triangles);
  if (!surface.isClosed()) throw new MeshFailure("its surface is not closed");
  const mesh = new TetMesh();
  const sizes = meanEdgeLengths(input.points, triangles);
  for (const [point, place] of input.points.entries()) mesh.addPoint(place, sizes[point]);
  const cavity = new Cavity(mesh);
  const outerPoint = triangulatePoints(cavity, task);
  const recovery = new Recovery(cavity, surface, task);
  recovery.recover(triangles);
  removeOutside(mesh, surface, outerPoint);
  for (const split of recovery.splits.toReversed()) liftOffSurface(cavity, split, split.point);
  const sizing = { size: typicalSize(mesh), expansion };
  const pyramids = input.quadrilaterals.map((base) => openPyramid(cavity, base, mesh.pointCount));
  const fixedCount = pyramids.length > 0 ? mesh.pointCount : input.points.length;
  refine(cavity, sizing, task);
  improve(cavity, fixedCount, task);
  return collect(mesh, input.points.length, pyramids);
}

function meanEdgeLengths(points: readonly Vec3[], triangles: readonly Triangle[]): Float64Array {
  const totals = new Float64Array(points.length);
  const counts = new Int32Array(points.length);
  for (const triangle of triangles) {
    for (const [a, b, c] of rotations(triangle)) {
      totals[a] += distance(points[a], points[b]) + distance(points[a], points[c]);
      counts[a] += 2;
    }
  }
  return totals.map((total, point) => total / counts[point]);
}

/** The mean size over the surface, weighted by area. */
function typicalSize(mesh: TetMesh): number {
  const faces: number[] = [];
  for (let face = 0; face < 4 * mesh.tetLimit; face++) {
    if (mesh.isAlive(face >> 2) && mesh.across[face] === NONE) faces.push(face);
  }
  const areas = faces.map((face) => Math.hypot(...inwardNormal(mesh, face)));
  return sum(faces.map((face, k) => areas[k] * mesh.sizes[mesh.faceCorner(face, 0)])) / sum(areas);
}

/** A tetrahedron is inside if the way to it from outside crosses the surface an odd number of times. */
function removeOutside(mesh: TetMesh, surface: Surface, outerPoint: number): void {
  const inside = new Map([[mesh.tetAt[outerPoint], false]]);
  for (const [tet, isInside] of inside) {
    for (let face = 4 * tet; face < 4 * tet + 4; face++) {
      const next = mesh.across[face] >> 2;
      if (next < 0 || inside.has(next)) continue;
      inside.set(next, isInside !== surface.has(mesh.faceCorners(face)));
    }
  }
  for (const [tet, isInside] of inside) if (!isInside) mesh.cutOut(tet);
  mesh.tetAt.fill(NONE);
  for (const tet of mesh.liveTets()) {
    for (const point of mesh.tetCorners(tet)) mesh.tetAt[point] = tet;
  }
}

/** Neighbours get near numbers, so that later work on the mesh finds them in the cache. */
function inOrderOfPlace(mesh: TetMesh): number[] {
  const tets = mesh.liveTets();
  const corners = new Float64Array(3 * tets.length);
  for (let k = 0; k < corners.length; k++) {
    corners[k] = mesh.coordinates[3 * mesh.corners[4 * tets[Math.floor(k / 3)]] + (k % 3)];
  }
  const order = zOrder(corners);
  return tets.map((_, k) => tets[order[k]]);
}

function collect(mesh: TetMesh, givenCount: number, pyramids: readonly number[][]): SolidMesh {
  const tets = inOrderOfPlace(mesh);
  const newPoints: Vec3[] = [];
  const numbers = new Int32Array(mesh.pointCount);
  const renumber = (point: number): number => {
    if (point < givenCount) return point;
    numbers[point] ||= givenCount + newPoints.push(mesh.place(point)) - 1;
    return numbers[point];
  };
  const cells = [...pyramids, ...tets.map((tet) => mesh.tetCorners(tet))];
  return {
    cells: cells.map((corners) => corners.map(renumber)),
    newPoints,
    worstQuality: worstQuality(mesh, tets),
  };
}
