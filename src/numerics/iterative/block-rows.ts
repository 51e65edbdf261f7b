// Sparse matrices of square blocks, as the products of a multigrid build them.
import { withRoom } from "../../support/growth.ts";
import { accumulate, bucketsOf, ownersOf } from "../buckets.ts";
import { sequence } from "../ordering/graph.ts";
import type { SparseMatrix } from "../sparse-matrix.ts";

/** Square blocks by rows, in no order within a row. */
export interface BlockRows {
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** A sparse row of `width` values to a key, spread out so that sums need no search. */
export class SparseRow {
  length = 0;
  /** In the order in which they first came. */
  readonly keys: Int32Array;
  readonly isListed: Uint8Array;
  readonly values: Float64Array;

  constructor(
    size: number,
    readonly width: number,
  ) {
    this.keys = new Int32Array(size);
    this.isListed = new Uint8Array(size);
    this.values = new Float64Array(size * width);
  }

  list(key: number): void {
    this.isListed[key] = 1;
    this.keys[this.length++] = key;
  }

  clear(): void {
    const { keys, isListed, values, width, length } = this;
    for (let k = 0; k < length; k++) {
      isListed[keys[k]] = 0;
      for (let at = keys[k] * width, end = at + width; at < end; at++) values[at] = 0;
    }
    this.length = 0;
  }
}

/**
 * @param room About how many numbers there will be.
 * @param addRow Adds the blocks of one row to an empty sum.
 */
export function buildBlockRows(
  count: number,
  width: number,
  room: number,
  addRow: (sum: SparseRow, row: number) => void,
): BlockRows {
  const area = width * width;
  const sum = new SparseRow(count, area);
  const starts = new Int32Array(count + 1);
  let columns = new Int32Array(Math.ceil(room / area));
  let values = new Float64Array(columns.length * area);
  for (let row = 0; row < count; row++) {
    addRow(sum, row);
    starts[row + 1] = starts[row] + sum.length;
    columns = withRoom(columns, starts[row + 1]);
    values = withRoom(values, starts[row + 1] * area);
    copyRow(sum, columns, values, starts[row]);
    sum.clear();
  }
  return { starts, columns, values };
}

function copyRow(row: SparseRow, columns: Int32Array, values: Float64Array, start: number): void {
  const { keys, width, values: source } = row;
  for (let k = 0; k < row.length; k++) {
    columns[start + k] = keys[k];
    for (let i = 0; i < width; i++) values[(start + k) * width + i] = source[keys[k] * width + i];
  }
}

/**
 * The upper triangle of C + Cᵀ.
 * @param numbers Of each row of C in the result, ascending; -1 for one that is left out.
 */
export function addTranspose(
  half: BlockRows,
  width: number,
  numbers = sequence(width * (half.starts.length - 1)),
): SparseMatrix {
  const blockCount = half.starts.length - 1;
  const rows = ownersOf(half.starts);
  const byColumn = bucketsOf(half.columns.subarray(0, rows.length), blockCount);
  const sum = new SparseRow(blockCount, width * width);
  const writer = new UpperWriter(numbers, (rows.length + blockCount) * sum.width);
  const add = (key: number, entry: number, rowStep: number, columnStep: number): void => {
    if (sum.isListed[key] === 0) sum.list(key);
    let source = entry * sum.width;
    for (let i = 0; i < width; i++) {
      for (let j = 0; j < width; j++) {
        sum.values[key * sum.width + i * rowStep + j * columnStep] += half.values[source++];
      }
    }
  };
  const addRow = (block: number): void => {
    sum.list(block);
    for (let entry = half.starts[block]; entry < half.starts[block + 1]; entry++) {
      if (half.columns[entry] >= block) add(half.columns[entry], entry, width, 1);
    }
    for (let k = byColumn.starts[block]; k < byColumn.starts[block + 1]; k++) {
      const entry = byColumn.items[k];
      if (rows[entry] >= block) add(rows[entry], entry, 1, width);
    }
  };
  for (let block = 0; block < blockCount; block++) {
    addRow(block);
    writer.addBlockRow(sum, width);
    sum.clear();
  }
  return writer.finish();
}

class UpperWriter {
  private readonly size: number;
  private readonly lengths: Int32Array;
  private readonly columns: Int32Array;
  private readonly upper: Float64Array;
  private count = 0;

  constructor(
    private readonly numbers: Int32Array,
    room: number,
  ) {
    this.size = (numbers.findLast((number) => number >= 0) ?? -1) + 1;
    this.lengths = new Int32Array(this.size + 1);
    this.columns = new Int32Array(room);
    this.upper = new Float64Array(room);
  }

  addBlockRow(blocks: SparseRow, width: number): void {
    const { numbers } = this;
    const keys = blocks.keys.subarray(0, blocks.length).sort();
    for (let i = 0; i < width; i++) {
      const row = numbers[keys[0] * width + i];
      if (row < 0) continue;
      const start = this.count;
      for (let k = 0; k < keys.length; k++) {
        const place = keys[k] * blocks.width + i * width;
        for (let j = k === 0 ? i : 0; j < width; j++) {
          const column = numbers[keys[k] * width + j];
          if (column < 0) continue;
          this.columns[this.count] = column;
          this.upper[this.count++] = blocks.values[place + j];
        }
      }
      // An unknown that nothing interpolates stands alone.
      this.upper[start] ||= 1;
      this.lengths[row + 1] = this.count - start;
    }
  }

  finish(): SparseMatrix {
    const { size, count, lengths } = this;
    accumulate(lengths);
    const pattern = { size, rowStarts: lengths, columns: this.columns.subarray(0, count) };
    return { pattern, upper: this.upper.subarray(0, count) };
  }
}
