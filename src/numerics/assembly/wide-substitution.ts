// The solves of substitution.ts for four right-hand sides, interleaved. A row fills one vector
// in single precision, where the compiler drops all work on the "high" ones, and two in double.
import { address, columnAddress, LANES, multiplyAdd, subtractVectorAt } from "./memory";
import { Real } from "./real";

export function forwardWide(triangle: i32, order: i32, count: i32, vectors: i32): void {
  const x = address(vectors);
  for (let first = 0; first < count; first += 4) {
    const isFull = first + 4 <= count;
    const end = isFull ? first + 4 : order;
    for (let column = first; column < min(first + 4, count); column++) {
      const source = columnAddress(triangle, order, column);
      for (let row = column + 1; row < end; row++) {
        subtractWideRow(x, row, column, source + address(row));
      }
    }
    if (isFull) scatterFourWide(x, triangle, order, first);
  }
}

export function backwardWide(triangle: i32, order: i32, count: i32, vectors: i32): void {
  const x = address(vectors);
  for (let first = (count - 1) & ~3; first >= 0; first -= 4) {
    const isFull = first + 4 <= count;
    const end = isFull ? first + 4 : order;
    if (isFull) gatherFourWide(x, triangle, order, first);
    for (let column = min(first + 4, count) - 1; column >= first; column--) {
      const source = columnAddress(triangle, order, column);
      for (let row = column + 1; row < end; row++) {
        subtractWideRow(x, column, row, source + address(row));
      }
    }
  }
}

function highAt(row: usize): v128 {
  return LANES === 2 ? v128.load(row, 16) : v128.splat<Real>(0);
}

function subtractWideRow(x: usize, target: i32, source: i32, factor: usize): void {
  const factors = v128.load_splat<Real>(factor);
  const from = x + address(4 * source);
  subtractWide(
    x + address(4 * target),
    v128.mul<Real>(v128.load(from), factors),
    v128.mul<Real>(highAt(from), factors),
  );
}

function subtractWide(target: usize, low: v128, high: v128): void {
  subtractVectorAt(target, low);
  if (LANES === 2) subtractVectorAt(target + 16, high);
}

function scatterFourWide(x: usize, triangle: i32, order: i32, first: i32): void {
  const a0 = columnAddress(triangle, order, first);
  const a1 = columnAddress(triangle, order, first + 1);
  const a2 = columnAddress(triangle, order, first + 2);
  const a3 = columnAddress(triangle, order, first + 3);
  const known = x + address(4 * first);
  const low0 = v128.load(known);
  const high0 = highAt(known);
  const low1 = v128.load(known + address(4));
  const high1 = highAt(known + address(4));
  const low2 = v128.load(known + address(8));
  const high2 = highAt(known + address(8));
  const low3 = v128.load(known + address(12));
  const high3 = highAt(known + address(12));
  for (let row = address(first + 4); row < address(order); row += address(1)) {
    let factor = v128.load_splat<Real>(a0 + row);
    let low = v128.mul<Real>(factor, low0);
    let high = v128.mul<Real>(factor, high0);
    factor = v128.load_splat<Real>(a1 + row);
    low = multiplyAdd(low, factor, low1);
    high = multiplyAdd(high, factor, high1);
    factor = v128.load_splat<Real>(a2 + row);
    low = multiplyAdd(low, factor, low2);
    high = multiplyAdd(high, factor, high2);
    factor = v128.load_splat<Real>(a3 + row);
    subtractWide(x + 4 * row, multiplyAdd(low, factor, low3), multiplyAdd(high, factor, high3));
  }
}

function gatherFourWide(x: usize, triangle: i32, order: i32, first: i32): void {
  const a0 = columnAddress(triangle, order, first);
  const a1 = columnAddress(triangle, order, first + 1);
  const a2 = columnAddress(triangle, order, first + 2);
  const a3 = columnAddress(triangle, order, first + 3);
  let low0 = v128.splat<Real>(0);
  let low1 = low0;
  let low2 = low0;
  let low3 = low0;
  let high0 = low0;
  let high1 = low0;
  let high2 = low0;
  let high3 = low0;
  for (let row = address(first + 4); row < address(order); row += address(1)) {
    const low = v128.load(x + 4 * row);
    const high = highAt(x + 4 * row);
    let factor = v128.load_splat<Real>(a0 + row);
    low0 = multiplyAdd(low0, factor, low);
    high0 = multiplyAdd(high0, factor, high);
    factor = v128.load_splat<Real>(a1 + row);
    low1 = multiplyAdd(low1, factor, low);
    high1 = multiplyAdd(high1, factor, high);
    factor = v128.load_splat<Real>(a2 + row);
    low2 = multiplyAdd(low2, factor, low);
    high2 = multiplyAdd(high2, factor, high);
    factor = v128.load_splat<Real>(a3 + row);
    low3 = multiplyAdd(low3, factor, low);
    high3 = multiplyAdd(high3, factor, high);
  }
  const unknown = x + address(4 * first);
  subtractWide(unknown, low0, high0);
  subtractWide(unknown + address(4), low1, high1);
  subtractWide(unknown + address(8), low2, high2);
  subtractWide(unknown + address(12), low3, high3);
}
