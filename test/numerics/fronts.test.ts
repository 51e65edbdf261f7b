// The factor alone, without the refinement that could hide a small fault in it.
import { test } from "vitest";
import { treeOf } from "../../src/numerics/direct/early-ordering.ts";
import { serialElimination } from "../../src/numerics/direct/elimination.ts";
import { Reordering } from "../../src/numerics/direct/reordering.ts";
import { Machine } from "../../src/numerics/kernels/machine.ts";
import { SimdKernels } from "../../src/numerics/kernels/simd-kernels.ts";
import { fromDense, multiply } from "../../src/numerics/sparse-matrix.ts";
import { silentTask } from "../../src/support/task.ts";
import { expectClose, randomValues } from "./samples.ts";

const SIZE = 301;

/** Rows without a diagonal need pivots of order 2, whose partners lie in and beyond their panel. */
const DIAGONALS = {
  everywhere: () => 40,
  nowhere: () => 0,
  "in most rows": (row) => (row % 37 === 36 ? 0 : 40),
  "but at the end of a panel": (row) => (row === 111 ? 0 : 40),
};
const cases = Object.keys(DIAGONALS).flatMap((name) => [
  [name, true],
  [name, false],
]);

test.each(cases)(
  "a front of several panels, with a diagonal %s; symmetric: %s",
  async (name, symmetric) => {
    const dense = randomValues(SIZE * SIZE);
    for (let row = 0; row < SIZE; row++) dense[row * (SIZE + 1)] = DIAGONALS[name](row);
    const original = fromDense(dense, SIZE, symmetric);
    const tree = await treeOf(original.pattern, undefined, silentTask);
    const scales = new Float64Array(SIZE).fill(1);
    const matrix = new Reordering(original.pattern, tree.order, false).apply(
      original,
      scales,
      true,
    );
    for (const kernels of [undefined, new SimdKernels(new Machine())]) {
      const elimination = serialElimination(tree, kernels);
      await elimination.factor({ matrix, pivotsOnly: false }, () => undefined);
      const solution = randomValues(SIZE, 2);
      const x = multiply(matrix, solution);
      await elimination.solve(x, 1);
      expectClose(x, solution, 1e-7);
    }
  },
);
