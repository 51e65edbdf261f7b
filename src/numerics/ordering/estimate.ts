import { cheapest, times } from "../../support/lists.ts";
import { ownersOf } from "../buckets.ts";
import { groupCoordinates, nodeFirsts } from "../layout.ts";
import type { EquationLayout } from "../linear-solver.ts";
import type { SparsePattern } from "../sparse-matrix.ts";
import { sequence } from "./graph.ts";
import { medianPlane } from "./separators.ts";

/** Fitted to blocks and plates: the cost of a factor for each Σ s³ and Σ s² over its separators. */
const OPERATIONS_PER_CUBE = 6;
const ENTRIES_PER_SQUARE = 3.3;
const SMALLEST_REGION = 50;
/** The bit of a node in the region, beside those for the side of each plane that it is on. */
const INSIDE = 8;

/**
 * The cost of a factorisation within a factor of two or three, in far less time than an ordering.
 * It follows one path down a dissection by planes, and takes the rest of the tree to be like it.
 */
export function estimateFactor(
  pattern: SparsePattern,
  layout: EquationLayout,
): { operations: number; entries: number } {
  const firsts = nodeFirsts(layout);
  const nodeOf = ownersOf(firsts);
  const coordinates = groupCoordinates(firsts, layout);
  const nodeCount = firsts.length - 1;
  let region = sequence(nodeCount);
  let [cubes, squares] = [0, 0];
  while (region.length > SMALLEST_REGION) {
    const sides = sidesOfPlanes(region, coordinates);
    const crossed = crossedPlanes(pattern, firsts, nodeOf, region, sides);
    const cuts = times(3, (axis) => cutAlong(1 << axis, region, sides, crossed));
    const cut = cheapest(cuts, ({ cost }) => cost);
    if (!cut) break;
    const separator = (cut.separator * pattern.size) / nodeCount;
    cubes += (nodeCount / region.length) * separator ** 3;
    squares += (nodeCount / region.length) * separator ** 2;
    region = region.filter((node) => (sides[node] & cut.bit) === cut.larger);
  }
  return { operations: OPERATIONS_PER_CUBE * cubes, entries: ENTRIES_PER_SQUARE * squares };
}

function sidesOfPlanes(region: Int32Array, coordinates: Float64Array): Uint8Array {
  const sides = new Uint8Array(coordinates.length / 3);
  for (let axis = 0; axis < 3; axis++) {
    const plane = medianPlane(region, coordinates, axis);
    for (const node of region)
      sides[node] |= INSIDE | (coordinates[3 * node + axis] < plane ? 0 : 1 << axis);
  }
  return sides;
}

/** For each node, the planes beyond which it has a neighbour in the region. */
function crossedPlanes(
  { rowStarts, columns }: SparsePattern,
  firsts: Int32Array,
  nodeOf: Int32Array,
  region: Int32Array,
  sides: Uint8Array,
): Uint8Array {
  const crossed = new Uint8Array(sides.length);
  for (const node of region) {
    const end = rowStarts[firsts[node] + 1];
    for (let entry = rowStarts[firsts[node]]; entry < end; ) {
      const other = nodeOf[columns[entry]];
      // As a rule, the other node's remaining equations come next.
      entry += firsts[other + 1] - columns[entry];
      const difference = sides[node] ^ sides[other];
      if (difference === 0 || difference >= INSIDE) continue;
      crossed[node] |= difference;
      crossed[other] |= difference;
    }
  }
  return crossed;
}

/** The separator is the thinner of the two layers of nodes beside the plane. */
function cutAlong(
  bit: number,
  region: Int32Array,
  sides: Uint8Array,
  crossed: Uint8Array,
): { bit: number; larger: number; separator: number; cost: number } {
  const counts = [0, 0];
  const layers = [0, 0];
  for (const node of region) {
    const side = sides[node] & bit ? 1 : 0;
    counts[side]++;
    if (crossed[node] & bit) layers[side]++;
  }
  const separator = Math.min(...layers);
  const cost = (separator + 1) / (counts[0] * counts[1]);
  return { bit, larger: counts[0] > counts[1] ? 0 : bit, separator, cost };
}
