import { bucketsOf, ownersOf } from "../buckets.ts";
import { addressOf } from "../kernels/arena.ts";
import { sequence } from "../ordering/graph.ts";
import type { SparseMatrix } from "../sparse-matrix.ts";
import { SparseRow, symmetricSum } from "./block-rows.ts";
import type { GroupedMatrix } from "./grouped-matrix.ts";
import type { Transfer } from "./prolongation.ts";

/** Pᵀ A P, as C + Cᵀ with C = Pᵀ (U + D / 2) P, so that only the upper triangle of A is read. */
export function galerkinProduct(matrix: GroupedMatrix, transfer: Transfer): SparseMatrix {
  const { arena, size } = matrix;
  const { width, blockCount, starts, blocks } = transfer.pattern;
  const byBlock = bucketsOf(blocks, blockCount);
  return arena.temporarily(() => {
    const product = arena.record({
      matrix: matrix.rowReader(),
      p: transfer.record,
      blockStarts: byBlock.starts,
      entries: byBlock.items,
      rows: ownersOf(starts),
      fine: new SparseRow(arena, size, width, arena.allocate(size * width)).record,
    });
    const addRow = (sum: number, block: number): number =>
      arena.kernels.addGalerkinRow(sum, addressOf(product), block);
    const numbers = sequence(blockCount * width);
    return symmetricSum({ count: blockCount, width, numbers, addRow }, arena);
  });
}
