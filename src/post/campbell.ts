// The Campbell diagram: how the natural frequencies change with the speed of rotation.
import type { ResultFile } from "../analysis/result-file.ts";
import type { ResultValues, SetHeading } from "../analysis/results.ts";
import { dotProduct } from "../numerics/dense/vectors.ts";
import { Fault } from "../support/fault.ts";
import { cheapest, groupBy, indices, smallest } from "../support/lists.ts";

export interface Diagram {
  /** In radians per unit time, for each load step. */
  readonly spins: readonly number[];
  /** Each mode, at each of those. */
  readonly curves: readonly (readonly SetHeading[])[];
}

type Shape = readonly Float64Array[];

/** The modal assurance criterion: one for the same shape, and zero for unrelated ones. */
function likeness(a: Shape, b: Shape): number {
  const dot = (x?: Float64Array, y?: Float64Array): number => (x && y ? dotProduct(x, y) : 0);
  const size = ([real, imaginary]: Shape): number => dot(real, real) + dot(imaginary, imaginary);
  const [real, imaginary] = [dot(a[0], b[0]) + dot(a[1], b[1]), dot(a[0], b[1]) - dot(a[1], b[0])];
  return (real ** 2 + imaginary ** 2) / (size(a) * size(b));
}

/** The sets of a load step, in the order of the modes before them that they are most like. */
function followShapes(
  file: ResultFile,
  before: readonly number[],
  sets: readonly number[],
): number[] {
  const shapeOf = (index: number): Shape => {
    const { real, imaginary } = file.read(index, false);
    return (imaginary ? [real, imaginary] : [real]).map(({ nodal }: ResultValues) => nodal);
  };
  const left = new Map(sets.map((index) => [index, shapeOf(index)]));
  return before.map((earlier) => {
    const shape = shapeOf(earlier);
    const found = cheapest(left, ([, other]) => -likeness(shape, other))?.[0] ?? earlier;
    left.delete(found);
    return found;
  });
}

/** @param sorted Follows each mode by its shape, instead of by its number. */
export function campbellDiagram(file: ResultFile, lowest: number, sorted: boolean): Diagram {
  const { headings } = file;
  const modes = indices(headings.length).filter(
    (k) => headings[k].analysis === "modal" && headings[k].time >= lowest,
  );
  const steps = [...groupBy(modes, (k) => headings[k].loadStep).values()];
  if (steps.length < 2) {
    const hint = "Give CAMPBELL,RSTP, and solve a perturbed modal analysis at each speed.";
    throw new Fault("no-campbell", `${file.path} does not hold modes at two speeds or more.`, hint);
  }
  const count = smallest(steps.map(({ length }) => length));
  for (let step = 1; sorted && step < steps.length; step++) {
    steps[step] = followShapes(file, steps[step - 1].slice(0, count), steps[step]);
  }
  return {
    spins: steps.map(([first]) => headings[first].spin ?? 0),
    curves: indices(count).map((mode) => steps.map((sets) => headings[sets[mode]])),
  };
}

/** The first speed at which a mode has `slope` cycles in a revolution; zero if there is none. */
export function criticalSpin({ spins, curves }: Diagram, mode: number, slope: number): number {
  const excess = spins.map((spin, k) => curves[mode][k].time - (slope * spin) / (2 * Math.PI));
  const after = excess.findIndex(
    (value, k) => k > 0 && value * excess[k - 1] <= 0 && value !== excess[k - 1],
  );
  if (after < 0 || slope === 0) return 0;
  const share = excess[after - 1] / (excess[after - 1] - excess[after]);
  return spins[after - 1] + share * (spins[after] - spins[after - 1]);
}
