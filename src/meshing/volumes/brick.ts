// Mapped bricks in a volume with six faces.
import type { Model } from "../../model/model.ts";
import { indices } from "../../support/lists.ts";
import type { Task } from "../../support/task.ts";
import { cross, dot, subtract, type Vec3 } from "../../support/vector.ts";
import { Sheet } from "../cells.ts";
import { sidesOf } from "../edges.ts";
import { chainOf } from "../entity-meshes.ts";
import { settingsOf } from "../entity-settings.ts";
import { MeshFailure } from "../failure.ts";
import { nodeAtKeypoint } from "../lines.ts";
import { Patch } from "../patch.ts";
import { blendFaces, type Index3 } from "../transfinite.ts";
import { keypointsOfFace, type MappedFaces } from "./faces.ts";
import { addAreas, orientCells } from "./volume-elements.ts";

/** Points by column, then by row. */
type Grid = readonly (readonly number[])[];

const UNSET = -1;

function irregular(): MeshFailure {
  return new MeshFailure(
    "the meshes of its faces do not form one grid of quadrilaterals",
    "Give opposite edges equal divisions and map its areas, or use VSWEEP.",
  );
}

/** The grid of a face, with its first row along the rim from the corner `a` toward `b`. */
function gridFrom(sheet: Sheet, a: number, b: number): Grid {
  const first = sheet.strip(a, b);
  const rows = first.slice(1).map(([upper], j) => sheet.strip(first[j][0], upper));
  if (rows.length === 0 || rows.some((row) => row.length !== rows[0].length)) throw irregular();
  if (rows.length * (rows[0].length - 1) !== sheet.cells.length) throw irregular();
  return rows[0].map(([lowest], i) => [lowest, ...rows.map((row) => row[i][1])]);
}

/** The points of a brick by their indices. */
class Lattice {
  private readonly points: Int32Array;

  constructor(readonly last: Index3) {
    this.points = new Int32Array((last[0] + 1) * (last[1] + 1) * (last[2] + 1)).fill(UNSET);
  }

  at(i: number, j: number, k: number): number {
    return this.points[this.offset(i, j, k)];
  }

  set([i, j, k]: Index3, point: number): void {
    const present = this.at(i, j, k);
    if (i > this.last[0] || j > this.last[1] || k > this.last[2]) throw irregular();
    if (present !== UNSET && present !== point) throw irregular();
    this.points[this.offset(i, j, k)] = point;
  }

  setFace(grid: Grid, index: (column: number, row: number) => Index3): void {
    for (const [column, points] of grid.entries()) {
      for (const [row, point] of points.entries()) this.set(index(column, row), point);
    }
  }

  private offset(i: number, j: number, k: number): number {
    return (i * (this.last[1] + 1) + j) * (this.last[2] + 1) + k;
  }
}

/** @param along The neighbour of `origin` on the base; it gives i or j, whichever is right-handed. */
function latticeOf(
  patch: Patch,
  sheets: Sheet[],
  base: Sheet,
  origin: number,
  along: number,
): Lattice {
  const beyond = (from: Sheet, a: number, b: number): [Sheet, Grid] => {
    const sheet = sheets.find((other) => other !== from && other.cellsAt(a, b).length > 0);
    if (!sheet) throw irregular();
    return [sheet, gridFrom(sheet, a, b)];
  };
  const trial = gridFrom(base, origin, along);
  const [i, j, k] = [along, trial[0][1], beyond(base, origin, along)[1][0][1]].map((point) =>
    subtract(patch.places[point], patch.places[origin]),
  );
  const bottom = dot(cross(i, j), k) >= 0 ? trial : gridFrom(base, origin, trial[0][1]);
  const [frontSheet, front] = beyond(base, origin, bottom[1][0]);
  const [ni, nj, nk] = [bottom.length - 1, bottom[0].length - 1, front[0].length - 1];
  const lattice = new Lattice([ni, nj, nk]);
  lattice.setFace(bottom, (a, b) => [a, b, 0]);
  lattice.setFace(front, (a, b) => [a, 0, b]);
  lattice.setFace(beyond(base, bottom[0][nj], bottom[1][nj])[1], (a, b) => [a, nj, b]);
  lattice.setFace(beyond(base, origin, bottom[0][1])[1], (a, b) => [0, a, b]);
  lattice.setFace(beyond(base, bottom[ni][0], bottom[ni][1])[1], (a, b) => [ni, a, b]);
  lattice.setFace(beyond(frontSheet, front[0][nk], front[1][nk])[1], (a, b) => [a, b, nk]);
  return lattice;
}

