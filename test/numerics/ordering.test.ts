import { expect, test } from "vitest";
import { factorCost } from "../../src/numerics/direct/assembly-tree.ts";
import { treeOf } from "../../src/numerics/direct/early-ordering.ts";
import { estimateFactor } from "../../src/numerics/ordering/estimate.ts";
import { ascending, indices, times } from "../../src/support/lists.ts";
import { silentTask } from "../../src/support/task.ts";
import { brickBlock } from "./bricks.ts";
import { assemble, spring } from "./systems.ts";

test("a plate is ordered as well as by George's dissection, with or without coordinates", async () => {
  const side = 48;
  const { stiffness, layout } = brickBlock([side, side, 1], { quadratic: false, free: true });
  // George (1973): 829 n³ / 84 multiplications for one unknown at each point; here there are six.
  const george = 2 * (829 / 84) * side ** 3 * 6 ** 3;
  for (const known of [layout, undefined]) {
    const { operations } = factorCost(await treeOf(stiffness.pattern, known, silentTask));
    expect(operations).toBeLessThan(1.3 * george);
  }
  const { operations } = estimateFactor(stiffness.pattern, layout);
  expect(Math.abs(Math.log2(operations / george))).toBeLessThan(1.6);
});

test.each([
  ["a hub", (k) => spring(0, k, 1)],
  ["separate pairs", (k) => spring(k & ~1, k | 1, 1)],
  ["a tree", (k) => spring(k >> 1, k, 1)],
])("%s gives a sparse factor", async (_, link) => {
  const size = 3000;
  const { pattern } = assemble(
    size,
    times(size - 1, (k) => link(k + 1)),
  );
  const tree = await treeOf(pattern, undefined, silentTask);
  expect(ascending(tree.order)).toEqual(indices(size));
  expect(factorCost(tree).entries).toBeLessThan(30 * size);
});
