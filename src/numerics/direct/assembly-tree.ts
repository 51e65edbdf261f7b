import type { Task } from "../../support/task.ts";
import { triangleLength } from "../kernels/dense-kernels.ts";
import { groupCoordinates } from "../layout.ts";
import type { EquationLayout } from "../linear-solver.ts";
import { nestedDissection } from "../ordering/dissection.ts";
import { equationGroups, type Graph, groupGraph, inversePermutation } from "../ordering/graph.ts";
import type { SparsePattern } from "../sparse-matrix.ts";
import {
  amalgamate,
  findSupernodes,
  frontOperations,
  postorder,
  type Supernode,
} from "./supernodes.ts";

/** The fronts of a factorisation, children before parents, with equations in elimination order. */
export interface AssemblyTree {
  /** The original equation at each place in that order. */
  readonly order: Int32Array;
  /** Front f eliminates the equations from `pivotStarts[f]` up to `pivotStarts[f + 1]`. */
  readonly pivotStarts: Int32Array;
  /** The other equations of each front, ascending. */
  readonly boundaryStarts: Int32Array;
  readonly boundaries: Int32Array;
  /** -1 for a root. */
  readonly parents: Int32Array;
}

/** Of a symmetric matrix, if no pivot is delayed. */
export interface FactorCost {
  readonly operations: number;
  readonly entries: number;
  /** The most entries that fronts and their waiting contributions hold at one time. */
  readonly workingEntries: number;
}

/** A pattern as the graph of its groups of like equations. */
export interface EquationGraph {
  readonly graph: Graph;
  /** The first equation of each group, then the number of equations. */
  readonly firsts: Int32Array;
  readonly coordinates: Float64Array | undefined;
}

export function graphOf(pattern: SparsePattern, layout: EquationLayout | undefined): EquationGraph {
  const firsts = pattern.runs ?? equationGroups(pattern);
  const coordinates = layout && groupCoordinates(firsts, layout);
  return { graph: groupGraph(pattern, firsts), firsts, coordinates };
}

export async function analyseGraph(
  { graph, firsts, coordinates }: EquationGraph,
  task: Task,
): Promise<AssemblyTree> {
  const order = await nestedDissection(graph, coordinates, task);
  const roots = findSupernodes(graph, order);
  amalgamate(roots);
  return numberEquations(postorder(roots), firsts);
}

function numberEquations(fronts: readonly Supernode[], firsts: Int32Array): AssemblyTree {
  const order = new Int32Array(firsts[firsts.length - 1]);
  const pivotStarts = new Int32Array(fronts.length + 1);
  const boundaryStarts = new Int32Array(fronts.length + 1);
  const parents = new Int32Array(fronts.length).fill(-1);
  const numbers = new Map(fronts.map((front, f) => [front, f]));
  let count = 0;
  for (const [f, front] of fronts.entries()) {
    for (const v of front.vertices) {
      for (let equation = firsts[v]; equation < firsts[v + 1]; equation++)
        order[count++] = equation;
    }
    pivotStarts[f + 1] = count;
    boundaryStarts[f + 1] = boundaryStarts[f] + front.remaining;
    for (const child of front.children) parents[numbers.get(child) as number] = f;
  }
  const places = inversePermutation(order);
  const boundaries = new Int32Array(boundaryStarts[fronts.length]);
  count = 0;
  for (const [f, front] of fronts.entries()) {
    for (const v of front.boundary) {
      for (let equation = firsts[v]; equation < firsts[v + 1]; equation++) {
        boundaries[count++] = places[equation];
      }
    }
    boundaries.subarray(boundaryStarts[f], count).sort();
  }
  return { order, pivotStarts, boundaryStarts, boundaries, parents };
}

export function frontShape(tree: AssemblyTree, front: number): [pivots: number, remaining: number] {
  const { pivotStarts, boundaryStarts } = tree;
  return [
    pivotStarts[front + 1] - pivotStarts[front],
    boundaryStarts[front + 1] - boundaryStarts[front],
  ];
}

export function factorCost(tree: AssemblyTree): FactorCost {
  const waitingFor = new Float64Array(tree.parents.length);
  let [operations, entries, workingEntries, waiting] = [0, 0, 0, 0];
  for (const [front, parent] of tree.parents.entries()) {
    const [pivots, remaining] = frontShape(tree, front);
    const [whole, contribution] = [triangleLength(pivots + remaining), triangleLength(remaining)];
    operations += frontOperations(pivots, remaining);
    entries += whole - contribution;
    workingEntries = Math.max(workingEntries, waiting + whole);
    waiting += contribution - waitingFor[front];
    if (parent >= 0) waitingFor[parent] += contribution;
  }
  return { operations, entries, workingEntries };
}
