import { type Axes, GLOBAL_AXES } from "../support/vector.ts";
import type { EquationLayout } from "./linear-solver.ts";

/** The first equation of each node that has any, then the number of equations. */
export function nodeFirsts({ nodes }: EquationLayout): Int32Array {
  const firsts = new Int32Array(nodes.length + 1);
  let count = 0;
  for (let row = 0; row < nodes.length; row++) {
    if (row === 0 || nodes[row] !== nodes[row - 1]) firsts[count++] = row;
  }
  firsts[count] = nodes.length;
  return firsts.subarray(0, count + 1);
}

export function axesOf(layout: EquationLayout, node: number): Axes {
  return layout.axesOf?.(node) ?? GLOBAL_AXES;
}

/** x, y, z of each group of equations. */
export function groupCoordinates(firsts: Int32Array, layout: EquationLayout): Float64Array {
  const coordinates = new Float64Array(3 * (firsts.length - 1));
  for (let k = 0; k < coordinates.length; k++) {
    const node = layout.nodes[firsts[Math.floor(k / 3)]];
    coordinates[k] = layout.coordinates[3 * node + (k % 3)] ?? 0;
  }
  return coordinates;
}
