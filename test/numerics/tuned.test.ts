import { expect, test, vi } from "vitest";
import { startThread } from "../../src/node/threads.ts";
import { factorCost } from "../../src/numerics/direct/assembly-tree.ts";
import { startOrdering, treeOf } from "../../src/numerics/direct/early-ordering.ts";
import { serialElimination } from "../../src/numerics/direct/elimination.ts";
import { Reordering } from "../../src/numerics/direct/reordering.ts";
import { equilibrate } from "../../src/numerics/direct/scaling.ts";
import { tunedEliminations } from "../../src/numerics/direct/tuned-elimination.ts";
import { createSolver } from "../../src/numerics/solver.ts";
import { Crew } from "../../src/numerics/threads/crew.ts";
import { silentTask } from "../../src/support/task.ts";
import { brickBlock } from "./bricks.ts";
import { expectClose, randomValues } from "./samples.ts";
import { hollowGrid } from "./systems.ts";

const threaded = (threads) => ({ ...silentTask, threads, startThread });

const MATRICES = {
  definite: () => brickBlock([3, 2, 7]).stiffness,
  indefinite: () => hollowGrid(9, true, 1),
  unsymmetric: () => hollowGrid(9, false, 2),
};

async function reordered(original) {
  const { pattern } = original;
  const tree = await treeOf(pattern, undefined, silentTask);
  const matrix = new Reordering(pattern, tree.order, true).apply(
    original,
    equilibrate(original),
    true,
  );
  return { pattern, tree, matrix };
}

test.each(Object.keys(MATRICES))(
  "plain, tuned and threaded elimination agree: %s",
  async (kind) => {
    const original = MATRICES[kind]();
    const { pattern, tree, matrix } = await reordered(original);
    const solveWith = async (elimination) => {
      const { negative } = await elimination.factor({ matrix, pivotsOnly: false }, () => undefined);
      const solutions = [1, 8].map((width) => randomValues(width * pattern.size));
      for (const x of solutions) await elimination.solve(x, x.length / pattern.size);
      return { negative, solutions };
    };
    const plain = await solveWith(serialElimination(tree));
    for (const threads of [1, 3]) {
      const crew = Crew.start(threaded(threads));
      const { negative, solutions } = await solveWith(
        await tunedEliminations(tree, factorCost(tree), crew)("double"),
      );
      crew?.stop();
      if (!matrix.lower) expect(negative).toBe(plain.negative);
      for (const [k, x] of solutions.entries()) expectClose(x, plain.solutions[k], 1e-7);
    }
  },
);

test.each([1, 3])("single precision factors as double does, on %i threads", async (threads) => {
  for (const original of [MATRICES.definite(), MATRICES.indefinite()]) {
    const { pattern, tree, matrix } = await reordered(original);
    const crew = Crew.start(threaded(threads));
    const single = await tunedEliminations(tree, factorCost(tree), crew)("single");
    const results = [];
    for (const elimination of [serialElimination(tree), single]) {
      const { negative } = await elimination.factor({ matrix, pivotsOnly: false }, () => undefined);
      const [x, wide] = [randomValues(pattern.size), randomValues(8 * pattern.size)];
      await elimination.solve(x, 1);
      await elimination.solve(wide, 8);
      results.push({ negative, x, wide });
    }
    crew?.stop();
    expect(results[1].negative).toBe(results[0].negative);
    expectClose(results[1].x, results[0].x, 1e-2);
    expectClose(results[1].wide, results[0].wide, 1e-2);
  }
});

test("an ordering that is started early is the one that would be found later", async () => {
  const { stiffness, layout } = brickBlock([9, 9, 28]);
  const { pattern } = stiffness;
  const started = vi.fn(startThread);
  startOrdering(pattern, () => layout, { ...threaded(2), startThread: started });
  const early = await treeOf(pattern, layout, silentTask);
  expect(started).toHaveBeenCalledOnce();
  expect(early.order).toEqual((await treeOf({ ...pattern }, layout, silentTask)).order);
});

test("a threaded factorisation reports progress, can be cancelled, and then works again", async () => {
  const { stiffness, layout, size } = brickBlock([6, 6, 20]);
  let fraction = 0;
  let limit = 0.2;
  const task = {
    ...threaded(2),
    progress: (progress) => {
      fraction = progress.fraction;
    },
    checkpoint: () => {
      if (fraction > limit) throw new Error("cancelled");
    },
  };
  const solver = createSolver(stiffness.pattern, { method: "direct", layout }, task);
  await expect(solver.factor(stiffness)).rejects.toThrow("cancelled");
  limit = 1;
  const load = randomValues(size);
  const alone = await createSolver(stiffness.pattern, { method: "direct" }, silentTask).factor(
    stiffness,
  );
  expectClose(await (await solver.factor(stiffness)).solve(load), await alone.solve(load), 1e-8);
  solver.dispose();
});
