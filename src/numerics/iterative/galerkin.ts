import { bucketsOf, ownersOf } from "../buckets.ts";
import type { SparseMatrix } from "../sparse-matrix.ts";
import { addTranspose, buildBlockRows, SparseRow } from "./block-rows.ts";
import type { Prolongation } from "./prolongation.ts";

/** Pᵀ A P, as C + Cᵀ with C = Pᵀ (U + D / 2) P, so that only the upper triangle of A is read. */
export function galerkinProduct(matrix: SparseMatrix, p: Prolongation): SparseMatrix {
  const { width, blockCount } = p;
  const byBlock = bucketsOf(p.blocks, blockCount);
  const fineRows = ownersOf(p.starts);
  const fine = new SparseRow(width === 1 ? 0 : matrix.pattern.size, width);
  const half = buildBlockRows(blockCount, width, matrix.upper.length / 2, (coarse, block) => {
    for (let k = byBlock.starts[block]; k < byBlock.starts[block + 1]; k++) {
      const entry = byBlock.items[k];
      if (width === 1) addScalarRow(coarse, matrix, fineRows[entry], p.values[entry], p);
      else addFineRow(fine, matrix, fineRows[entry], p.values, entry * width);
    }
    addCoarseBlocks(coarse, fine, p);
    fine.clear();
  });
  return addTranspose(half, width);
}

/** Adds weight (a row of U + D / 2) P in one step, which is quicker where P has few entries. */
function addScalarRow(
  sum: SparseRow,
  { pattern, upper }: SparseMatrix,
  row: number,
  weight: number,
  { starts, blocks, values }: Prolongation,
): void {
  const { isListed, values: target } = sum;
  const { rowStarts, columns } = pattern;
  const end = rowStarts[row + 1];
  let factor = weight / 2;
  for (let entry = rowStarts[row]; entry < end; entry++, factor = weight) {
    const value = factor * upper[entry];
    const column = columns[entry];
    const stop = starts[column + 1];
    for (let at = starts[column]; at < stop; at++) {
      const key = blocks[at];
      if (isListed[key] === 0) sum.list(key);
      target[key] += value * values[at];
    }
  }
}

/** Adds a row of U + D / 2, times each of the weights from `first` on. */
function addFineRow(
  sum: SparseRow,
  { pattern, upper }: SparseMatrix,
  row: number,
  weights: Float64Array,
  first: number,
): void {
  const { width, isListed, values } = sum;
  const { rowStarts, columns } = pattern;
  const end = rowStarts[row + 1];
  for (let entry = rowStarts[row]; entry < end; entry++) {
    const column = columns[entry];
    if (isListed[column] === 0) sum.list(column);
    const value = column === row ? upper[entry] / 2 : upper[entry];
    for (let k = 0; k < width; k++) values[column * width + k] += value * weights[first + k];
  }
}

/** sum += fine P */
function addCoarseBlocks(
  sum: SparseRow,
  fine: SparseRow,
  { width, starts, blocks, values }: Prolongation,
): void {
  const target = sum.values;
  const source = fine.values;
  for (let k = 0; k < fine.length; k++) {
    const row = fine.keys[k];
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      if (sum.isListed[blocks[entry]] === 0) sum.list(blocks[entry]);
      let place = blocks[entry] * sum.width;
      for (let i = 0; i < width; i++) {
        const value = source[row * width + i];
        for (let j = 0; j < width; j++) target[place++] += value * values[entry * width + j];
      }
    }
  }
}
