import { describe, expect, test } from "vitest";
import { symmetricEigen } from "../../src/numerics/dense/symmetric-eigen.ts";
import { joinVectors } from "../../src/numerics/dense/vectors.ts";
import { SingularMatrix } from "../../src/numerics/linear-solver.ts";
import { createSolver } from "../../src/numerics/solver.ts";
import {
  fromDense,
  multiply,
  multiplyAdd,
  withoutZeros,
} from "../../src/numerics/sparse-matrix.ts";
import { times } from "../../src/support/lists.ts";
import { silentTask } from "../../src/support/task.ts";
import { expectClose, randomValues } from "./samples.ts";
import { assemble, beam, gridEdges, hollowGrid, spring, toDense } from "./systems.ts";

const solverFor = (matrix, options = {}, task = silentTask) =>
  createSolver(matrix.pattern, { method: "direct", ...options }, task);
const factorOf = (matrix, options, task) => solverFor(matrix, options, task).factor(matrix);
const unit = (size, at) => new Float64Array(size).fill(1, at, at + 1);

async function expectSolves(matrix, count = 1, tolerance = 1e-9) {
  const solutions = times(count, (k) => randomValues(matrix.pattern.size, k + 1));
  const factor = await factorOf(matrix);
  const loads = joinVectors(solutions.map((x) => multiply(matrix, x)));
  expectClose(await factor.solve(loads), joinVectors(solutions), tolerance);
  return factor;
}

describe("direct solution", () => {
  test.each([
    [3, 1],
    [4, 3],
    [14, 1],
    [14, 19],
  ])("a grid of side %i with %i loads", async (n, loads) => {
    const springs = gridEdges(n, n, n).map(([a, b]) => spring(a, b, 1 + (a % 7)));
    const factor = await expectSolves(assemble(n ** 3, [spring(-1, 0, 1), ...springs]), loads);
    expect(factor.negativePivots).toBe(0);
  });

  test.each([
    [4, true],
    [4, false],
    [12, true],
    [12, false],
  ])("a zero diagonal, side %i, symmetric: %s", async (n, symmetric) => {
    await expectSolves(hollowGrid(n, symmetric, n), 2, 1e-7);
  });

  test("the inertia is that of the eigenvalues", async () => {
    const matrix = hollowGrid(5, true, 3);
    for (let row = 0; row < 150; row += 3) matrix.upper[matrix.pattern.rowStarts[row]] = 0.4;
    const negative = symmetricEigen(toDense(matrix), 150).values.filter(
      (value) => value < 0,
    ).length;
    expect((await factorOf(matrix)).negativePivots).toBe(negative);
    expect(await solverFor(matrix).countNegativeEigenvalues(matrix)).toBe(negative);
  });

  test.each([
    [1e12, 0],
    [1e-12, 0],
    [1e9, -1e-24],
  ])("multipliers hold springs of %d", async (k, compliance) => {
    const chain = times(300, (e) => spring(e + 1, e + 2, k));
    const matrix = assemble(302, [
      [
        [0, 1],
        [compliance, 1, 1, 0],
      ],
      ...chain,
    ]);
    const x = await (await factorOf(matrix)).solve(unit(302, 301));
    expectClose([x[0], x[301] * k], [1, 300]);
  });

  test.each([0, 1e-17, 1e-9, 1e-2])(
    "a lever whose rotation has a stiffness of only %d",
    async (rotation) => {
      // Unknowns: a chain of 20; the rotation; multipliers for u19 = 40 θ and u9 = 10 θ.
      const chain = times(20, (e) => spring(e - 1, e, 1e11));
      const tie = (unknown, arm, multiplier) => [
        [unknown, 20, multiplier],
        [0, 0, 1, 0, 0, -arm, 1, -arm, 0],
      ];
      const matrix = assemble(23, [
        ...chain,
        spring(-1, 20, rotation),
        tie(19, 40, 21),
        tie(9, 10, 22),
      ]);
      const factor = await factorOf(matrix, {}, { ...silentTask, warn: expect.unreachable });
      expectClose([(await factor.solve(unit(23, 20)))[20]], [1e-13]);
    },
  );

  test("a piezoelectric stack in SI units", async () => {
    const [c, e, permittivity] = [1.2e11, 15, 7e-9];
    const layer = [c, e, -c, -e, e, -permittivity, -e, permittivity];
    const block = [...layer, ...layer.map((value) => -value)];
    const matrix = assemble(
      400,
      times(200, (n) => [times(4, (k) => 2 * n + k - 2), block]),
    );
    const x = await (await factorOf(matrix)).solve(unit(400, 398));
    const stretch = 200 / (c + (e * e) / permittivity);
    expectClose([x[398] / stretch, x[399] / ((stretch * e) / permittivity)], [1, 1]);
  });

  test.each([true, false])("a complex system, symmetric: %s", async (symmetric) => {
    const [a, b] = [hollowGrid(6, symmetric, 1), hollowGrid(6, true, 2)];
    const [x, y] = [randomValues(252, 3), randomValues(252, 4)];
    const [real, imaginary] = [multiply(a, x), multiply(a, y)];
    multiplyAdd(b, y, real, -1);
    multiplyAdd(b, x, imaginary);
    const solution = await (await solverFor(a).factorComplex(a, b)).solve({ real, imaginary });
    expectClose(solution.real, x);
    expectClose(solution.imaginary, y);
  });

  test("no equations", async () => {
    expect(await (await factorOf(assemble(0, []))).solve(new Float64Array(0))).toHaveLength(0);
  });
});

