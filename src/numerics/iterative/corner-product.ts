// The product of galerkin.ts for the linear level of a solid whose nodes have the global axes.
// Each direction is then interpolated alike, so whole 3 by 3 blocks can be added to the corners.
import { type Buckets, bucketsOf } from "../buckets.ts";
import { nodeFirsts } from "../layout.ts";
import type { EquationLayout } from "../linear-solver.ts";
import type { SparseMatrix } from "../sparse-matrix.ts";
import { addTranspose, buildBlockRows, type SparseRow } from "./block-rows.ts";

export function suitsCornerProduct({ nodes, directions, axesOf }: EquationLayout): boolean {
  const isPlain = (direction: number, row: number): boolean =>
    direction < 3 && !axesOf?.(nodes[row]);
  return directions.includes(2) && directions.every(isPlain);
}

/** @param coarse The unknowns of `fine` that are at corners. */
export function cornerProduct(
  matrix: SparseMatrix,
  fine: EquationLayout,
  coarse: EquationLayout,
): SparseMatrix {
  const cornerOfNode = new Int32Array(fine.coordinates.length / 3).fill(-1);
  const numbers = new Int32Array(3 * coarse.nodes.length).fill(-1);
  let count = 0;
  coarse.nodes.forEach((node, row) => {
    if (cornerOfNode[node] < 0) cornerOfNode[node] = count++;
    numbers[3 * cornerOfNode[node] + coarse.directions[row]] = row;
  });
  const sums = new CornerSums(matrix, fine, cornerOfNode, count);
  const half = buildBlockRows(count, 3, matrix.upper.length / 2, (sum, corner) =>
    sums.add(sum, corner),
  );
  return addTranspose(half, 3, numbers.subarray(0, 3 * count));
}

class CornerSums {
  private readonly firsts: Int32Array;
  /** For each row, two corners that each give it half of its value; `absent` for one that is held. */
  private readonly ends: Int32Array;
  private readonly absent: number;
  /** By corner: twice the index in `firsts` of each node that it is an end of, plus 0 or 1. */
  private readonly dependants: Buckets;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly layout: EquationLayout,
    cornerOfNode: Int32Array,
    count: number,
  ) {
    const { nodes, edgeEnds } = layout;
    this.absent = count;
    this.firsts = nodeFirsts(layout);
    this.ends = new Int32Array(2 * nodes.length).map((_, k) => {
      const node = nodes[k >> 1];
      const corner = cornerOfNode[cornerOfNode[node] >= 0 ? node : edgeEnds[2 * node + (k & 1)]];
      return corner >= 0 ? corner : count;
    });
    const ofNodes = new Int32Array(2 * (this.firsts.length - 1)).map(
      (_, k) => this.ends[2 * this.firsts[k >> 1] + (k & 1)],
    );
    this.dependants = bucketsOf(ofNodes, count + 1);
  }

  /** Adds a corner's row of blocks of Pᵀ (U + D / 2) P. */
  add(sum: SparseRow, corner: number): void {
    const { starts, items } = this.dependants;
    for (let k = starts[corner]; k < starts[corner + 1]; k++) {
      const node = items[k] >> 1;
      // A corner is both of its own ends.
      const isOwn = k + 1 < starts[corner + 1] && items[k + 1] >> 1 === node;
      if (isOwn) k++;
      const [first, end] = [this.firsts[node], this.firsts[node + 1]];
      const weight = isOwn ? 1 / 2 : 1 / 4;
      if (end - first === 3) this.addThreeRows(sum, first, weight);
      else
        for (let row = first; row < end; row++)
          this.addEntries(sum, row, this.layout.nodes.length, weight);
    }
  }

  /** The rows of one node have the same columns beyond their diagonal block. */
  private addThreeRows(sum: SparseRow, first: number, weight: number): void {
    const { upper, pattern } = this.matrix;
    const { rowStarts, columns } = pattern;
    const { directions } = this.layout;
    const { values } = sum;
    for (let k = 0; k < 3; k++) this.addEntries(sum, first + k, 3 - k, weight);
    const end = rowStarts[first + 1];
    const toSecond = rowStarts[first + 2] - end;
    const toThird = rowStarts[first + 3] - end;
    for (let entry = rowStarts[first] + 3; entry < end; ) {
      const column = columns[entry];
      const direction = directions[column];
      const isWhole =
        direction === 0 && entry + 2 < end && this.isSameNode(column, columns[entry + 2]);
      const width = isWhole ? 3 : 1;
      for (let side = 0; side < 2; side++) {
        const corner = this.ends[2 * column + side];
        if (corner === this.absent) continue;
        if (sum.isListed[corner] === 0) sum.list(corner);
        for (let k = 0, at = 9 * corner + direction; k < width; k++, at++) {
          values[at] += weight * upper[entry + k];
          values[at + 3] += weight * upper[entry + k + toSecond];
          values[at + 6] += weight * upper[entry + k + toThird];
        }
      }
      entry += width;
    }
  }

  private isSameNode(row: number, other: number): boolean {
    return this.layout.nodes[row] === this.layout.nodes[other];
  }

  /** Adds at most `count` entries of one row, from its diagonal on. */
  private addEntries(sum: SparseRow, row: number, count: number, weight: number): void {
    const { upper, pattern } = this.matrix;
    const { directions } = this.layout;
    const start = pattern.rowStarts[row];
    const end = Math.min(start + count, pattern.rowStarts[row + 1]);
    for (let entry = start; entry < end; entry++) {
      const column = pattern.columns[entry];
      const value = (entry === start ? weight / 2 : weight) * upper[entry];
      for (let side = 0; side < 2; side++) {
        const corner = this.ends[2 * column + side];
        if (corner === this.absent) continue;
        if (sum.isListed[corner] === 0) sum.list(corner);
        sum.values[9 * corner + 3 * directions[row] + directions[column]] += value;
      }
    }
  }
}
