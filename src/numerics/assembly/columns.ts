// Work on single columns of a front. kernels/dense-kernels.ts describes each function.
import {
  address,
  columnAddress,
  LANES,
  multiplyAdd,
  subtractAt,
  subtractLanesAt,
  subtractVectorAt,
} from "./memory";
import { Real } from "./real";

export function subtractColumns(
  target: i32,
  triangle: i32,
  order: i32,
  first: i32,
  count: i32,
  weights: i32,
  stride: i32,
): void {
  const end = first + count;
  const step = address(stride);
  let weight = address(weights);
  let column = first;
  for (; column + 4 <= end; column += 4) {
    subtractFourColumns(address(target), triangle, order, column, end, weight, step);
    weight += 4 * step;
  }
  for (; column < end; column++) {
    const source = columnAddress(triangle, order, column);
    subtractColumn(address(target), source, end, order, load<Real>(weight));
    weight += step;
  }
}

export function subtractColumn(
  target: usize,
  source: usize,
  from: i32,
  to: i32,
  factor: Real,
): void {
  const factors = v128.splat<Real>(factor);
  const end = address(to);
  let row = address(from);
  for (; row + 16 <= end; row += 16) {
    subtractVectorAt(target + row, v128.mul<Real>(v128.load(source + row), factors));
  }
  for (; row < end; row += address(1)) subtractAt(target + row, load<Real>(source + row) * factor);
}

export function subtractFourColumns(
  target: usize,
  triangle: i32,
  order: i32,
  column: i32,
  from: i32,
  weights: usize,
  step: usize,
): void {
  const a0 = columnAddress(triangle, order, column);
  const a1 = columnAddress(triangle, order, column + 1);
  const a2 = columnAddress(triangle, order, column + 2);
  const a3 = columnAddress(triangle, order, column + 3);
  const w0 = v128.load_splat<Real>(weights);
  const w1 = v128.load_splat<Real>(weights + step);
  const w2 = v128.load_splat<Real>(weights + 2 * step);
  const w3 = v128.load_splat<Real>(weights + 3 * step);
  const end = address(order);
  for (let row = address(from); row < end; row += 16) {
    const left = multiplyAdd(v128.mul<Real>(v128.load(a0 + row), w0), v128.load(a1 + row), w1);
    const right = multiplyAdd(v128.mul<Real>(v128.load(a2 + row), w2), v128.load(a3 + row), w3);
    const sum = v128.add<Real>(left, right);
    if (row + 16 <= end) subtractVectorAt(target + row, sum);
    else subtractLanesAt(target + row, sum, 0, ((end - row) / address(1)) as i32);
  }
}

export function largestMagnitude(source: i32, count: i32): Real {
  const end = address(source + count);
  let at = address(source);
  let even = v128.splat<Real>(0);
  let odd = even;
  for (; at + 32 <= end; at += 32) {
    even = v128.pmax<Real>(even, v128.abs<Real>(v128.load(at)));
    odd = v128.pmax<Real>(odd, v128.abs<Real>(v128.load(at, 16)));
  }
  even = v128.pmax<Real>(even, odd);
  let largest = max(v128.extract_lane<Real>(even, 0), v128.extract_lane<Real>(even, 1));
  if (LANES === 4)
    largest = max(largest, max(f32x4.extract_lane(even, 2), f32x4.extract_lane(even, 3)));
  for (; at < end; at += address(1)) largest = max(largest, abs(load<Real>(at)));
  return largest;
}

export function combine(
  target: i32,
  count: i32,
  first: i32,
  firstFactor: Real,
  second: i32,
  secondFactor: Real,
): void {
  const firstFactors = v128.splat<Real>(firstFactor);
  const secondFactors = v128.splat<Real>(secondFactor);
  const end = address(count);
  let row: usize = 0;
  for (; row + 16 <= end; row += 16) {
    const part = v128.mul<Real>(v128.load(address(first) + row), firstFactors);
    const sum = multiplyAdd(part, v128.load(address(second) + row), secondFactors);
    v128.store(address(target) + row, sum);
  }
  for (; row < end; row += address(1)) {
    const part = firstFactor * load<Real>(address(first) + row);
    store<Real>(address(target) + row, part + secondFactor * load<Real>(address(second) + row));
  }
}

export function extendAdd(triangle: i32, order: i32, child: i32, childOrder: i32, map: i32): void {
  const mapEnd = address(map) + 4 * (childOrder as usize);
  let source = address(child);
  for (let diagonal = address(map); diagonal < mapEnd; diagonal += 4) {
    const column = columnAddress(triangle, order, load<i32>(diagonal));
    let at = diagonal;
    while (at < mapEnd) {
      const row = load<i32>(at);
      const target = column + address(row);
      // The map ascends, so this finds four rows in a run.
      if (at + 12 < mapEnd && load<i32>(at, 12) === row + 3) {
        v128.store(target, v128.add<Real>(v128.load(target), v128.load(source)));
        if (LANES === 2)
          v128.store(target, v128.add<Real>(v128.load(target, 16), v128.load(source, 16)), 16);
        at += 16;
        source += address(4);
      } else {
        store<Real>(target, load<Real>(target) + load<Real>(source));
        at += 4;
        source += address(1);
      }
    }
  }
}

export function move(target: i32, source: i32, count: i32): void {
  memory.copy(address(target), address(source), address(count));
}

export function clear(target: i32, count: i32): void {
  memory.fill(address(target), 0, address(count));
}
