// Full harmonic analysis: (K - ω² M + i (G + ω C)) x = F at each frequency.
import { findTable } from "../../materials/properties.ts";
import { attributeTables } from "../../model/attributes.ts";
import { loadsPart, NO_LOADS } from "../../model/loads.ts";
import {
  type ComplexVector,
  type LinearSolver,
  SingularMatrix,
} from "../../numerics/linear-solver.ts";
import { createSolver } from "../../numerics/solver.ts";
import { Fault } from "../../support/fault.ts";
import { ascending, times } from "../../support/lists.ts";
import type { Quantity } from "../../support/quantity.ts";
import type { Environment } from "../environment.ts";
import { type HarmonicOptions, harmonicOptions } from "../linear-options.ts";
import { isTable, type LoadPath, type Moment } from "../loading/loading.ts";
import { stepOptions } from "../options.ts";
import { dueItems, needsElements } from "../recovery/output-control.ts";
import type { Run } from "../run.ts";
import { shortNumber } from "../stepping/failure.ts";
import { loadsBefore } from "../stepping/load-path.ts";
import { describePlace } from "../system/discretisation.ts";
import { emptyEquations, withSprings } from "../system/equation-solver.ts";
import { SystemMatrix } from "../system/system-matrix.ts";
import { type LinearModel, linearModel } from "./linear-model.ts";
import {
  complexMotion,
  type Motion,
  motionsAtOnce,
  recoverSets,
  type Solution,
} from "./recovery.ts";
import { overAllUnknowns } from "./statics.ts";

/** Listed frequencies this near to another, as a share of the range, are left out. */
const DUPLICATE = 1e-5;
/** The frequencies whose results are worked out together. */
const MOST_WAITING = 32;

function sweep({ first, last, spacing }: HarmonicOptions, count: number): number[] {
  if (typeof spacing === "number") {
    const bands = last ? Math.floor(spacing * Math.log2(last / first) + 1e-9) + 1 : count;
    return times(bands, (k) => first * 2 ** (k / spacing));
  }
  if (last === undefined || last <= first) return first > 0 ? [first] : [];
  if (spacing === "linear") return times(count, (k) => first + ((k + 1) * (last - first)) / count);
  return times(count, (k) => first * (last / first) ** (k / Math.max(1, count - 1)));
}

/** Ascending, from HARFRQ and NSUBST. */
export function harmonicFrequencies({ model }: Pick<Environment, "model">): number[] {
  const options = model.get(harmonicOptions);
  const { unit, first = 1 } = model.get(stepOptions).substeps;
  const frequencies = sweep(options, unit === "count" ? Math.max(1, Math.round(first)) : 1);
  const all = [...frequencies, ...options.listed];
  const slack = DUPLICATE * (Math.max(...all) - Math.min(...all));
  for (const frequency of options.listed) {
    if (frequency > 0 && frequencies.every((other) => Math.abs(other - frequency) > slack))
      frequencies.push(frequency);
  }
  if (frequencies.length > 0) return ascending(frequencies);
  throw new Fault(
    "no-frequency",
    "The harmonic analysis has no frequency.",
    "Give one with HARFRQ.",
  );
}

/** Unless KBC,1 steps them, loads ramp over the range of frequencies. */
export function harmonicPath(run: Run, frequencies: readonly number[]): LoadPath {
  const { model } = run.environment;
  const end = model.get(loadsPart);
  const endTime = frequencies[frequencies.length - 1];
  const startTime = Math.min(model.get(harmonicOptions).first, endTime);
  const stepped = model.get(stepOptions).stepped ?? false;
  // Surface and body loads ramp from nothing in every load step.
  const { constraints, forces, inertia } = run.loads ?? NO_LOADS;
  const start = { ...loadsBefore(end), constraints, forces, inertia };
  return { start, end, startTime, endTime, stepped, isFirst: true };
}

function dependsOnFrequency({ model, tables }: Environment): boolean {
  const { reals, materials } = model.get(attributeTables);
  const follows = (quantity: Quantity | undefined): boolean =>
    isTable(quantity) && tables(quantity.table).variables.includes("FREQ");
  return (
    reals.some((constants) => constants.some(follows)) ||
    materials.some(
      (material) =>
        findTable(material, "PRON") !== undefined ||
        Object.values(material.properties).some(({ table }) => follows(table)) ||
        material.tables.some(({ rows }) => rows.some((row) => row.fields?.FREQ !== undefined)),
    )
  );
}

function weightedSum(
  like: SystemMatrix,
  terms: readonly [SystemMatrix | undefined, number][],
): SystemMatrix {
  const sum = new SystemMatrix(like.structure, like.lower === undefined);
  for (const [matrix, factor] of terms) if (matrix) sum.add(matrix, factor);
  return sum;
}

function resonanceFault({ system }: LinearModel, equation: number, frequency: number): Fault {
  const place = describePlace(system.mesh, system.unknowns.homes[equation + system.unknowns.fixed]);
  return new Fault(
    "unconstrained",
    `At the frequency ${shortNumber(frequency)}, nothing resists ${place}.`,
    "Either the model is free there, or it has no damping and is driven at a natural frequency.",
  );
}

