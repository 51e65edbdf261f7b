// Solves with the leading columns of a packed unit lower triangle, four columns at a time.
import { subtractColumn, subtractFourColumns } from "./columns";
import { address, columnAddress, LANES, multiplyAdd, subtractAt, sumOfLanes } from "./memory";
import { Real } from "./real";

export function forward(triangle: i32, order: i32, count: i32, vector: i32): void {
  const x = address(vector);
  for (let first = 0; first < count; first += 4) {
    const isFull = first + 4 <= count;
    const end = isFull ? first + 4 : order;
    for (let column = first; column < min(first + 4, count); column++) {
      const source = columnAddress(triangle, order, column);
      const value = load<Real>(x + address(column));
      subtractColumn(x, source, column + 1, end, value);
    }
    if (isFull)
      subtractFourColumns(x, triangle, order, first, first + 4, x + address(first), address(1));
  }
}

export function backward(triangle: i32, order: i32, count: i32, vector: i32): void {
  const x = address(vector);
  for (let first = (count - 1) & ~3; first >= 0; first -= 4) {
    const isFull = first + 4 <= count;
    const end = isFull ? first + 4 : order;
    if (isFull) gatherFourColumns(x, triangle, order, first);
    for (let column = min(first + 4, count) - 1; column >= first; column--) {
      const source = columnAddress(triangle, order, column);
      const sum = dotRows(source, x, column + 1, end);
      subtractAt(x + address(column), sum);
    }
  }
}

function dotRows(a: usize, b: usize, from: i32, to: i32): Real {
  const end = address(to);
  let sums = v128.splat<Real>(0);
  let row = address(from);
  for (; row + 16 <= end; row += 16)
    sums = multiplyAdd(sums, v128.load(a + row), v128.load(b + row));
  let sum = sumOfLanes(sums);
  for (; row < end; row += address(1)) sum += load<Real>(a + row) * load<Real>(b + row);
  return sum;
}

function gatherFourColumns(x: usize, triangle: i32, order: i32, first: i32): void {
  const a0 = columnAddress(triangle, order, first);
  const a1 = columnAddress(triangle, order, first + 1);
  const a2 = columnAddress(triangle, order, first + 2);
  const a3 = columnAddress(triangle, order, first + 3);
  let sum0 = v128.splat<Real>(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  const vectorsEnd = order - ((order - first) & (LANES - 1));
  for (let row = address(first + 4); row < address(vectorsEnd); row += 16) {
    const values = v128.load(x + row);
    sum0 = multiplyAdd(sum0, v128.load(a0 + row), values);
    sum1 = multiplyAdd(sum1, v128.load(a1 + row), values);
    sum2 = multiplyAdd(sum2, v128.load(a2 + row), values);
    sum3 = multiplyAdd(sum3, v128.load(a3 + row), values);
  }
  subtractAt(x + address(first), sumOfLanes(sum0) + dotRows(a0, x, vectorsEnd, order));
  subtractAt(x + address(first + 1), sumOfLanes(sum1) + dotRows(a1, x, vectorsEnd, order));
  subtractAt(x + address(first + 2), sumOfLanes(sum2) + dotRows(a2, x, vectorsEnd, order));
  subtractAt(x + address(first + 3), sumOfLanes(sum3) + dotRows(a3, x, vectorsEnd, order));
}
