import { entryOf, sum } from "../../support/lists.ts";
import { type DenseKernels, type Reals, triangleLength } from "../kernels/dense-kernels.ts";
import type { SparseMatrix } from "../sparse-matrix.ts";
import { type AssemblyTree, frontShape } from "./assembly-tree.ts";
import { Front, type PivotSummary } from "./front.ts";
import { Panels } from "./panels.ts";
import { frontOperations } from "./supernodes.ts";

export interface FactorJob {
  /** Scaled, and in the order of elimination. */
  readonly matrix: SparseMatrix;
  /** Only the summary of the pivots is wanted; an earlier factor stays as it is. */
  readonly pivotsOnly: boolean;
}

/** The Schur complement that a front leaves to its parent. */
export interface Contribution {
  readonly parent: number;
  /** The first `delayed` are pivots that the front could not take. */
  readonly rows: Int32Array;
  readonly delayed: number;
  /** A packed triangle for each side, or the place of those in the kernels' memory. */
  readonly values: Reals | number;
}

export interface BranchResult extends PivotSummary {
  /** For parents in another branch. */
  readonly contributions: Contribution[];
}

/** Told of the operations done so far; may throw to stop the work. */
export type Watcher = (operations: number) => Promise<void> | undefined;

/** Some fronts of a tree, factored by one thread, with their contributions kept on a stack. */
export class Branch {
  readonly panels: Panels;
  private readonly isOwn: Uint8Array;
  /** The row of each equation in the current front. */
  private readonly places: Int32Array;
  private stackTop = 0;

  constructor(
    private readonly tree: AssemblyTree,
    private readonly fronts: Int32Array,
    private readonly kernels: DenseKernels,
  ) {
    const entries = Array.from(fronts, (front) => {
      const [pivots, remaining] = frontShape(tree, front);
      return triangleLength(pivots) + pivots * remaining;
    });
    this.panels = new Panels(kernels, sum(entries));
    this.places = new Int32Array(tree.order.length);
    this.isOwn = new Uint8Array(tree.parents.length);
    for (const front of fronts) this.isOwn[front] = 1;
  }

  async factor(
    job: FactorJob,
    given: readonly Contribution[],
    watch: Watcher,
  ): Promise<BranchResult> {
    const result: BranchResult = { negative: 0, smallest: 1, nullEquations: [], contributions: [] };
    const waiting = new Map<number, Contribution[]>();
    const pass = (contribution: Contribution): void => {
      if (!this.isOwn[contribution.parent]) result.contributions.push(contribution);
      else entryOf(waiting, contribution.parent, (): Contribution[] => []).push(contribution);
    };
    given.forEach(pass);
    if (!job.pivotsOnly) this.panels.clear();
    this.stackTop = 0;
    let operations = 0;
    for (const index of this.fronts) {
      const front = this.assemble(index, job.matrix, waiting.get(index) ?? [], result);
      waiting.delete(index);
      for (const _ of front.eliminate()) {
        await watch(operations + frontOperations(front.pivots, front.order - front.pivots));
      }
      if (!job.pivotsOnly) this.panels.add(front);
      if (front.pivots < front.order) pass(this.contributionOf(index, front));
      operations += frontOperations(...frontShape(this.tree, index));
      const pause = watch(operations);
      if (pause) await pause;
    }
    return result;
  }

  private assemble(
    index: number,
    matrix: SparseMatrix,
    children: readonly Contribution[],
    summary: PivotSummary,
  ): Front {
    const rows = this.rowsOf(index, children);
    for (let i = 0; i < rows.length; i++) this.places[rows[i]] = i;
    const candidates = rows.length - frontShape(this.tree, index)[1];
    const sides = matrix.lower ? 2 : 1;
    const front = new Front(this.kernels, this.stackTop, rows, candidates, sides, summary);
    this.addEntries(index, front, 0, matrix, matrix.lower ?? matrix.upper);
    if (matrix.lower) this.addEntries(index, front, 1, matrix, matrix.upper);
    for (const child of children) {
      this.addContribution(front, child);
      if (typeof child.values === "number") this.stackTop = Math.min(this.stackTop, child.values);
    }
    return front;
  }

  /** Delayed pivots come first, so that each child's rows keep their order in the parent. */
  private rowsOf(index: number, children: readonly Contribution[]): Int32Array {
    const { pivotStarts, boundaryStarts, boundaries } = this.tree;
    const [pivots, remaining] = frontShape(this.tree, index);
    const rows = new Int32Array(sum(children.map((child) => child.delayed)) + pivots + remaining);
    let count = 0;
    for (const child of children) {
      for (let k = 0; k < child.delayed; k++) rows[count++] = child.rows[k];
    }
    for (let k = 0; k < pivots; k++) rows[count++] = pivotStarts[index] + k;
    rows.set(boundaries.subarray(boundaryStarts[index], boundaryStarts[index + 1]), count);
    return rows;
  }

  private addEntries(
    index: number,
    front: Front,
    side: number,
    { pattern, upper }: SparseMatrix,
    values: Float64Array,
  ): void {
    const { rowStarts, columns } = pattern;
    const { places } = this;
    const { reals } = this.kernels;
    const { pivotStarts } = this.tree;
    for (let pivot = pivotStarts[index]; pivot < pivotStarts[index + 1]; pivot++) {
      const column = front.column(side, places[pivot]);
      const end = rowStarts[pivot + 1];
      reals[column + places[pivot]] = upper[rowStarts[pivot]];
      for (let entry = rowStarts[pivot] + 1; entry < end; entry++) {
        reals[column + places[columns[entry]]] = values[entry];
      }
    }
  }

  private addContribution(front: Front, { rows, values }: Contribution): void {
    const { kernels, places } = this;
    const map = front.end;
    const start = typeof values === "number" ? values : map + rows.length;
    if (typeof values !== "number") {
      kernels.reserve(start + values.length);
      kernels.reals.set(values, start);
    }
    const { integers, reals } = kernels;
    const first = (map * reals.BYTES_PER_ELEMENT) / integers.BYTES_PER_ELEMENT;
    for (let i = 0; i < rows.length; i++) integers[first + i] = places[rows[i]];
    for (let side = 0; side < front.sides; side++) {
      const child = start + side * triangleLength(rows.length);
      kernels.extendAdd(front.triangle(side), front.order, child, rows.length, map);
    }
  }

  /** Moves what is left of a front to the top of the stack, or out of it for another branch. */
  private contributionOf(index: number, front: Front): Contribution {
    const { reals } = this.kernels;
    const rows = front.rows.slice(front.pivots);
    const length = triangleLength(rows.length);
    const start = this.stackTop;
    for (let side = 0; side < front.sides; side++) {
      const end = front.triangle(side + 1);
      this.kernels.move(start + side * length, end - length, length);
    }
    const end = start + front.sides * length;
    const parent = this.tree.parents[index];
    if (this.isOwn[parent]) this.stackTop = end;
    const delayed = rows.length - frontShape(this.tree, index)[1];
    return {
      parent,
      rows,
      delayed,
      values: this.isOwn[parent] ? start : sharedCopy(reals, start, end),
    };
  }
}

/** A message to another thread would copy any other array twice more. */
function sharedCopy(reals: Reals, start: number, end: number): Reals {
  const buffer = new SharedArrayBuffer((end - start) * reals.BYTES_PER_ELEMENT);
  const copy = reals instanceof Float32Array ? new Float32Array(buffer) : new Float64Array(buffer);
  copy.set(reals.subarray(start, end));
  return copy;
}
