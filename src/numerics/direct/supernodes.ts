import { type Graph, inversePermutation } from "../ordering/graph.ts";

/** Vertices that are eliminated together, in one dense front. */
export interface Supernode {
  vertices: number[];
  /** The later vertices that their elimination couples. */
  boundary: number[];
  children: Supernode[];
  /** The equations of `vertices` and of `boundary`. */
  pivots: number;
  remaining: number;
}

/** What handling an entry of a front costs, in floating-point operations of the dense kernel. */
export const ENTRY_COST = 25;
const FRONT_COST = 20_000;
/** The price of storing a zero in the factor and reading it in every solve. */
const ZERO_COST = 100;

/** The operations in eliminating `pivots` equations from a symmetric front with `remaining` more. */
export function frontOperations(pivots: number, remaining: number): number {
  return pivots * ((pivots * pivots) / 3 + remaining * (pivots + remaining));
}

/** The roots of the tree of fronts that eliminating `graph` in `order` gives. */
export function findSupernodes(graph: Graph, order: Int32Array): Supernode[] {
  const { starts, neighbours, weights } = graph;
  const positions = inversePermutation(order);
  const waiting = new Map<number, Supernode[]>();
  const roots: Supernode[] = [];
  const listedIn = new Int32Array(graph.size).fill(-1);
  const byPositionDescending = (a: number, b: number): number => positions[b] - positions[a];

  for (let position = 0; position < order.length; position++) {
    const vertex = order[position];
    const children = waiting.get(vertex) ?? [];
    waiting.delete(vertex);
    // An only child's boundary is taken over in place: its last entry is this vertex.
    const continues = children.length === 1 && isCovered(children[0], vertex);
    const node = continues ? children[0] : gatherFront(vertex, children);
    node.boundary.pop();
    node.vertices.push(vertex);
    node.pivots += weights[vertex];
    node.remaining -= weights[vertex];
    const parent = node.boundary.at(-1);
    if (parent === undefined) roots.push(node);
    else if (!waiting.get(parent)?.push(node)) waiting.set(parent, [node]);
  }
  return roots;

  /** Whether the vertex has no later neighbour outside the child's boundary. */
  function isCovered(child: Supernode, vertex: number): boolean {
    const mark = child.vertices[0];
    if (listedIn[vertex] !== mark) for (const v of child.boundary) listedIn[v] = mark;
    for (let edge = starts[vertex]; edge < starts[vertex + 1]; edge++) {
      const v = neighbours[edge];
      if (listedIn[v] !== mark && positions[v] > positions[vertex]) return false;
    }
    return true;
  }

  function gatherFront(vertex: number, children: Supernode[]): Supernode {
    const boundary: number[] = [];
    let remaining = 0;
    const list = (v: number): void => {
      if (listedIn[v] === vertex) return;
      listedIn[v] = vertex;
      boundary.push(v);
      remaining += weights[v];
    };
    for (const child of children) child.boundary.forEach(list);
    list(vertex);
    for (let edge = starts[vertex]; edge < starts[vertex + 1]; edge++) {
      if (positions[neighbours[edge]] > positions[vertex]) list(neighbours[edge]);
    }
    boundary.sort(byPositionDescending);
    return { vertices: [], boundary, children, pivots: 0, remaining };
  }
}

/** Children before parents, each subtree in one run. */
export function postorder(roots: readonly Supernode[]): Supernode[] {
  const reversed: Supernode[] = [];
  const pending = [...roots];
  for (let node = pending.pop(); node; node = pending.pop()) {
    reversed.push(node);
    for (const child of node.children) pending.push(child);
  }
  return reversed.reverse();
}

/** Merges fronts into their parents where working on some zeros costs less than a front does. */
export function amalgamate(roots: readonly Supernode[]): void {
  for (const node of postorder(roots)) {
    const children = node.children.sort((a, b) => b.remaining - a.remaining);
    node.children = [];
    for (const child of children) {
      const merges = isWorthMerging(child, node);
      for (const adopted of merges ? child.children : [child]) node.children.push(adopted);
      if (!merges) continue;
      node.vertices = child.vertices.concat(node.vertices);
      node.pivots += child.pivots;
    }
  }
}

function isWorthMerging(child: Supernode, parent: Supernode): boolean {
  const { pivots, remaining } = child;
  const parentOrder = parent.pivots + parent.remaining;
  const operations = frontOperations(pivots, parentOrder) - frontOperations(pivots, remaining);
  const zeros = pivots * (parentOrder - remaining);
  return operations + ZERO_COST * zeros < FRONT_COST + (ENTRY_COST * remaining ** 2) / 2;
}
