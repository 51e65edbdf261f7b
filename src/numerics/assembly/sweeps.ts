// Gauss-Seidel sweeps and products on a symmetric matrix A = Uᵀ + D + U, given its upper triangle.
// iterative/grouped-matrix.ts describes the functions.
import { Doubles } from "./arrays";
import { Group } from "./groups";
import { multiplyAdd, subtractAt, sumOfLanes } from "./memory";

function pairAt(vector: Doubles, columns: usize): v128 {
  const start = changetype<usize>(vector);
  const first = v128.load64_zero(start + load<usize>(columns));
  return v128.shuffle<f64>(first, v128.load64_zero(start + load<usize>(columns, 4)), 0, 2);
}

function subtractFromPair(vector: Doubles, columns: usize, pair: v128): void {
  const start = changetype<usize>(vector);
  subtractAt(start + load<usize>(columns), f64x2.extract_lane(pair, 0));
  subtractAt(start + load<usize>(columns, 4), f64x2.extract_lane(pair, 1));
}

/**
 * y[rows] -= (the rows beyond their diagonal block) x. It reads in the sweep's direction, 1 or -1,
 * so that the processor sees an unbroken stream.
 */
function gather(group: Group, x: Doubles, y: Doubles, direction: i32): void {
  const target = y.from(group.first);
  const bytes = 16 * group.rows;
  const skipped = direction > 0 ? 0 : group.pairs - 1;
  let at = changetype<usize>(group.values) + bytes * (1 + skipped);
  let columns = changetype<usize>(group.columns) + 8 * skipped;
  const step = bytes * direction;
  const end = at + step * group.pairs;
  let sum0 = f64x2.splat(0);
  if (group.rows === 1) {
    for (; at !== end; at += step, columns += 8 * direction) {
      sum0 = multiplyAdd(sum0, v128.load(at), pairAt(x, columns));
    }
    target.add(0, -sumOfLanes(sum0));
    return;
  }
  let sum1 = sum0;
  let sum2 = sum0;
  for (; at !== end; at += step, columns += 8 * direction) {
    const values = pairAt(x, columns);
    sum0 = multiplyAdd(sum0, v128.load(at), values);
    sum1 = multiplyAdd(sum1, v128.load(at, 16), values);
    sum2 = multiplyAdd(sum2, v128.load(at, 32), values);
  }
  target.add(0, -sumOfLanes(sum0));
  target.add(1, -sumOfLanes(sum1));
  target.add(2, -sumOfLanes(sum2));
}

/** y -= (the rows beyond their diagonal block)ᵀ x[rows] */
function scatter(group: Group, x: Doubles, y: Doubles): void {
  const source = changetype<usize>(x.from(group.first));
  let at = changetype<usize>(group.values.from(2 * group.rows));
  let columns = changetype<usize>(group.columns);
  const end = columns + 8 * group.pairs;
  const x0 = v128.load64_splat(source);
  if (group.rows === 1) {
    for (; columns !== end; at += 16, columns += 8)
      subtractFromPair(y, columns, f64x2.mul(v128.load(at), x0));
    return;
  }
  const x1 = v128.load64_splat(source, 8);
  const x2 = v128.load64_splat(source, 16);
  for (; columns !== end; at += 48, columns += 8) {
    const part = multiplyAdd(f64x2.mul(v128.load(at), x0), v128.load(at, 16), x1);
    subtractFromPair(y, columns, multiplyAdd(part, v128.load(at, 32), x2));
  }
}

/** Solves one row, whose load less all terms outside the block is in `rest`, and leaves zero there. */
function relax(group: Group, row: i32, z: Doubles, rest: Doubles): void {
  const rows = group.rows;
  const ownZ = z.from(group.first);
  const ownRest = rest.from(group.first);
  let sum = ownRest[row];
  for (let column = row + 1; column < rows; column++) {
    sum -= group.inBlock(row, column) * ownZ[column];
  }
  const value = sum / group.inBlock(row, row);
  ownZ[row] = value;
  ownRest[row] = 0;
  for (let column = row + 1; column < rows; column++) {
    ownRest.add(column, -group.inBlock(row, column) * value);
  }
}

/** y -= (the diagonal block) x. Both start at the group's first row. */
function subtractBlockProduct(group: Group, x: Doubles, y: Doubles): void {
  const rows = group.rows;
  for (let row = 0; row < rows; row++) {
    y.add(row, -group.inBlock(row, row) * x[row]);
    for (let column = row + 1; column < rows; column++) {
      y.add(row, -group.inBlock(row, column) * x[column]);
      y.add(column, -group.inBlock(row, column) * x[row]);
    }
  }
}

export function sweepBackward(groups: Group, count: i32, z: Doubles, residual: Doubles): void {
  for (let index = count - 1; index >= 0; index--) {
    const group = groups.after(index);
    gather(group, z, residual, -1);
    for (let row = group.rows - 1; row >= 0; row--) relax(group, row, z, residual);
    scatter(group, z, residual);
  }
}

export function sweepForward(groups: Group, count: i32, z: Doubles, rest: Doubles): void {
  for (let index = 0; index < count; index++) {
    const group = groups.after(index);
    gather(group, z, rest, 1);
    for (let row = 0; row < group.rows; row++) relax(group, row, z, rest);
    scatter(group, z, rest);
  }
}

export function subtractProduct(groups: Group, count: i32, x: Doubles, y: Doubles): void {
  for (let index = 0; index < count; index++) {
    const group = groups.after(index);
    gather(group, x, y, 1);
    subtractBlockProduct(group, x.from(group.first), y.from(group.first));
    scatter(group, x, y);
  }
}
