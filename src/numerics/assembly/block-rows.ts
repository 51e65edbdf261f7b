// Sparse rows of square blocks. iterative/block-rows.ts describes their use.
import { Doubles, Integers } from "./arrays";

/** A sum of sparse rows with `width` values to a key. Keys and values are in the order they came. */
@unmanaged
export class SparseRow {
  length: i32;
  width: i32;
  keys: Integers;
  /** By key: one more than its place in `keys`, or zero. */
  places: Integers;
  values: Doubles;

  /** Lists the key, with zeros, if it is new. */
  @inline
  valuesOf(key: i32): Doubles {
    if (this.places[key] === 0) this.list(key);
    return this.values.from((this.places[key] - 1) * this.width);
  }

  clear(): void {
    for (let k = 0; k < this.length; k++) this.places[this.keys[k]] = 0;
    this.length = 0;
  }

  private list(key: i32): void {
    const values = this.values.from(this.length * this.width);
    for (let k = 0; k < this.width; k++) values[k] = 0;
    this.keys[this.length++] = key;
    this.places[key] = this.length;
  }
}

/** Empties a row. The values that it had stay where they are, if the new ones go elsewhere. */
export function restartRow(row: SparseRow, values: Doubles): void {
  row.clear();
  row.values = values;
}

/** A matrix of blocks by rows, with its entries also listed by column. */
@unmanaged
export class BlockRows {
  width: i32;
  starts: Integers;
  rows: Integers;
  columns: Integers;
  values: Doubles;
  columnStarts: Integers;
  byColumn: Integers;
}

/** Adds a row of C + Cᵀ, from the diagonal block on. */
export function addSymmetricRow(sum: SparseRow, half: BlockRows, row: i32): void {
  const width = half.width;
  const area = sum.width;
  sum.valuesOf(row);
  for (let entry = half.starts[row]; entry < half.starts[row + 1]; entry++) {
    if (half.columns[entry] < row) continue;
    sum.valuesOf(half.columns[entry]).addMultiple(half.values.from(entry * area), 1, area);
  }
  for (let k = half.columnStarts[row]; k < half.columnStarts[row + 1]; k++) {
    const entry = half.byColumn[k];
    if (half.rows[entry] < row) continue;
    const target = sum.valuesOf(half.rows[entry]);
    const source = half.values.from(entry * area);
    for (let i = 0; i < width; i++) {
      for (let j = 0; j < width; j++) target.add(j * width + i, source[i * width + j]);
    }
  }
}

/** Where one row of a row of blocks is written out. */
@unmanaged
export class UpperRow {
  width: i32;
  /** Of each row of the blocks in the result; -1 for one that is left out. */
  numbers: Integers;
  columns: Integers;
  values: Doubles;
}

/** Writes row `i` of blocks whose keys have been sorted, from the diagonal on; returns its length. */
export function writeUpperRow(target: UpperRow, blocks: SparseRow, i: i32): i32 {
  const width = target.width;
  let count = 0;
  for (let k = 0; k < blocks.length; k++) {
    const numbers = blocks.keys[k] * width;
    const values = blocks.valuesOf(blocks.keys[k]).from(i * width);
    for (let j = k === 0 ? i : 0; j < width; j++) {
      if (target.numbers[numbers + j] < 0) continue;
      target.columns[count] = target.numbers[numbers + j];
      target.values[count++] = values[j];
    }
  }
  return count;
}
