// Delaunay refinement: a point goes to the centre of each sphere that is too large for its place.
import { withRoom } from "../../support/growth.ts";
import type { Task } from "../../support/task.ts";
import { add, dot, norm, subtract, type Vec3 } from "../../support/vector.ts";
import type { Cavity } from "./cavity.ts";
import { centreOf, inwardNormal, pointDistance, toCircumcentre } from "./quality.ts";
import { NONE, type TetMesh } from "./tet-mesh.ts";

/** The largest circumradius, in sizes. With it, edges average about one size. */
const RADIUS_LIMIT = 0.78;
/** The least distances of a new point from other points and from the surface, in sizes. */
const POINT_CLEARANCE = 0.62;
const SURFACE_CLEARANCE = 0.38;
/** The most that the size may grow per unit of distance. */
const GROWTH = 0.45;
const LEAST_QUALITY = 1e-4;

export interface InteriorSizing {
  /** From MOPT,TETEXPND: the size deep inside over that at the surface. */
  readonly expansion: number;
  /** The size toward which elements grow away from finer parts of the surface. */
  readonly size: number;
}

export function refine(cavity: Cavity, sizing: InteriorSizing, task: Task): void {
  const { mesh } = cavity;
  let waiting = mesh.liveTets();
  let roundOf = new Int32Array(0);
  for (let round = 1; waiting.length > 0; round++) {
    const made: number[] = [];
    roundOf = withRoom(roundOf, mesh.tetLimit);
    for (const tet of waiting) {
      // A slot that was refilled in this round waits for the next.
      if (!mesh.isAlive(tet) || roundOf[tet] === round) continue;
      const cones = splitIfLarge(cavity, tet, sizing);
      if (cones.length > 0) task.check();
      roundOf = withRoom(roundOf, mesh.tetLimit);
      for (const cone of cones) {
        if (roundOf[cone] !== round) made.push(cone);
        roundOf[cone] = round;
      }
    }
    waiting = made;
  }
}

function splitIfLarge(cavity: Cavity, tet: number, sizing: InteriorSizing): number[] {
  const { mesh } = cavity;
  const corners = mesh.tetCorners(tet);
  const offset = toCircumcentre(mesh, tet);
  const radius = norm(offset);
  const size = meanSize(mesh, corners);
  if (radius <= RADIUS_LIMIT * size) return [];
  const centre = add(mesh.place(corners[0]), offset);
  const cones = Number.isFinite(radius) ? insertIfClear(cavity, centre, tet, sizing) : undefined;
  return cones ?? insertIfClear(cavity, centreOf(mesh, corners), tet, sizing) ?? [];
}

export function meanSize({ sizes }: TetMesh, [a, b, c, d]: readonly number[]): number {
  return (sizes[a] + sizes[b] + sizes[c] + sizes[d]) / 4;
}

function insertIfClear(
  cavity: Cavity,
  place: Vec3,
  near: number,
  sizing: InteriorSizing,
): number[] | undefined {
  const { mesh } = cavity;
  const point = mesh.addPoint(place, 0);
  const home = mesh.locate(point, near);
  if (home !== NONE) {
    const corners = mesh.tetCorners(home);
    mesh.sizes[point] = sizeAmong(mesh, point, corners, sizing);
    const fits =
      corners.every((corner) => isClearOfPoint(mesh, point, corner)) &&
      cavity.carve(point, home, LEAST_QUALITY) &&
      cavity.bases.every((face) => isClearOfFace(mesh, point, face)) &&
      cavity.swallowed().length === 0;
    if (fits) return cavity.fill();
  }
  mesh.dropLastPoint();
  return undefined;
}

/** Sizes move from those of the nearby points toward the interior size, at a limited rate. */
function sizeAmong(
  mesh: TetMesh,
  point: number,
  corners: readonly number[],
  sizing: InteriorSizing,
): number {
  let ceiling = Number.POSITIVE_INFINITY;
  let floor = 0;
  for (const corner of corners) {
    const change = GROWTH * pointDistance(mesh, point, corner);
    ceiling = Math.min(ceiling, mesh.sizes[corner] + change);
    floor = Math.max(floor, mesh.sizes[corner] - change);
  }
  return Math.min(ceiling, Math.max(floor, sizing.size * sizing.expansion));
}

function isClearOfPoint(mesh: TetMesh, point: number, other: number): boolean {
  const size = (mesh.sizes[point] + mesh.sizes[other]) / 2;
  return pointDistance(mesh, point, other) > POINT_CLEARANCE * size;
}

function isClearOfFace(mesh: TetMesh, point: number, face: number): boolean {
  for (let k = 0; k < 3; k++) {
    if (!isClearOfPoint(mesh, point, mesh.faceCorner(face, k))) return false;
  }
  if (mesh.across[face] !== NONE) return true;
  const normal = inwardNormal(mesh, face);
  const reach = subtract(mesh.place(point), mesh.place(mesh.faceCorner(face, 0)));
  return dot(normal, reach) > SURFACE_CLEARANCE * mesh.sizes[point] * norm(normal);
}
