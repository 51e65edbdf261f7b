import { expect, test } from "vitest";
import { congruence } from "../../src/numerics/dense/matrix.ts";
import { cornerProduct, suitsCornerProduct } from "../../src/numerics/iterative/corner-product.ts";
import { galerkinProduct } from "../../src/numerics/iterative/galerkin.ts";
import { GroupedMatrix } from "../../src/numerics/iterative/grouped-matrix.ts";
import { linearLevel } from "../../src/numerics/iterative/linear-level.ts";
import { Transfer } from "../../src/numerics/iterative/prolongation.ts";
import { Arena } from "../../src/numerics/kernels/arena.ts";
import { Machine } from "../../src/numerics/kernels/machine.ts";
import { SingularMatrix } from "../../src/numerics/linear-solver.ts";
import { iterationBudget } from "../../src/numerics/method-choice.ts";
import { createSolver } from "../../src/numerics/solver.ts";
import { combineMatrices, fromDense, multiply } from "../../src/numerics/sparse-matrix.ts";
import { times } from "../../src/support/lists.ts";
import { silentTask } from "../../src/support/task.ts";
import { brickBlock } from "./bricks.ts";
import { expectClose, randomValues } from "./samples.ts";
import { assemble, gridEdges, hollowGrid, spring, toDense } from "./systems.ts";

/** Solves for a known answer, and counts the iterations. */
async function iterate({ stiffness, layout }) {
  let iterations = 0;
  const progress = ({ stage }) => {
    if (stage === "Iterating") iterations++;
  };
  const solver = createSolver(
    stiffness.pattern,
    { method: "iterative", layout },
    { ...silentTask, progress },
  );
  const factor = await solver.factor(stiffness);
  const x = randomValues(stiffness.pattern.size);
  expectClose(await factor.solve(multiply(stiffness, x)), x, 1e-6);
  return { iterations, wasFactored: factor.negativePivots !== undefined };
}

function conduction(n) {
  const size = n ** 3;
  const ground = times(n * n, (node) => spring(-1, node, 1));
  const places = times(size, (v) => [v % n, Math.floor(v / n) % n, Math.floor(v / n / n)]);
  return {
    stiffness: assemble(size, [...ground, ...gridEdges(n, n, n).map(([a, b]) => spring(a, b, 1))]),
    layout: {
      nodes: Int32Array.from(places.keys()),
      directions: new Uint8Array(size).fill(6),
      coordinates: Float64Array.from(places.flat()),
      edgeEnds: new Int32Array(2 * size).fill(-1),
    },
  };
}

/** Reverses x and y at every third node. */
function withTurnedNodes() {
  const { stiffness, layout } = brickBlock([6, 6, 16]);
  const sign = (row) => (layout.nodes[row] % 3 === 0 && row % 3 < 2 ? -1 : 1);
  const { size, rowStarts, columns } = stiffness.pattern;
  for (let row = 0; row < size; row++) {
    for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++)
      stiffness.upper[at] *= sign(row) * sign(columns[at]);
  }
  const turned = [
    [-1, 0, 0],
    [0, -1, 0],
    [0, 0, 1],
  ];
  return {
    stiffness,
    layout: { ...layout, axesOf: (node) => (node % 3 === 0 ? turned : undefined) },
  };
}

test.each([
  ["quadratic bricks with turned nodes", withTurnedNodes],
  ["a slender bar of linear bricks", () => brickBlock([4, 4, 100], { quadratic: false })],
  ["conduction", () => conduction(20)],
])("multigrid needs few iterations: %s", async (_, make) => {
  const { iterations, wasFactored } = await iterate(make());
  expect(wasFactored).toBe(false);
  expect(iterations).toBeLessThan(30);
});

