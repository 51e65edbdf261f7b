// The solves of substitution.ts for four right-hand sides, interleaved: 32 bytes to a row.
import { address, columnAddress, multiplyAdd, subtractVectorAt } from "./memory";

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

function subtractWideRow(x: usize, target: i32, source: i32, factor: usize): void {
  const factors = v128.load64_splat(factor);
  const from = x + address(4 * source);
  subtractWide(
    x + address(4 * target),
    f64x2.mul(v128.load(from), factors),
    f64x2.mul(v128.load(from, 16), factors),
  );
}

function subtractWide(target: usize, low: v128, high: v128): void {
  subtractVectorAt(target, low);
  subtractVectorAt(target + 16, high);
}

function scatterFourWide(x: usize, triangle: i32, order: i32, first: i32): void {
  const a0 = columnAddress(triangle, order, first);
  const a1 = columnAddress(triangle, order, first + 1);
  const a2 = columnAddress(triangle, order, first + 2);
  const a3 = columnAddress(triangle, order, first + 3);
  const known = x + address(4 * first);
  const low0 = v128.load(known);
  const high0 = v128.load(known, 16);
  const low1 = v128.load(known, 32);
  const high1 = v128.load(known, 48);
  const low2 = v128.load(known, 64);
  const high2 = v128.load(known, 80);
  const low3 = v128.load(known, 96);
  const high3 = v128.load(known, 112);
  for (let row = address(first + 4); row < address(order); row += 8) {
    let factor = v128.load64_splat(a0 + row);
    let low = f64x2.mul(factor, low0);
    let high = f64x2.mul(factor, high0);
    factor = v128.load64_splat(a1 + row);
    low = multiplyAdd(low, factor, low1);
    high = multiplyAdd(high, factor, high1);
    factor = v128.load64_splat(a2 + row);
    low = multiplyAdd(low, factor, low2);
    high = multiplyAdd(high, factor, high2);
    factor = v128.load64_splat(a3 + row);
    subtractWide(x + 4 * row, multiplyAdd(low, factor, low3), multiplyAdd(high, factor, high3));
  }
}

function gatherFourWide(x: usize, triangle: i32, order: i32, first: i32): void {
  const a0 = columnAddress(triangle, order, first);
  const a1 = columnAddress(triangle, order, first + 1);
  const a2 = columnAddress(triangle, order, first + 2);
  const a3 = columnAddress(triangle, order, first + 3);
  let low0 = f64x2.splat(0);
  let low1 = low0;
  let low2 = low0;
  let low3 = low0;
  let high0 = low0;
  let high1 = low0;
  let high2 = low0;
  let high3 = low0;
  for (let row = address(first + 4); row < address(order); row += 8) {
    const low = v128.load(x + 4 * row);
    const high = v128.load(x + 4 * row, 16);
    let factor = v128.load64_splat(a0 + row);
    low0 = multiplyAdd(low0, factor, low);
    high0 = multiplyAdd(high0, factor, high);
    factor = v128.load64_splat(a1 + row);
    low1 = multiplyAdd(low1, factor, low);
    high1 = multiplyAdd(high1, factor, high);
    factor = v128.load64_splat(a2 + row);
    low2 = multiplyAdd(low2, factor, low);
    high2 = multiplyAdd(high2, factor, high);
    factor = v128.load64_splat(a3 + row);
    low3 = multiplyAdd(low3, factor, low);
    high3 = multiplyAdd(high3, factor, high);
  }
  const unknown = x + address(4 * first);
  subtractWide(unknown, low0, high0);
  subtractWide(unknown + 32, low1, high1);
  subtractWide(unknown + 64, low2, high2);
  subtractWide(unknown + 96, low3, high3);
}
