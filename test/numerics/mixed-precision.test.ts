import { afterEach, expect, test, vi } from "vitest";
import { DirectSolver } from "../../src/numerics/direct/direct-solver.ts";
import { vibrationModes } from "../../src/numerics/eigen/symmetric-modes.ts";
import { createSolver } from "../../src/numerics/solver.ts";
import { multiply } from "../../src/numerics/sparse-matrix.ts";
import { silentTask } from "../../src/support/task.ts";
import { brickBlock } from "./bricks.ts";
import { expectClose, randomValues } from "./samples.ts";

const CUBE = [10, 10, 10];

afterEach(() => vi.restoreAllMocks());

/** Factors a bulky block for one load. `precisions` tells what it has been factored in so far. */
async function factorOnce({ stiffness, layout }) {
  const eliminations = vi.spyOn(DirectSolver.prototype, "eliminationIn");
  const options = { method: "direct", layout, expectedSolves: 1, holdFreeMotions: true };
  const factor = await createSolver(stiffness.pattern, options, silentTask).factor(stiffness);
  return { factor, precisions: () => eliminations.mock.calls.flat() };
}

test("a factor in single precision solves to double, and gives way to many loads", async () => {
  const block = brickBlock(CUBE);
  const { factor, precisions } = await factorOnce(block);
  const x = randomValues(block.size).map((value) => 1e-60 * value);
  const load = multiply(block.stiffness, x);
  expectClose(await factor.solve(load), x, 1e-9);
  expect(precisions()).toEqual(["single"]);
  expect(factor.negativePivots).toBe(0);
  for (let k = 0; k < 12; k++) expectClose(await factor.solve(load), x, 1e-9);
  expect(precisions()).toEqual(["single", "double"]);
});

test("free motions are not lost in the rounding of single precision", async () => {
  const { factor, precisions } = await factorOnce(brickBlock(CUBE, { free: true }));
  expect(precisions()).toEqual(["single", "double"]);
  expect(factor.heldEquations).toHaveLength(6);
});

test("nor is a matrix that is too ill-conditioned for it", async () => {
  const block = brickBlock(CUBE, { sides: [1, 1, 40] });
  const { factor, precisions } = await factorOnce(block);
  const x = randomValues(block.size);
  expectClose(await factor.solve(multiply(block.stiffness, x)), x, 1e-3);
  expect(precisions()).toEqual(["single", "double"]);
});

function vibratingBlock() {
  const { stiffness, layout, size } = brickBlock(CUBE, { sides: [1, 1.3, 3] });
  const mass = { pattern: stiffness.pattern, upper: new Float64Array(stiffness.upper.length) };
  for (let row = 0; row < size; row++) mass.upper[stiffness.pattern.rowStarts[row]] = 1;
  return { stiffness, mass, layout };
}

test("modes from a factor in single precision are polished to those from one in double", async () => {
  const { stiffness, mass, layout } = vibratingBlock();
  const eliminations = vi.spyOn(DirectSolver.prototype, "eliminationIn");
  const modesOf = async (isSupported) =>
    (await vibrationModes(stiffness, mass, { count: 6 }, { layout, isSupported }, silentTask))
      .modes;
  const polished = await modesOf(true);
  expect(eliminations.mock.calls.flat()).toEqual(["single", "single"]);
  for (const [k, { value, vector }] of (await modesOf(false)).entries()) {
    expectClose([polished[k].value], [value], 1e-9);
    expectClose(polished[k].vector, vector, 1e-5);
    expectClose(multiply(stiffness, polished[k].vector), multiply(stiffness, vector), 1e-4);
  }
});

test("the Sturm count is taken in single precision, and in double if that disagrees", async () => {
  const { stiffness, mass, layout } = vibratingBlock();
  const count = DirectSolver.prototype.countNegativeEigenvalues;
  const precisionsWith = async (error) => {
    const counts = vi.spyOn(DirectSolver.prototype, "countNegativeEigenvalues");
    counts.mockImplementation(async function (matrix, precision) {
      return (await count.call(this, matrix, precision)) + (precision === "single" ? error : 0);
    });
    const { modes } = await vibrationModes(stiffness, mass, { count: 4 }, { layout }, silentTask);
    expect(modes).toHaveLength(4);
    const precisions = counts.mock.calls.map(([, precision]) => precision);
    counts.mockRestore();
    return precisions;
  };
  expect(await precisionsWith(0)).toEqual(["single"]);
  expect(await precisionsWith(1)).toEqual(["single", "double"]);
});
