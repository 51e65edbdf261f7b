// AssemblyScript. Callers give places in memory as indices of reals.
import { Real } from "./real";

/** The reals in one vector. */
export const LANES: i32 = 16 / sizeof<Real>();

export function address(index: i32): usize {
  return (index as usize) << alignof<Real>();
}

/** The address that row 0 of a column would have, in a lower triangle packed by columns. */
export function columnAddress(triangle: i32, order: i32, column: i32): usize {
  return address(triangle + (((2 * order - column - 1) * column) >>> 1));
}

export function subtractAt(target: usize, value: Real): void {
  store<Real>(target, load<Real>(target) - value);
}

export function subtractVectorAt(target: usize, values: v128): void {
  v128.store(target, v128.sub<Real>(v128.load(target), values));
}

/** Touches only the lanes from `from` up to `to`: another thread may be working on the others. */
export function subtractLanesAt(target: usize, values: v128, from: i32, to: i32): void {
  if (from <= 0 && to > 0) subtractAt(target, v128.extract_lane<Real>(values, 0));
  if (from <= 1 && to > 1) subtractAt(target + address(1), v128.extract_lane<Real>(values, 1));
  if (LANES === 2) return;
  if (from <= 2 && to > 2) subtractAt(target + 8, f32x4.extract_lane(values, 2));
  if (from <= 3 && to > 3) subtractAt(target + 12, f32x4.extract_lane(values, 3));
}

export function multiplyAdd(sum: v128, a: v128, b: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return v128.relaxed_madd<Real>(a, b, sum);
  return v128.add<Real>(sum, v128.mul<Real>(a, b));
}

export function sumOfLanes(values: v128): Real {
  const sum = v128.extract_lane<Real>(values, 0) + v128.extract_lane<Real>(values, 1);
  return LANES === 2 ? sum : sum + f32x4.extract_lane(values, 2) + f32x4.extract_lane(values, 3);
}
