import { type Axes, dot } from "../../support/vector.ts";
import { axesOf } from "../layout.ts";
import type { EquationLayout } from "../linear-solver.ts";
import { sequence } from "../ordering/graph.ts";
import type { Prolongation } from "./prolongation.ts";

/** With fewer midside unknowns than this share, a level without them is not worth its cost. */
const FEWEST_MIDSIDE = 0.3;

/** The level of linear elements on the corner nodes, if the mesh is mostly quadratic. */
export function linearLevel(
  layout: EquationLayout,
): { prolongation: Prolongation; layout: EquationLayout } | undefined {
  const { nodes, directions, edgeEnds } = layout;
  const isCorner = cornerFlags(edgeEnds);
  const kept = sequence(nodes.length).filter((row) => isCorner[nodes[row]] === 1);
  if (kept.length === 0 || kept.length > (1 - FEWEST_MIDSIDE) * nodes.length) return undefined;
  const coarse = {
    ...layout,
    nodes: kept.map((row) => nodes[row]),
    directions: new Uint8Array(kept.length).map((_, row) => directions[kept[row]]),
  };
  const firstOfNode = new Int32Array(isCorner.length).fill(-1);
  for (let row = kept.length - 1; row >= 0; row--) firstOfNode[coarse.nodes[row]] = row;

  const starts = new Int32Array(nodes.length + 1);
  const blocks = new Int32Array(6 * nodes.length);
  const values = new Float64Array(blocks.length);
  let count = 0;
  const interpolate = (row: number, corner: number, weight: number): void => {
    const axes = axesOf(layout, nodes[row]);
    const cornerAxes = axesOf(layout, corner);
    for (let source = firstOfNode[corner]; coarse.nodes[source] === corner; source++) {
      const share = alignment(axes, directions[row], cornerAxes, coarse.directions[source]);
      if (Math.abs(share) < 1e-12) continue;
      blocks[count] = source;
      values[count++] = weight * share;
    }
  };
  for (let row = 0; row < nodes.length; row++) {
    const node = nodes[row];
    if (isCorner[node]) interpolate(row, node, 1);
    else for (let end = 0; end < 2; end++) interpolate(row, edgeEnds[2 * node + end], 0.5);
    starts[row + 1] = count;
  }
  const prolongation = {
    width: 1,
    blockCount: kept.length,
    starts,
    blocks: blocks.subarray(0, count),
    values: values.subarray(0, count),
  };
  return { prolongation, layout: coarse };
}

/** A node that ends one edge is a corner, even if it is the middle of another. */
function cornerFlags(edgeEnds: Int32Array): Uint8Array {
  const flags = new Uint8Array(edgeEnds.length / 2).map((_, node) =>
    edgeEnds[2 * node] < 0 ? 1 : 0,
  );
  for (const end of edgeEnds) if (end >= 0) flags[end] = 1;
  return flags;
}

/** How much of one node's unknown is along another's. */
function alignment(axes: Axes, direction: number, otherAxes: Axes, otherDirection: number): number {
  if (axes === otherAxes || direction >= 6) return direction === otherDirection ? 1 : 0;
  if (Math.floor(direction / 3) !== Math.floor(otherDirection / 3)) return 0;
  return dot(axes[direction % 3], otherAxes[otherDirection % 3]);
}
