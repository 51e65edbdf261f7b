import { accumulate, ownersOf } from "../buckets.ts";
import type { SparsePattern } from "../sparse-matrix.ts";

/** An undirected graph without loops; each edge is listed from both ends. */
export interface Graph {
  readonly size: number;
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
  /** How many equations each vertex stands for. */
  readonly weights: Int32Array;
}

export function sequence(count: number): Int32Array {
  const values = new Int32Array(count);
  for (let k = 0; k < count; k++) values[k] = k;
  return values;
}

export function inversePermutation(order: Int32Array): Int32Array {
  const positions = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) positions[order[k]] = k;
  return positions;
}

/**
 * The first equation of each run of equations with the same neighbours (as a rule, a node), then
 * the number of equations. Neighbours are compared by a hash: a collision costs only some fill.
 */
export function equationGroups({ size, rowStarts, columns }: SparsePattern): Int32Array {
  const codes = sequence(size).map((k) => Math.imul(k + 1, 0x9e3779b1) ^ Math.imul(k, k + 77));
  const hashes = new Int32Array(size);
  for (let row = 0; row < size; row++) {
    const code = codes[row];
    const end = rowStarts[row + 1];
    let hash = hashes[row] + code;
    for (let entry = rowStarts[row] + 1; entry < end; entry++) {
      hash = (hash + codes[columns[entry]]) | 0;
      hashes[columns[entry]] += code;
    }
    hashes[row] = hash;
  }
  return sequence(size + 1).filter((k) => k === 0 || k === size || hashes[k] !== hashes[k - 1]);
}

/** The graph whose vertices are the groups of consecutive equations that begin at `firsts`. */
export function groupGraph({ rowStarts, columns, runs }: SparsePattern, firsts: Int32Array): Graph {
  const size = firsts.length - 1;
  const groupOf = ownersOf(firsts);
  const seenFrom = new Int32Array(size).fill(-1);
  const laterStarts = new Int32Array(size + 1);
  // Pages of this array that are never written take no memory.
  const later = new Int32Array(columns.length);
  let count = 0;
  for (let group = 0; group < size; group++) {
    seenFrom[group] = group;
    // The first row of a run has all of its columns.
    const end = rowStarts[firsts === runs ? firsts[group] + 1 : firsts[group + 1]];
    for (let entry = rowStarts[firsts[group]]; entry < end; entry++) {
      const other = groupOf[columns[entry]];
      if (seenFrom[other] === group) continue;
      seenFrom[other] = group;
      later[count++] = other;
    }
    laterStarts[group + 1] = count;
  }
  const weights = sequence(size).map((group) => firsts[group + 1] - firsts[group]);
  const { starts, neighbours } = bothWays(laterStarts, later);
  return { size, starts, neighbours, weights };
}

/** Lists from both ends the edges that are given from their lower end. */
function bothWays(
  laterStarts: Int32Array,
  later: Int32Array,
): Pick<Graph, "starts" | "neighbours"> {
  const size = laterStarts.length - 1;
  const starts = new Int32Array(size + 1);
  for (let edge = 0; edge < laterStarts[size]; edge++) starts[later[edge] + 1]++;
  for (let v = 0; v < size; v++) starts[v + 1] += laterStarts[v + 1] - laterStarts[v];
  accumulate(starts);
  const next = starts.slice();
  const neighbours = new Int32Array(starts[size]);
  for (let v = 0; v < size; v++) {
    for (let edge = laterStarts[v]; edge < laterStarts[v + 1]; edge++) {
      neighbours[next[v]++] = later[edge];
      neighbours[next[later[edge]]++] = v;
    }
  }
  return { starts, neighbours };
}

/** The graph on `vertices`, which it numbers in the order given. */
export function subgraph(graph: Graph, vertices: Int32Array): Graph {
  const size = vertices.length;
  const local = new Int32Array(graph.size).fill(-1);
  let room = 1;
  for (let k = 0; k < size; k++) {
    local[vertices[k]] = k;
    room += graph.starts[vertices[k] + 1] - graph.starts[vertices[k]];
  }
  const starts = new Int32Array(size + 1);
  const neighbours = new Int32Array(room);
  const outer = graph.neighbours;
  let count = 0;
  for (let k = 0; k < size; k++) {
    const end = graph.starts[vertices[k] + 1];
    for (let edge = graph.starts[vertices[k]]; edge < end; edge++) {
      const neighbour = local[outer[edge]];
      neighbours[count] = neighbour;
      // Counts all but -1, without a branch that would often be mispredicted.
      count += 1 + (neighbour >> 31);
    }
    starts[k + 1] = count;
  }
  return { size, starts, neighbours, weights: gather(graph.weights, vertices) };
}

export function gather(values: Int32Array, places: Int32Array): Int32Array {
  const picked = new Int32Array(places.length);
  for (let k = 0; k < places.length; k++) picked[k] = values[places[k]];
  return picked;
}

/** All vertices in breadth-first order from `seed`, going on to other components as each ends. */
export function breadthFirst({ size, starts, neighbours }: Graph, seed: number): Int32Array {
  const order = new Int32Array(size);
  const seen = new Uint8Array(size);
  let count = 0;
  let unseen = seed;
  for (let head = 0; head < size && count < size; head++) {
    if (head === count) {
      while (seen[unseen]) unseen = (unseen + 1) % size;
      seen[unseen] = 1;
      order[count++] = unseen;
    }
    const end = starts[order[head] + 1];
    for (let edge = starts[order[head]]; edge < end; edge++) {
      if (seen[neighbours[edge]]) continue;
      seen[neighbours[edge]] = 1;
      order[count++] = neighbours[edge];
    }
  }
  return order;
}
