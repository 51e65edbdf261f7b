// Transfinite interpolation: the inside of a block as a blend of its boundary (Gordon and Hall).
import { times } from "../support/lists.ts";
import { distance, type Vec3 } from "../support/vector.ts";
import { linksOf } from "./edges.ts";
import { ratiosOfLengths, spacedRatios } from "./sizing/spacing.ts";

/** Of the fixed-point iteration that places a point in the unit cube. */
const MOST_ROUNDS = 8;
const SETTLED = 1e-14;

/** Undefined for a chain that stays at one place. */
export function ratiosAlong(places: readonly Vec3[]): number[] | undefined {
  const lengths = linksOf(places).map(([a, b]) => distance(a, b));
  return lengths.some((length) => length > 0) ? ratiosOfLengths(lengths) : undefined;
}

export function weighted(places: readonly Vec3[], weights: readonly number[]): Vec3 {
  let [x, y, z] = [0, 0, 0];
  for (let k = 0; k < places.length; k++) {
    x += weights[k] * places[k][0];
    y += weights[k] * places[k][1];
    z += weights[k] * places[k][2];
  }
  return [x, y, z];
}

/** Bottom and top run from left to right; left and right run from bottom to top. */
export type BlockSides<T> = readonly [bottom: T, top: T, left: T, right: T];

function ratiosOfPair(first: readonly Vec3[], second: readonly Vec3[]): [number[], number[]] {
  const [a, b] = [ratiosAlong(first), ratiosAlong(second)];
  const either = a ?? b ?? spacedRatios(first.length - 1);
  return [a ?? either, b ?? either];
}

/**
 * Gives the place at column i and row j.
 * @param spacing The same sides in space, where `sides` are in a chart.
 */
export function blendSides(
  sides: BlockSides<readonly Vec3[]>,
  spacing = sides,
): (i: number, j: number) => Vec3 {
  const [bottom, top, left, right] = sides;
  const [below, above] = ratiosOfPair(spacing[0], spacing[1]);
  const [before, after] = ratiosOfPair(spacing[2], spacing[3]);
  const corners = [bottom[0], bottom[bottom.length - 1], top[0], top[top.length - 1]];
  return (i, j) => {
    // Where the straight lines between opposite nodes cross in the unit square.
    const [lean, tilt] = [above[i] - below[i], after[j] - before[j]];
    const u = (below[i] + before[j] * lean) / (1 - lean * tilt);
    const v = before[j] + u * tilt;
    return weighted(
      [bottom[i], top[i], left[j], right[j], ...corners],
      [1 - v, v, 1 - u, u, -(1 - u) * (1 - v), -u * (1 - v), -(1 - u) * v, -u * v],
    );
  };
}

export type Index3 = readonly [i: number, j: number, k: number];

/** Gives the place at an inner index of a brick from 0 to `last`, from places on its faces. */
export function blendFaces(last: Index3, onFace: (at: Index3) => Vec3): (at: Index3) => Vec3 {
  const edges = times(3, (axis) => times(4, (edge) => edgeAlong(axis, edge, last).map(onFace)));
  const edgeRatios = edges.map((four) => four.map((places) => ratiosAlong(places) ?? []));
  const sum = new Float64Array(3);
  const add = (place: Vec3, weight: number): void => {
    sum[0] += weight * place[0];
    sum[1] += weight * place[1];
    sum[2] += weight * place[2];
  };
  // Faces - edges + corners. Each corner is the end of three edges, and comes with those of axis 0.
  return (at) => {
    const shares = sharesAt(at, edgeRatios);
    sum.fill(0);
    for (let axis = 0; axis < 3; axis++) {
      const share = shares[axis];
      add(onFace(withIndex(at, axis, 0)), 1 - share);
      add(onFace(withIndex(at, axis, last[axis])), share);
      const s = shares[(axis + 1) % 3];
      const t = shares[(axis + 2) % 3];
      for (let edge = 0; edge < 4; edge++) {
        const places = edges[axis][edge];
        const weight = (edge & 1 ? s : 1 - s) * (edge & 2 ? t : 1 - t);
        add(places[at[axis]], -weight);
        if (axis > 0) continue;
        add(places[0], weight * (1 - share));
        add(places[last[0]], weight * share);
      }
    }
    return [sum[0], sum[1], sum[2]];
  };
}

function withIndex(at: Index3, axis: number, index: number): Index3 {
  return [axis === 0 ? index : at[0], axis === 1 ? index : at[1], axis === 2 ? index : at[2]];
}

/** @param edge Its two bits tell at which end of the next two axes it lies. */
function edgeAlong(axis: number, edge: number, last: Index3): Index3[] {
  const [second, third] = [(axis + 1) % 3, (axis + 2) % 3];
  const start = withIndex([0, 0, 0], second, (edge & 1) * last[second]);
  const corner = withIndex(start, third, (edge >> 1) * last[third]);
  return times(last[axis] + 1, (step) => withIndex(corner, axis, step));
}

/** The coordinates in the unit cube that agree with the spacing on its twelve edges. */
function sharesAt(at: Index3, edgeRatios: readonly (readonly number[][])[]): number[] {
  const shares = [0.5, 0.5, 0.5];
  for (let round = 0, change = 1; round < MOST_ROUNDS && change > SETTLED; round++) {
    change = 0;
    for (let axis = 0; axis < 3; axis++) {
      const edges = edgeRatios[axis];
      const index = at[axis];
      const s = shares[(axis + 1) % 3];
      const near = edges[0][index] + s * (edges[1][index] - edges[0][index]);
      const far = edges[2][index] + s * (edges[3][index] - edges[2][index]);
      const share = near + shares[(axis + 2) % 3] * (far - near);
      change += Math.abs(share - shares[axis]);
      shares[axis] = share;
    }
  }
  return shares;
}
