// Rows of blocks of Pᵀ (U + D / 2) P, for iterative/galerkin.ts and iterative/corner-product.ts.
import { Doubles, Integers } from "./arrays";
import { SparseRow } from "./block-rows";
import { Group, RowReader } from "./groups";
import { Prolongation } from "./transfer";

@unmanaged
export class Galerkin {
  matrix: RowReader;
  p: Prolongation;
  /** The entries of P by block, and the row of each entry. */
  blockStarts: Integers;
  entries: Integers;
  rows: Integers;
  /** For the rows of Pᵀ (U + D / 2). */
  fine: SparseRow;
}

export function addGalerkinRow(sum: SparseRow, product: Galerkin, block: i32): void {
  const p = product.p;
  const fine = product.fine;
  fine.clear();
  for (let k = product.blockStarts[block]; k < product.blockStarts[block + 1]; k++) {
    const entry = product.entries[k];
    addFineRow(fine, product.matrix, product.rows[entry], p.valuesOf(entry));
  }
  for (let k = 0; k < fine.length; k++) {
    addCoarseBlocks(sum, p, fine.keys[k], fine.values.from(k * p.width));
  }
}

/** Adds a row of U + D / 2, times each of the weights. */
function addFineRow(sum: SparseRow, matrix: RowReader, row: i32, weights: Doubles): void {
  const count = matrix.read(row);
  const width = sum.width;
  for (let k = 0; k < count; k++) {
    sum.valuesOf(matrix.columns[k]).addMultiple(weights, matrix.values[k], width);
  }
}

/** Adds a row of P, times each of the weights. */
function addCoarseBlocks(sum: SparseRow, p: Prolongation, row: i32, weights: Doubles): void {
  const width = p.width;
  for (let entry = p.starts[row], end = p.starts[row + 1]; entry < end; entry++) {
    const block = sum.valuesOf(p.blocks[entry]);
    const values = p.valuesOf(entry);
    for (let i = 0; i < width; i++) block.from(i * width).addMultiple(values, weights[i], width);
  }
}

@unmanaged
export class Corners {
  matrix: RowReader;
  directions: Integers;
  /** For each row, two corners that each give it half of its value; `absent` for one that is held. */
  ends: Integers;
  absent: i32;
  /** The first row of each node. */
  firsts: Integers;
  /** By corner: twice the index of each node that it is an end of, plus 0 or 1. */
  dependantStarts: Integers;
  dependants: Integers;
}

export function addCornerRow(sum: SparseRow, corners: Corners, corner: i32): void {
  const end = corners.dependantStarts[corner + 1];
  for (let k = corners.dependantStarts[corner]; k < end; k++) {
    const node = corners.dependants[k] >> 1;
    // A corner is both of its own ends.
    const isOwn = k + 1 < end && corners.dependants[k + 1] >> 1 === node;
    if (isOwn) k++;
    addNode(sum, corners, corners.firsts[node], corners.firsts[node + 1], isOwn ? 0.5 : 0.25);
  }
}

function addNode(sum: SparseRow, corners: Corners, first: i32, end: i32, weight: f64): void {
  const matrix = corners.matrix;
  const group = matrix.groupOf(first);
  if (group.first === first && group.rows === 3 && end - first === 3) {
    addGroup(sum, corners, group, weight);
    return;
  }
  for (let row = first; row < end; row++) {
    const count = matrix.read(row);
    for (let k = 0; k < count; k++) {
      addEntry(sum, corners, row, matrix.columns[k], weight * matrix.values[k]);
    }
  }
}

function addGroup(sum: SparseRow, corners: Corners, group: Group, weight: f64): void {
  for (let row = 0; row < 3; row++) {
    for (let column = row; column < 3; column++) {
      const value = (row === column ? weight / 2 : weight) * group.inBlock(row, column);
      addEntry(sum, corners, group.first + row, group.first + column, value);
    }
  }
  for (let k = 0; k < 2 * group.pairs; k++) {
    const column = group.columns[k] >>> 3;
    const values = group.values.from(group.placeOf(0, k));
    for (let side = 0; side < 2; side++) {
      const corner = corners.ends[2 * column + side];
      if (corner === corners.absent) continue;
      const target = sum.valuesOf(corner).from(corners.directions[column]);
      target.add(0, weight * values[0]);
      target.add(3, weight * values[2]);
      target.add(6, weight * values[4]);
    }
  }
}

function addEntry(sum: SparseRow, corners: Corners, row: i32, column: i32, value: f64): void {
  const place = 3 * corners.directions[row] + corners.directions[column];
  for (let side = 0; side < 2; side++) {
    const corner = corners.ends[2 * column + side];
    if (corner !== corners.absent) sum.valuesOf(corner).add(place, value);
  }
}