describe("singularity", () => {
  const uneven = (e) => 1 + 0.3 * Math.sin(e);

  test.each([1, 7, 100, 1000])(
    "a hinged beam of %i elements is singular, and a clamped one is not",
    async (n) => {
      await expect(factorOf(beam(n, 1, uneven).stiffness)).rejects.toThrow(SingularMatrix);
      const { stiffness, size } = beam(n, 2);
      const x = await (await factorOf(stiffness)).solve(unit(size, size - 2));
      expectClose([x[size - 2]], [1 / 3], 1e-4);
    },
  );

  test("the equation named is in the loose part", async () => {
    const loose = gridEdges(9, 9, 9).map(([a, b]) => spring(a + 2, b + 2, uneven(a)));
    const matrix = assemble(731, [spring(-1, 0, 1), spring(0, 1, 1), ...loose]);
    expect((await factorOf(matrix).catch((error) => error)).equation).toBeGreaterThan(1);
  });

  test("a penalty spring is accepted, with a warning once it costs most digits", async () => {
    const codes = [];
    const task = { ...silentTask, warn: (code) => codes.push(code) };
    const linked = (k) => assemble(2, [spring(-1, 0, 1), spring(0, 1, k)]);
    expectClose(await (await factorOf(linked(1e12), {}, task)).solve(unit(2, 1)), [1, 1], 1e-3);
    expect(codes).toEqual([]);
    await factorOf(linked(1e14), {}, task);
    expect(codes).toEqual(["ill-conditioned"]);
  });

  test("a link that swamps its support is not mistaken for an unloaded free motion", async () => {
    const matrix = assemble(3, [spring(-1, 0, 1), spring(0, 1, 1e30), spring(1, 2, 1)]);
    const factor = await factorOf(matrix, { holdFreeMotions: true });
    await expect(factor.solve(unit(3, 2))).rejects.toThrow(SingularMatrix);
  });

  test("free motions are held on request, unless the load drives them", async () => {
    const { stiffness, size } = beam(50, 0, uneven);
    const factor = await factorOf(stiffness, { holdFreeMotions: true });
    expect(factor.heldEquations).toHaveLength(2);
    const moments = unit(size, size - 1).fill(-1, 1, 2);
    expectClose(multiply(stiffness, await factor.solve(moments)), moments, 1e-6);
    await expect(factor.solve(unit(size, 4))).rejects.toThrow(SingularMatrix);
  });
});

test("a factor that would not fit is refused with its estimate", async () => {
  await expect(factorOf(hollowGrid(8, true, 1), { memoryLimit: 1e4 })).rejects.toThrow(
    /about [\d.]+ GB/,
  );
});

test("values that are not numbers are refused", async () => {
  await expect(factorOf(assemble(1, [spring(-1, 0, Number.NaN)]))).rejects.toThrow(/not a number/);
  const factor = await factorOf(assemble(1, [spring(-1, 0, 1)]));
  await expect(factor.solve(Float64Array.of(1 / 0))).rejects.toThrow(/not a number/);
});

test("a product by runs of rows is the plain one", () => {
  const matrix = fromDense(randomValues(81), 9, true);
  const inRuns = { ...matrix, pattern: { ...matrix.pattern, runs: Int32Array.of(0, 3, 4, 6, 9) } };
  const x = randomValues(9, 2);
  expectClose(multiply(inRuns, x), multiply(matrix, x));
});

test("leaving out zeros keeps an entry that is not a number", () => {
  const { lower } = withoutZeros(fromDense([1, 0, Number.NaN, 1], 2, false));
  expect(lower[1]).toBeNaN();
});
