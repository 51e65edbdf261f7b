// Right-hand sides as an elimination takes them: scaled, in its order, and interleaved.
import { WIDE } from "../kernels/dense-kernels.ts";

/** The most right-hand sides that go through a factor together. */
const MOST_AT_ONCE = 4 * WIDE;

export interface Permutation {
  /** The original equation at each place, and the scale of each original equation. */
  readonly order: Int32Array;
  readonly scales: Float64Array;
}

/**
 * Solves for loads that are laid end to end, some at a time.
 * @param solve Is given `width` interleaved loads, and the same as they were.
 */
export async function solveInLanes(
  { order, scales }: Permutation,
  rightHandSides: Float64Array,
  solve: (b: Float64Array, width: number, loads: Float64Array) => Promise<Float64Array>,
): Promise<Float64Array> {
  const size = order.length;
  const solutions = new Float64Array(rightHandSides.length);
  for (let start = 0; start < solutions.length; start += MOST_AT_ONCE * size) {
    const loads = rightHandSides.subarray(start, start + MOST_AT_ONCE * size);
    const count = loads.length / size;
    const width = count === 1 ? 1 : WIDE * Math.ceil(count / WIDE);
    const b = new Float64Array(size * width);
    for (let place = 0; place < size; place++) {
      const row = order[place];
      for (let k = 0; k < count; k++) b[place * width + k] = scales[row] * loads[k * size + row];
    }
    const x = await solve(b, width, loads);
    for (let place = 0; place < size; place++) {
      const row = order[place];
      for (let k = 0; k < count; k++)
        solutions[start + k * size + row] = scales[row] * x[place * width + k];
    }
  }
  return solutions;
}