/** Elements start at the first corner of the first face, or as VEORIENT asks. */
export function brickPatch(
  model: Model,
  volume: number,
  { faces, corners, sides }: MappedFaces,
  quadratic: boolean,
  task: Task,
): Patch {
  const patch = new Patch(model, quadratic);
  const sheets = faces.map((face) => new Sheet(addAreas(patch, model, face)));
  const [from, toward] = settingsOf(model, "volume", volume).orientation ?? [];
  const keypoints = faces.map((face) => keypointsOfFace(model, face));
  const oriented = keypoints.findIndex((own) => own.includes(from) && !own.includes(toward));
  const base = Math.max(oriented, 0);
  const starts = (oriented < 0 ? [] : [from]).map((keypoint) => nodeAtKeypoint(model, keypoint));
  const cornerNodes = corners.map((keypoint) => nodeAtKeypoint(model, keypoint));
  const firstNodes = faces[base]
    .flatMap((area) => sides.get(area) ?? [])
    .map(([line]) => chainOf(model, line)[0]);
  const origin = patch.pointOf(
    [...starts, ...firstNodes].find((node) => cornerNodes.includes(node)) ?? 0,
  );
  fillBlock(patch, sheets, sheets[base], origin, task);
  orientCells(patch);
  return patch;
}

/** Adds the bricks inside six grids of quadrilaterals, from a corner of one of them. */
export function fillBlock(
  patch: Patch,
  sheets: Sheet[],
  base: Sheet,
  origin: number,
  task: Task,
): void {
  const along = base.cells.flatMap(sidesOf).find(([a]) => a === origin)?.[1];
  if (along === undefined) throw irregular();
  fillLattice(patch, latticeOf(patch, sheets, base, origin, along), task);
}

/** MAPDL numbers nodes with k running fastest, and elements with i. */
function fillLattice(patch: Patch, lattice: Lattice, task: Task): void {
  const [ni, nj, nk] = lattice.last;
  const steps = patch.quadratic ? 2 : 1;
  // A midside point has one odd index, and lies between the corners to either side.
  const cornerNear = (at: Index3, round: (index: number) => number): number =>
    lattice.at(round(at[0] / steps), round(at[1] / steps), round(at[2] / steps));
  const onFace = (at: Index3): Vec3 => {
    const a = cornerNear(at, Math.floor);
    const b = cornerNear(at, Math.ceil);
    return a === b ? patch.places[a] : patch.middle(a, b);
  };
  const placeAt = blendFaces([steps * ni, steps * nj, steps * nk], onFace);
  const midsides: { at: Index3; point: number }[] = [];
  for (let i = 1; i < steps * ni; i++) {
    task.check();
    for (let j = 1; j < steps * nj; j++) {
      for (let k = 1; k < steps * nk; k++) {
        const halves = (i % steps) + (j % steps) + (k % steps);
        if (halves > 1) continue;
        const at: Index3 = [i, j, k];
        const point = patch.addPoint(placeAt(at));
        if (halves === 0) lattice.set([i / steps, j / steps, k / steps], point);
        else midsides.push({ at, point });
      }
    }
  }
  for (const { at, point } of midsides) {
    patch.setMidside(cornerNear(at, Math.floor), cornerNear(at, Math.ceil), point);
  }
  const square = (i: number, j: number, k: number): number[] => [
    lattice.at(i, j, k),
    lattice.at(i + 1, j, k),
    lattice.at(i + 1, j + 1, k),
    lattice.at(i, j + 1, k),
  ];
  for (const k of indices(nk)) {
    for (const j of indices(nj)) {
      for (const i of indices(ni)) patch.cells.push([...square(i, j, k), ...square(i, j, k + 1)]);
    }
  }
}
