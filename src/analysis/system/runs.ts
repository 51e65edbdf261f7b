// Where a dense matrix lies in a sparse one. Its unknowns come in runs, as a rule those of a node,
// and each pair of runs is a block that needs one search.
import { withRoom } from "../../support/growth.ts";
import type { Structure } from "./structure.ts";
import type { SystemMatrix } from "./system-matrix.ts";

/** The search along a row first takes this many columns at a time: those of two nodes of a solid. */
const LEAP = 6;

export class Runs {
  private size = 0;
  private count = 0;
  /** Of each run, ascending: its first unknown, where that is in the dense matrix, and its length. */
  private firsts: Int32Array = new Int32Array(0);
  private offsets: Int32Array = new Int32Array(0);
  private lengths: Int32Array = new Int32Array(0);
  /** For each run, then each later one: where their block starts, counted from the end of a row. */
  private fromRowEnd: Int32Array = new Int32Array(0);

  /** Takes the first `size` of `unknowns` for the rows. False if any of them is there twice. */
  divide(unknowns: Int32Array, size: number, { blockOf }: Structure): boolean {
    this.size = size;
    this.count = 0;
    this.firsts = withRoom(this.firsts, size);
    this.offsets = withRoom(this.offsets, size);
    this.lengths = withRoom(this.lengths, size);
    for (let start = 0, end = 1; start < size; start = end++) {
      const first = unknowns[start];
      while (
        end < size &&
        unknowns[end] === first + end - start &&
        blockOf[unknowns[end]] === blockOf[first]
      )
        end++;
      this.insert(first, start, end - start);
    }
    for (let run = 1; run < this.count; run++) {
      if (this.firsts[run] < this.firsts[run - 1] + this.lengths[run - 1]) return false;
    }
    return true;
  }

  /** False if the structure lacks a block. The rows of one run end with the same columns. */
  locate({ rowStarts, columns, fixed }: Structure): boolean {
    const { count, firsts } = this;
    this.fromRowEnd = withRoom(this.fromRowEnd, (count * (count - 1)) / 2);
    const { fromRowEnd } = this;
    for (let run = 0, pair = 0; run < count; run++) {
      const rowEnd = rowStarts[firsts[run] + 1];
      for (let later = run + 1, entry = rowStarts[firsts[run]]; later < count; later++) {
        const column = firsts[later] - fixed;
        while (entry + LEAP < rowEnd && columns[entry + LEAP] <= column) entry += LEAP;
        while (entry < rowEnd && columns[entry] < column) entry++;
        if (entry === rowEnd || columns[entry] !== column) return false;
        fromRowEnd[pair++] = entry - rowEnd;
      }
    }
    return true;
  }

  /** A symmetric target takes the symmetric part. */
  add(target: SystemMatrix, matrix: Float64Array): void {
    const { count, lengths } = this;
    let isSolid = !target.lower;
    for (let run = 0; run < count; run++) isSolid &&= lengths[run] === 3;
    if (isSolid) this.addTriples(target, matrix);
    else this.addPieces(target, matrix);
  }

  /** The usual case, unrolled: a symmetric matrix, and three unknowns in every run. */
  private addTriples({ structure, upper }: SystemMatrix, matrix: Float64Array): void {
    const { size, count, firsts, offsets, fromRowEnd } = this;
    const { rowStarts } = structure;
    for (let run = 0, pair = 0; run < count; pair += count - ++run) {
      for (let k = 0; k < 3; k++) {
        const row = offsets[run] + k;
        addPiece(matrix, size, row, row, 3 - k, upper, undefined, rowStarts[firsts[run] + k]);
        const rowEnd = rowStarts[firsts[run] + k + 1];
        for (let later = run + 1, next = pair; later < count; later++, next++) {
          const entry = rowEnd + fromRowEnd[next];
          const along = row * size + offsets[later];
          const down = offsets[later] * size + row;
          upper[entry] += 0.5 * (matrix[along] + matrix[down]);
          upper[entry + 1] += 0.5 * (matrix[along + 1] + matrix[down + size]);
          upper[entry + 2] += 0.5 * (matrix[along + 2] + matrix[down + 2 * size]);
        }
      }
    }
  }

  private addPieces({ structure, upper, lower }: SystemMatrix, matrix: Float64Array): void {
    const { size, count, firsts, offsets, lengths, fromRowEnd } = this;
    const { rowStarts } = structure;
    for (let run = 0, pair = 0; run < count; pair += count - ++run) {
      for (let k = 0; k < lengths[run]; k++) {
        const row = offsets[run] + k;
        const rowEnd = rowStarts[firsts[run] + k + 1];
        addPiece(
          matrix,
          size,
          row,
          row,
          lengths[run] - k,
          upper,
          lower,
          rowStarts[firsts[run] + k],
        );
        for (let later = run + 1; later < count; later++) {
          const entry = rowEnd + fromRowEnd[pair + later - run - 1];
          addPiece(matrix, size, row, offsets[later], lengths[later], upper, lower, entry);
        }
      }
    }
  }

  private insert(first: number, offset: number, length: number): void {
    const { firsts, offsets, lengths } = this;
    let at = this.count++;
    for (; at > 0 && firsts[at - 1] > first; at--) {
      firsts[at] = firsts[at - 1];
      offsets[at] = offsets[at - 1];
      lengths[at] = lengths[at - 1];
    }
    firsts[at] = first;
    offsets[at] = offset;
    lengths[at] = length;
  }
}

/** Adds `length` entries of a row from `column` on, and their mirror images, from `entry` on. */
function addPiece(
  matrix: Float64Array,
  size: number,
  row: number,
  column: number,
  length: number,
  upper: Float64Array,
  lower: Float64Array | undefined,
  entry: number,
): void {
  let along = row * size + column;
  let down = column * size + row;
  const end = entry + length;
  if (!lower) {
    for (let at = entry; at < end; at++, along++, down += size)
      upper[at] += 0.5 * (matrix[along] + matrix[down]);
    return;
  }
  for (let at = entry; at < end; at++, along++, down += size) {
    upper[at] += matrix[along];
    lower[at] += matrix[down];
  }
}
