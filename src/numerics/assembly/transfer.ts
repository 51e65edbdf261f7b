// The interpolation between the levels of a multigrid. iterative/prolongation.ts describes it.
import { Doubles, Integers } from "./arrays";
import { RowReader } from "./groups";

@unmanaged
export class Prolongation {
  rows: i32;
  width: i32;
  starts: Integers;
  blocks: Integers;
  values: Doubles;

  @inline
  valuesOf(entry: i32): Doubles {
    return this.values.from(entry * this.width);
  }

  /** The row must have that block. */
  @inline
  find(row: i32, block: i32): Doubles {
    let entry = this.starts[row];
    while (this.blocks[entry] !== block) entry++;
    return this.valuesOf(entry);
  }
}

/** coarse += Pᵀ fine */
export function restrict(p: Prolongation, fine: Doubles, coarse: Doubles): void {
  const width = p.width;
  for (let row = 0; row < p.rows; row++) {
    const value = fine[row];
    for (let entry = p.starts[row], end = p.starts[row + 1]; entry < end; entry++) {
      coarse.from(width * p.blocks[entry]).addMultiple(p.valuesOf(entry), value, width);
    }
  }
}

/** fine += P coarse */
export function prolong(p: Prolongation, coarse: Doubles, fine: Doubles): void {
  const width = p.width;
  for (let row = 0; row < p.rows; row++) {
    let sum: f64 = 0;
    for (let entry = p.starts[row], end = p.starts[row + 1]; entry < end; entry++) {
      const values = p.valuesOf(entry);
      const source = coarse.from(width * p.blocks[entry]);
      for (let k = 0; k < width; k++) sum += values[k] * source[k];
    }
    fine.add(row, sum);
  }
}

/** A prolongation T with one block in each row. */
@unmanaged
export class Tentative {
  blocks: Integers;
  values: Doubles;
}

/** P += (I + diag(factors) A) T */
export function smooth(p: Prolongation, matrix: RowReader, factors: Doubles, t: Tentative): void {
  for (let row = 0; row < p.rows; row++) {
    addTentativeRow(p, row, t, row, 1);
    const count = matrix.read(row);
    for (let k = 0; k < count; k++) {
      const column = matrix.columns[k];
      addTentativeRow(p, row, t, column, factors[row] * matrix.values[k]);
      addTentativeRow(p, column, t, row, factors[column] * matrix.values[k]);
    }
  }
}

function addTentativeRow(p: Prolongation, row: i32, t: Tentative, source: i32, factor: f64): void {
  p.find(row, t.blocks[source]).addMultiple(t.values.from(source * p.width), factor, p.width);
}
