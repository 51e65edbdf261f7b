// Sparse matrices of square blocks, as the products of a multigrid build them.
import { withRoom } from "../../support/growth.ts";
import { bucketsOf, ownersOf } from "../buckets.ts";
import { type Arena, addressOf, type Span } from "../kernels/arena.ts";
import type { SparseMatrix } from "../sparse-matrix.ts";

/** The `SparseRow` of assembly/block-rows.ts. */
export class SparseRow {
  readonly record: Span;
  private readonly keySpan: Span;

  /** @param values Room for `size` times `width`. */
  constructor(
    private readonly arena: Arena,
    size: number,
    width: number,
    values: Span,
  ) {
    this.keySpan = arena.allocateIntegers(size);
    const places = arena.clear(arena.allocateIntegers(size));
    this.record = arena.record({ length: 0, width, keys: this.keySpan, places, values });
  }

  get keys(): Int32Array {
    return this.arena.integers(this.keySpan, this.arena.integers(this.record)[0]);
  }
}

export interface HalfProduct {
  /** The number of rows of blocks, and the order of a block. */
  readonly count: number;
  readonly width: number;
  /** Of each row of C in the result, ascending; -1 for one that is left out. */
  readonly numbers: Int32Array;
  /** Adds the blocks of one row of C to the empty `SparseRow` at an address. */
  addRow(sum: number, row: number): void;
}

/** The upper triangle of C + Cᵀ. What it allocates is not needed afterwards. */
export function symmetricSum(half: HalfProduct, arena: Arena): SparseMatrix {
  const { count, width, numbers } = half;
  const blocks = arena.allocate(count * width * width);
  const sum = new SparseRow(arena, count, width * width, blocks);
  const sumAt = addressOf(sum.record);
  const { record, entries } = storeHalf(half, sum, arena);
  const rowColumns = arena.allocateIntegers(numbers.length);
  const rowValues = arena.allocate(numbers.length);
  const row = addressOf(arena.record({ width, numbers, columns: rowColumns, values: rowValues }));

  const size = (numbers.findLast((number) => number >= 0) ?? -1) + 1;
  const rowStarts = new Int32Array(size + 1);
  const columns = new Int32Array((entries + count) * width * width);
  const upper = new Float64Array(columns.length);
  const { restartRow, addSymmetricRow, writeUpperRow } = arena.kernels;
  for (let block = 0; block < count; block++) {
    restartRow(sumAt, addressOf(blocks));
    addSymmetricRow(sumAt, addressOf(record), block);
    sum.keys.sort();
    for (let i = 0; i < width; i++) {
      const number = numbers[block * width + i];
      if (number < 0) continue;
      const start = rowStarts[number];
      const length = writeUpperRow(row, sumAt, i);
      columns.set(arena.integers(rowColumns, length), start);
      upper.set(arena.reals({ start: rowValues.start, length }), start);
      // An unknown that nothing interpolates stands alone.
      if (upper[start] === 0) upper[start] = 1;
      rowStarts[number + 1] = start + length;
    }
  }
  const pattern = { size, rowStarts, columns: columns.subarray(0, rowStarts[size]) };
  return { pattern, upper: upper.subarray(0, rowStarts[size]) };
}

/** Finds C, as the `BlockRows` of the kernels. Each row is summed where it is to stay. */
function storeHalf(
  half: HalfProduct,
  sum: SparseRow,
  arena: Arena,
): { record: Span; entries: number } {
  const { count, width } = half;
  const area = width * width;
  const starts = new Int32Array(count + 1);
  let keys = new Int32Array(count);
  const values = arena.allocate(0);
  for (let row = 0; row < count; row++) {
    arena.resize(values, (starts[row] + count) * area);
    arena.kernels.restartRow(addressOf(sum.record), addressOf(values) + 8 * area * starts[row]);
    half.addRow(addressOf(sum.record), row);
    const added = sum.keys;
    starts[row + 1] = starts[row] + added.length;
    keys = withRoom(keys, starts[row + 1]);
    keys.set(added, starts[row]);
  }
  const entries = starts[count];
  const columns = keys.subarray(0, entries);
  const { starts: columnStarts, items: byColumn } = bucketsOf(columns, count);
  const rows = ownersOf(starts);
  const record = arena.record({ width, starts, rows, columns, values, columnStarts, byColumn });
  return { record, entries };
}