async function response(
  model: LinearModel,
  solver: LinearSolver,
  frequency: number,
): Promise<Motion[]> {
  const { stiffness, mass, damping, hysteresis, loads, system } = model;
  const { fixed } = system.unknowns;
  const omega = 2 * Math.PI * frequency;
  const real = weightedSum(stiffness, [
    [stiffness, 1],
    [mass, -(omega ** 2)],
  ]);
  const imaginary = weightedSum(stiffness, [
    [hysteresis, 1],
    [damping, omega],
  ]);
  const moment = loads.loading.momentAt(frequency);
  const moments: Moment[] = [moment, { ...moment, imaginary: true }];
  const vectors = [await loads.vector(moments[0]), await loads.vector(moments[1])];
  const prescribed = moments.map((part) => loads.prescribed(part));

  const held = prescribed.map((values) => overAllUnknowns(model, new Float64Array(0), values));
  const forces = vectors.map((vector) => vector.slice());
  real.multiplyBorder(held[0], forces[0], -1);
  imaginary.multiplyBorder(held[1], forces[0], 1);
  real.multiplyBorder(held[1], forces[1], -1);
  imaginary.multiplyBorder(held[0], forces[1], -1);
  let solution: ComplexVector = {
    real: forces[0].subarray(fixed),
    imaginary: forces[1].subarray(fixed),
  };
  try {
    const empty = emptyEquations([real.free, imaginary.free]);
    const loaded = empty.find((row) => solution.real[row] !== 0 || solution.imaginary[row] !== 0);
    if (loaded !== undefined) throw new SingularMatrix(loaded);
    if (solution.real.length > 0) {
      solution = await (
        await solver.factorComplex(withSprings(real.free, empty), imaginary.free)
      ).solve(solution);
    }
  } catch (error) {
    throw error instanceof SingularMatrix
      ? resonanceFault(model, error.equation, frequency)
      : error;
  }
  const [x, y] = [solution.real, solution.imaginary].map((free, k) =>
    overAllUnknowns(model, free, prescribed[k]),
  );
  return complexMotion(x, y, 0, omega).map((part, k) => ({
    ...part,
    loads: { moment: moments[k], vector: vectors[k] },
  }));
}

/** A solved frequency, and the items of OUTRES and OUTPR that are due there. */
interface Substep extends Solution {
  readonly stored: readonly string[];
  readonly printed: readonly string[];
  readonly withElements: boolean;
}

function substepAt(
  { run, loads }: LinearModel,
  frequencies: readonly number[],
  index: number,
  parts: Motion[],
): Substep {
  const { startTime, endTime } = loads.loading.path;
  const step = run.environment.model.get(stepOptions);
  const [substep, time, isLast] = [index + 1, frequencies[index], index === frequencies.length - 1];
  const place = {
    substep,
    isLast,
    interval: [frequencies[index - 1] ?? startTime, time],
    span: [startTime, endTime],
  } as const;
  const stored = dueItems(step.stored, "all", place);
  const printed = dueItems(step.printed, "none", place);
  const heading = { analysis: run.type, loadStep: run.loadStep + 1, substep, time, iterations: 0 };
  const withElements = isLast || needsElements([...stored, ...printed]);
  return { heading, parts, stored, printed, withElements };
}

/** Empties the list. Element matrices are formed once for all of it. */
async function record(model: LinearModel, waiting: Substep[]): Promise<void> {
  const { run } = model;
  const substeps = waiting.splice(0);
  const detailed = substeps.filter(({ withElements }) => withElements);
  const sets = detailed.length > 0 ? await recoverSets(model, detailed, "dynamic", true) : [];
  for (const substep of substeps) {
    const found =
      sets[detailed.indexOf(substep)] ?? (await recoverSets(model, [substep], "dynamic", false))[0];
    const set = { ...found, heading: { ...found.heading, iterations: run.storedSets + 1 } };
    if (substep.stored.length > 0) run.store(set);
    run.show(set);
    if (substep.printed.length > 0) await run.printer(set, substep.printed);
  }
}

export async function solveHarmonic(run: Run): Promise<void> {
  const { environment } = run;
  const frequencies = harmonicFrequencies(environment);
  const path = harmonicPath(run, frequencies);
  const modelAt = (frequency: number): Promise<LinearModel> =>
    linearModel(run, { path, frequency, withDampingRatio: true });
  let model = await modelAt(frequencies[0]);
  model.loads.nodal.warnOfLostForces(run);
  const varies = dependsOnFrequency(environment);
  const solver = createSolver(
    model.system.structure.free,
    { ...model.solverOptions, holdFreeMotions: true },
    environment,
  );
  const batchSize = varies
    ? 1
    : Math.min(MOST_WAITING, Math.ceil(motionsAtOnce(model, "dynamic") / 2));
  const waiting: Substep[] = [];
  try {
    for (const [index, frequency] of frequencies.entries()) {
      await environment.checkpoint();
      if (varies && index > 0) model = await modelAt(frequency);
      const parts = await response(model, solver, frequency).catch(async (error: unknown) => {
        await record(model, waiting);
        throw error;
      });
      waiting.push(substepAt(model, frequencies, index, parts));
      if (waiting.length === batchSize || index === frequencies.length - 1)
        await record(model, waiting);
      environment.progress({
        stage: "Sweeping frequencies",
        fraction: (index + 1) / frequencies.length,
      });
    }
  } finally {
    solver.dispose();
  }
  run.loads = path.end;
  run.loadStep++;
  environment.print(
    ` *** LOAD STEP ${run.loadStep}  SUBSTEP ${frequencies.length}  COMPLETED.  FREQUENCY = ${shortNumber(path.endTime)}`,
  );
}
