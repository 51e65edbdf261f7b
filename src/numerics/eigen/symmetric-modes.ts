import { Fault } from "../../support/fault.ts";
import type { Task } from "../../support/task.ts";
import { largestMagnitude, scaleInPlace } from "../dense/vectors.ts";
import { combineMatrices, diagonalOf, type SparseMatrix } from "../sparse-matrix.ts";
import type { Eigenpair } from "./lanczos.ts";
import { type EigenOptions, Pencil, shiftSolver } from "./pencil.ts";
import { type EigenRange, SpectrumSearch } from "./spectrum-search.ts";

export interface Modes {
  /** Ascending by value. The largest entry of each vector is positive. */
  readonly modes: Eigenpair[];
  /** Equations held at zero because a motion through them has neither stiffness nor mass. */
  readonly heldEquations: readonly number[];
}

/** Shares of the typical eigenvalue: the first shift, and a bound on all that are negative. */
const FIRST_SHIFT = 1e-9;
const FAR_BELOW = 1e4;

/**
 * The lowest modes of K x = λ M x in a range of λ = ω², with xᵀ M x = 1. M may be singular, so
 * there may be fewer than asked. Rigid-body modes have λ = 0. Without a positive `lowest`, the
 * negative eigenvalues of an unstable structure come first. Both matrices share one pattern.
 */
export async function vibrationModes(
  stiffness: SparseMatrix,
  mass: SparseMatrix,
  range: EigenRange,
  options: EigenOptions,
  task: Task,
): Promise<Modes> {
  const masses = diagonalOf(mass);
  if (hasNegative(masses)) throw negativeMass();
  const solver = shiftSolver(stiffness, options, task);
  try {
    const pencil = await Pencil.of(stiffness, mass, "mass", solver);
    const lowest = range.lowest && range.lowest > 0 ? range.lowest * (1 - 1e-9) : undefined;
    const nearZero = FIRST_SHIFT * pencil.typical;
    if (lowest && lowest > nearZero)
      await pencil.moveTo(lowest, -Math.max(1e-6 * lowest, nearZero));
    else if (!(options.isSupported && (await pencil.startRoughly())))
      await moveBelowSpectrum(pencil);
    // The search keeps its bounds clear of the rounding error in rigid-body modes.
    const highest = Math.max(range.highest ?? Infinity, nearZero / 1000);
    const modes = await new SpectrumSearch(pencil, task).find({
      count: range.count,
      lowest,
      highest,
    });
    const isInRange = ({ value }: Eigenpair): boolean =>
      value <= (range.highest ?? Infinity) * (1 + 1e-9);
    return { modes: modes.filter(isInRange).map(signed), heldEquations: pencil.heldEquations };
  } finally {
    solver.dispose();
  }
}

function hasNegative(masses: Float64Array): boolean {
  const noise = 1e-14 * largestMagnitude(masses);
  return masses.some((value) => value < -noise);
}

function negativeMass(): Fault {
  return new Fault(
    "negative-mass",
    "The mass matrix has a negative diagonal entry, which the symmetric eigensolver cannot handle.",
    "Check densities and added masses, or use MODOPT,UNSYM.",
  );
}

/** Constraints and electric fields give negative pivots too, but as many at every shift. */
async function moveBelowSpectrum(pencil: Pencil): Promise<void> {
  const { typical } = pencil;
  await pencil.moveTo(-FIRST_SHIFT * typical, -30 * FIRST_SHIFT * typical);
  if (pencil.belowShift === 0) return;
  const permanent = await pencil.countBelow(-FAR_BELOW * typical);
  while (pencil.belowShift > permanent && pencil.shift > -FAR_BELOW * typical) {
    await pencil.moveTo(10 * pencil.shift, pencil.shift / 100);
  }
}

/**
 * The load factors λ nearest to zero in a range, with (K + λ S) x = 0 and xᵀ K x = 1. They have
 * either sign unless the range says otherwise. Both matrices share one pattern.
 */
export async function bucklingModes(
  stiffness: SparseMatrix,
  stressStiffness: SparseMatrix,
  { count, lowest = -Infinity, highest = Infinity }: EigenRange,
  options: EigenOptions,
  task: Task,
): Promise<Modes> {
  const solver = shiftSolver(stiffness, options, task);
  try {
    const sides = [
      { sign: 1, near: Math.max(lowest, 0), far: highest },
      { sign: -1, near: Math.max(-highest, 0), far: -lowest },
    ].filter(({ near, far }) => near < far);
    let modes: Eigenpair[] = [];
    let heldEquations: readonly number[] = [];
    for (const { sign, near, far } of sides) {
      const b = combineMatrices([[-sign, stressStiffness]]);
      const pencil = await Pencil.of(stiffness, b, "stiffness", solver);
      const bound = Math.min(far, Math.abs(modes[count - 1]?.value ?? Infinity));
      await pencil.moveTo(near * (1 - 1e-9), -1e-6 * near);
      const pairs = await new SpectrumSearch(pencil, task).find({ count, highest: bound });
      modes.push(...pairs.map(({ value, vector }) => signed({ value: sign * value, vector })));
      // Of two factors that differ only in sign, the positive one is kept.
      const size = ({ value }: Eigenpair): number => (value > 0 ? value : -value * (1 + 1e-9));
      modes = modes.sort((a, b) => size(a) - size(b)).slice(0, count);
      heldEquations = pencil.heldEquations;
    }
    return { modes: modes.sort((a, b) => a.value - b.value), heldEquations };
  } finally {
    solver.dispose();
  }
}

/** Of entries that tie for the largest, as in an antisymmetric mode, the first decides. */
function signed(pair: Eigenpair): Eigenpair {
  const threshold = (1 - 1e-6) * largestMagnitude(pair.vector);
  if ((pair.vector.find((entry) => Math.abs(entry) >= threshold) ?? 0) < 0)
    scaleInPlace(pair.vector, -1);
  return pair;
}