test("coarse levels serve a similar matrix, and are made anew for a very different one", async () => {
  const { stiffness, layout } = conduction(20);
  let builds = 0;
  const progress = ({ stage }) => {
    if (stage === "Preconditioning") builds++;
  };
  const solver = createSolver(
    stiffness.pattern,
    { method: "iterative", layout },
    { ...silentTask, progress },
  );
  const x = randomValues(8000);
  for (const [factor, expectedBuilds] of [
    [1, 1],
    [1.2, 1],
    [1e5, 2],
  ]) {
    const matrix = combineMatrices([[factor, stiffness]]);
    expectClose(await (await solver.factor(matrix)).solve(multiply(matrix, x)), x, 1e-6);
    expect(builds).toBe(expectedBuilds);
  }
});

test("an indefinite matrix is factored instead", async () => {
  const system = conduction(14);
  for (const start of system.stiffness.pattern.rowStarts) system.stiffness.upper[start] -= 0.3;
  expect((await iterate(system)).wasFactored).toBe(true);
});

test("a floating body is reported as singular", async () => {
  await expect(iterate(brickBlock([4, 4, 12], { free: true }))).rejects.toThrow(SingularMatrix);
});

test("iteration is chosen for one load on a bulky block, but not for many", () => {
  const { stiffness, layout } = brickBlock([16, 16, 20], { quadratic: false });
  const budget = (expectedSolves) =>
    iterationBudget(stiffness.pattern, layout, { method: "automatic", expectedSolves }, silentTask);
  expect(budget(1)).toBeGreaterThan(40);
  expect(budget(100)).toBe(0);
});

const grouped = (matrix) => new GroupedMatrix(matrix, new Arena(new Machine()));

test("grouped rows multiply as plain ones do, also after an update", () => {
  const { stiffness } = brickBlock([3, 2, 4]);
  const stored = grouped(stiffness);
  const other = { ...stiffness, upper: randomValues(stiffness.upper.length) };
  stored.update(other);
  const x = randomValues(stored.size, 2);
  const y = new Float64Array(stored.size);
  stored.multiply(x, y);
  expect(stored.size).toBeGreaterThan(256);
  expect(stored.count).toBeLessThan(stored.size / 2);
  expectClose(y, multiply(other, x));
});

function coarsened(matrix, prolongation) {
  const stored = grouped(matrix);
  return galerkinProduct(stored, new Transfer(prolongation, stored.arena));
}

test.each([1, 3])("the coarse matrix is Pᵀ A P, with blocks of %i", (width) => {
  const matrix = hollowGrid(3, true, 5);
  for (const start of matrix.pattern.rowStarts) matrix.upper[start] = 2;
  const blocks = Int32Array.from(times(72, (entry) => ((entry >> 3) + 2 * (entry & 1)) % 9));
  const values = randomValues(72 * width);
  const dense = new Float64Array(36 * 9 * width);
  for (const [k, value] of values.entries()) {
    const entry = Math.floor(k / width);
    dense[((entry >> 1) * 9 + blocks[entry]) * width + (k % width)] = value;
  }
  const starts = Int32Array.from(times(37, (row) => 2 * row));
  const coarse = coarsened(matrix, { width, blockCount: 9, starts, blocks, values });
  expectClose(toDense(coarse), congruence(toDense(matrix), dense, 36, 9 * width));
});

test("the product by corners is the general one, also where nodes lack directions", () => {
  const block = brickBlock([2, 1, 2]);
  const kept = times(block.size, (row) => row).filter((row) => row % 17 !== 4);
  const dense = toDense(block.stiffness);
  const entries = kept.flatMap((row) => kept.map((column) => dense[row * block.size + column]));
  const matrix = fromDense(entries, kept.length, true);
  const layout = {
    ...block.layout,
    nodes: Int32Array.from(kept, (row) => block.layout.nodes[row]),
    directions: Uint8Array.from(kept, (row) => block.layout.directions[row]),
  };
  const linear = linearLevel(layout);
  expect(suitsCornerProduct(layout)).toBe(true);
  expectClose(
    toDense(cornerProduct(grouped(matrix), layout, linear.layout)),
    toDense(coarsened(matrix, linear.prolongation)),
    1e-13,
  );
});
