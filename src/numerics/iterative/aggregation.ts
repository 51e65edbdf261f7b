// Smoothed aggregation (Vaněk, Mandel and Brezina, 1996).

import { times } from "../../support/lists.ts";
import { bucketsOf, ownersOf } from "../buckets.ts";
import { addMultiple, dotProduct, euclideanNorm, scaleInPlace } from "../dense/vectors.ts";
import { addressOf } from "../kernels/arena.ts";
import { type Graph, gather, groupGraph, sequence } from "../ordering/graph.ts";
import { randomSource, randomVector } from "../random.ts";
import { diagonalOf, type SparseMatrix } from "../sparse-matrix.ts";
import type { FreeModes } from "./free-modes.ts";
import type { GroupedMatrix } from "./grouped-matrix.ts";
import { type Prolongation, Transfer } from "./prolongation.ts";

const POWER_ITERATIONS = 8;
/** A mode with less than this share outside the span of the others is dropped from an aggregate. */
const DEPENDENT = 1e-9;

/** A coarse level whose unknowns are the free modes of small clusters of nodes. */
export function aggregatedLevel(
  matrix: SparseMatrix,
  stored: GroupedMatrix,
  modes: FreeModes,
): { transfer: Transfer; modes: FreeModes } {
  const graph = groupGraph(matrix.pattern, modes.firsts);
  const { aggregates, count } = aggregate(graph);
  const ofRows = gather(aggregates, ownersOf(modes.firsts));
  const { tentative, coarse } = fitModes(ofRows, count, modes.vectors);
  const width = modes.vectors.length;
  const { starts, blocks } = smoothedPattern(graph, aggregates, count);
  const transfer = new Transfer({ width, blockCount: count, starts, blocks }, stored.arena);
  smooth(transfer, stored, diagonalOf(matrix), { blocks: ofRows, values: tentative });
  const firsts = sequence(count + 1).map((block) => block * width);
  return { transfer, modes: { firsts, vectors: coarse } };
}

/** Makes an aggregate of each node whose neighbours are all free; the rest join a neighbour's. */
function aggregate({ size, starts, neighbours }: Graph): { aggregates: Int32Array; count: number } {
  const seeded = new Int32Array(size).fill(-1);
  const around = (node: number): Int32Array => neighbours.subarray(starts[node], starts[node + 1]);
  let count = 0;
  for (let node = 0; node < size; node++) {
    if (seeded[node] >= 0 || around(node).some((other) => seeded[other] >= 0)) continue;
    for (const other of around(node)) seeded[other] = count;
    seeded[node] = count++;
  }
  const links = new Int32Array(count);
  const mostLinked = (node: number): number => {
    const candidates = gather(seeded, around(node)).filter((candidate) => candidate >= 0);
    for (const candidate of candidates) links[candidate]++;
    const best = candidates.reduce((a, b) => (links[b] > links[a] ? b : a));
    for (const candidate of candidates) links[candidate] = 0;
    return best;
  };
  return { aggregates: seeded.map((own, node) => (own >= 0 ? own : mostLinked(node))), count };
}

/** Factors the modes on each aggregate as Q R: Q interpolates, and R is the coarse level's modes. */
function fitModes(
  ofRows: Int32Array,
  count: number,
  vectors: readonly Float64Array[],
): { tentative: Float64Array; coarse: Float64Array[] } {
  const width = vectors.length;
  const tentative = new Float64Array(ofRows.length * width);
  const coarse = times(width, () => new Float64Array(count * width));
  const { starts, items } = bucketsOf(ofRows, count);
  for (let block = 0; block < count; block++) {
    const rows = items.subarray(starts[block], starts[block + 1]);
    const basis: Float64Array[] = [];
    for (const [mode, vector] of vectors.entries()) {
      const local = new Float64Array(rows.length);
      for (let k = 0; k < rows.length; k++) local[k] = vector[rows[k]];
      const original = euclideanNorm(local);
      for (const [k, earlier] of basis.entries()) {
        coarse[mode][block * width + k] = dotProduct(earlier, local);
        addMultiple(local, earlier, -coarse[mode][block * width + k]);
      }
      const length = euclideanNorm(local) > DEPENDENT * original ? euclideanNorm(local) : 0;
      scaleInPlace(local, length && 1 / length);
      coarse[mode][block * width + mode] = length;
      basis.push(local);
      for (let k = 0; k < rows.length; k++) tentative[rows[k] * width + mode] = local[k];
    }
  }
  return { tentative, coarse };
}

/** Each equation draws on its own aggregate, which comes first, and on those of its neighbours. */
function smoothedPattern(
  graph: Graph,
  aggregates: Int32Array,
  count: number,
): Pick<Prolongation, "starts" | "blocks"> {
  const starts = [0];
  const blocks: number[] = [];
  const listedFor = new Int32Array(count).fill(-1);
  for (let node = 0; node < graph.size; node++) {
    const near = [aggregates[node]];
    listedFor[aggregates[node]] = node;
    for (let edge = graph.starts[node]; edge < graph.starts[node + 1]; edge++) {
      const other = aggregates[graph.neighbours[edge]];
      if (listedFor[other] !== node) near.push(other);
      listedFor[other] = node;
    }
    for (let k = 0; k < graph.weights[node]; k++) starts.push(blocks.push(...near));
  }
  return { starts: Int32Array.from(starts), blocks: Int32Array.from(blocks) };
}

/** P = (I - damping D⁻¹ A) T */
function smooth(
  p: Transfer,
  matrix: GroupedMatrix,
  diagonal: Float64Array,
  tentative: { blocks: Int32Array; values: Float64Array },
): void {
  const { arena } = matrix;
  const damping = 4 / (3 * spectralRadius(matrix, diagonal));
  arena.temporarily(() => {
    const factors = arena.store(diagonal.map((entry) => -damping / entry));
    const operands = [p.record, matrix.rowReader(), factors, arena.record(tentative)];
    arena.kernels.smooth(...operands.map(addressOf));
  });
}

/** The largest eigenvalue of D⁻¹ A, by the power method. */
function spectralRadius(matrix: GroupedMatrix, diagonal: Float64Array): number {
  const x = randomVector(diagonal.length, randomSource()).map(
    (value, row) => value / Math.sqrt(diagonal[row]),
  );
  const y = new Float64Array(x.length);
  let radius = 1;
  for (let step = 0; step < POWER_ITERATIONS; step++) {
    matrix.multiply(x, y);
    const energy = dotProduct(x, y);
    for (let row = 0; row < x.length; row++) x[row] = y[row] / diagonal[row];
    radius = dotProduct(x, y) / energy;
  }
  return radius;
}
