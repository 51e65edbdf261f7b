// The upper triangle of a symmetric matrix, by groups of rows. Three rows with the same columns, as
// those of a solid's node are, form one group, and any other row is a group by itself.
import { Doubles, Integers } from "./arrays";

const GROUP_BYTES: usize = 16;

/** One in a row of records. The record after the last group gives only the number of rows. */
@unmanaged
export class Group {
  first: i32;
  /** Beyond the diagonal block, as byte offsets. An odd last one is paired with `first`, and zeros. */
  columns: Integers;
  /** The block's upper triangle, in two places for each row; then two of each row for each pair. */
  values: Doubles;
  pairs: i32;

  @inline
  after(count: i32): Group {
    return changetype<Group>(changetype<usize>(this) + GROUP_BYTES * count);
  }

  @inline
  get rows(): i32 {
    return this.after(1).first - this.first;
  }

  /** An entry of the diagonal block, counted from its corner; row ≤ column. */
  @inline
  inBlock(row: i32, column: i32): f64 {
    return this.values[2 * row - (row >> 1) + column];
  }

  /** Where a row has its value for column `k` of those beyond the block. */
  @inline
  placeOf(row: i32, k: i32): i32 {
    return this.rows * (2 + (k & ~1)) + 2 * row + (k & 1);
  }
}

/** A matrix that is read one row at a time. */
@unmanaged
export class RowReader {
  groups: Group;
  groupOfRow: Integers;
  /** Of the row that was last read. */
  columns: Integers;
  values: Doubles;

  @inline
  groupOf(row: i32): Group {
    return this.groups.after(this.groupOfRow[row]);
  }

  /** Reads a row of U + D / 2, and returns its length. */
  read(row: i32): i32 {
    const group = this.groupOf(row);
    const own = row - group.first;
    const columns = this.columns;
    const values = this.values;
    let count = 0;
    for (let column = own; column < group.rows; column++, count++) {
      columns[count] = group.first + column;
      values[count] = group.inBlock(own, column);
    }
    values[0] = values[0] / 2;
    for (let k = 0; k < 2 * group.pairs; k++, count++) {
      columns[count] = group.columns[k] >>> 3;
      values[count] = group.values[group.placeOf(own, k)];
    }
    return count;
  }
}

/** A matrix by compressed rows, of whose entries only some are at hand. */
@unmanaged
export class StagedRows {
  size: i32;
  rowStarts: Integers;
  columns: Integers;
  upper: Doubles;
  /** The first entry that is at hand. */
  skipped: i32;

  @inline
  startOf(row: i32): i32 {
    return this.rowStarts[row] - this.skipped;
  }

  /** Whether a row has the columns of the one before it, but for that one's diagonal. */
  continuesInto(row: i32): bool {
    if (row >= this.size) return false;
    const start = this.startOf(row);
    const length = this.startOf(row + 1) - start;
    if (start - this.startOf(row - 1) !== length + 1) return false;
    const columns = this.columns;
    for (let at = start; at < start + length; at++) {
      if (columns[at] !== columns[at - length]) return false;
    }
    return true;
  }
}

/**
 * Stores groups from `index` on, for as long as they begin before row `end`. That group's record
 * must hold its first row and the place for its columns. Returns the index to go on from.
 */
export function storeGroups(
  source: StagedRows,
  skipped: i32,
  groups: Group,
  index: i32,
  end: i32,
): i32 {
  source.skipped = skipped;
  for (; groups.after(index).first < end; index++) storeGroup(source, groups.after(index));
  return index;
}

function storeGroup(source: StagedRows, group: Group): void {
  const first = group.first;
  const rows = source.continuesInto(first + 1) && source.continuesInto(first + 2) ? 3 : 1;
  const beyond = source.startOf(first) + rows;
  const count = source.startOf(first + 1) - beyond;
  group.pairs = (count + 1) >> 1;
  group.values = changetype<Doubles>(group.columns).from((group.pairs + 1) & ~1);
  group.after(1).first = first + rows;
  group.after(1).columns = changetype<Integers>(group.values.from(2 * rows * (group.pairs + 1)));

  const columns = group.columns;
  for (let k = 0; k < count; k++) columns[k] = source.columns[beyond + k] << 3;
  if (count & 1) columns[count] = first << 3;
  for (let row = 0, inBlock = 0; row < rows; inBlock += rows - row, row++) {
    const values = source.upper.from(source.startOf(first + row));
    for (let k = 0; k < rows - row; k++) group.values[inBlock + k] = values[k];
    storePairs(values.from(rows - row), count, group.values.from(2 * (rows + row)), rows);
  }
}

function storePairs(source: Doubles, count: i32, target: Doubles, rows: i32): void {
  for (let k = 0; k < count; k += 2) {
    v128.store(
      changetype<usize>(target.from(rows * k)),
      v128.load(changetype<usize>(source.from(k))),
    );
  }
  if (count & 1) target[rows * (count - 1) + 1] = 0;
}
