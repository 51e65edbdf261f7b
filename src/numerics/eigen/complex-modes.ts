import { Fault } from "../../support/fault.ts";
import type { Task } from "../../support/task.ts";
import { type Complex, complex, modulus } from "../dense/complex.ts";
import { type ComplexEigenpair, unsymmetricEigen } from "../dense/unsymmetric-eigen.ts";
import { SingularMatrix } from "../linear-solver.ts";
import { combineMatrices, type SparseMatrix } from "../sparse-matrix.ts";
import { Companion, type Polynomial } from "./companion.ts";
import { KrylovSpace } from "./krylov-space.ts";
import { EUCLIDEAN, OrthonormalSet } from "./orthonormal-set.ts";
import { type EigenOptions, shiftSolver, typicalEigenvalue } from "./pencil.ts";
import type { EigenRange } from "./spectrum-search.ts";

const BLOCK_SIZE = 4;
const TOLERANCE = 1e-10;
const MOST_VECTORS = 1000;
/** A mode this many times as far from the shift as the nearest may be an infinite one, disturbed. */
const FAR = 1e3;
/** How many times larger counts as far, among Ritz values. */
const WIDE_GAP = 100;
/** The shift of a structure that is not held, as a share of the typical ω². */
const FREE_SHIFT = 1e-5;

/**
 * The modes of K x = λ M x for unsymmetric matrices on one pattern, ascending by |λ|, which the
 * range bounds. Both members of a conjugate pair are given. The largest entry of a vector is 1.
 */
export function unsymmetricModes(
  stiffness: SparseMatrix,
  mass: SparseMatrix,
  range: EigenRange,
  options: EigenOptions,
  task: Task,
): Promise<ComplexEigenpair[]> {
  const matrices = [stiffness, combineMatrices([[-1, mass]])];
  const freeShift = -FREE_SHIFT * typicalEigenvalue(stiffness, mass);
  return polynomialModes({ matrices, freeShift, measure: modulus }, range, options, task);
}

/**
 * The modes of (K + s C + s² M) x = 0 for any matrices on one pattern, ascending by |s|. The range
 * bounds the damped circular frequency Im s. Of a conjugate pair only the one with Im s > 0 is
 * given; an overdamped motion gives two real s. The largest entry of a vector is 1.
 */
export function dampedModes(
  stiffness: SparseMatrix,
  damping: SparseMatrix,
  mass: SparseMatrix,
  range: EigenRange,
  options: EigenOptions,
  task: Task,
): Promise<ComplexEigenpair[]> {
  const polynomial = {
    matrices: [stiffness, damping, mass],
    freeShift: Math.sqrt(FREE_SHIFT * typicalEigenvalue(stiffness, mass)),
    measure: (value: Complex): number => value.imaginary,
  };
  return polynomialModes(
    polynomial,
    { ...range, lowest: Math.max(range.lowest ?? 0, 0) },
    options,
    task,
  );
}

async function polynomialModes(
  polynomial: Polynomial,
  range: EigenRange,
  options: EigenOptions,
  task: Task,
): Promise<ComplexEigenpair[]> {
  const solver = shiftSolver(polynomial.matrices[0], options, task);
  try {
    const operator = await Companion.at(0, polynomial, solver).catch((error) => {
      if (!(error instanceof SingularMatrix)) throw error;
      return Companion.at(polynomial.freeShift, polynomial, solver);
    });
    return await runArnoldi(operator, polynomial, range, task);
  } finally {
    solver.dispose();
  }
}

/** Lets the space grow until everything from the shift out to the last wanted mode has converged. */
async function runArnoldi(
  operator: Companion,
  { measure, matrices }: Polynomial,
  { count, lowest = 0, highest = Infinity }: EigenRange,
  task: Task,
): Promise<ComplexEigenpair[]> {
  const blockSize = operator.shift === 0 ? BLOCK_SIZE : 2 * BLOCK_SIZE;
  const space = new KrylovSpace(operator, new OrthonormalSet(EUCLIDEAN), blockSize);
  const degree = matrices.length - 1;
  for (let size = 3 * degree * Math.min(count, 20) + 10 * blockSize; ; size *= 1.4) {
    let canGrow = true;
    while (canGrow && space.size < size) {
      canGrow = await space.grow();
      await task.checkpoint();
    }
    const isOpen = ({ value, vector: y }: ComplexEigenpair): boolean =>
      canGrow &&
      Math.hypot(space.residual(y.real), space.residual(y.imaginary)) > TOLERANCE * modulus(value);
    const pairs = withoutPhantoms(finiteRitzPairs(space, degree), isOpen);
    const open = pairs.findIndex(isOpen);
    const converged = pairs
      .slice(0, open < 0 ? undefined : open)
      .map(({ value, vector }) => ({ value: operator.eigenvalue(value), vector }))
      .sort((a, b) => modulus(a.value) - modulus(b.value));
    const wanted = converged.filter(
      ({ value }) => measure(value) >= lowest && measure(value) <= highest,
    );
    task.progress({ stage: "Finding modes", fraction: Math.min(wanted.length / count, 1) });
    // A damping ratio up to 0.7 puts |s| at 1.4 Im s.
    const isPastRange = converged.some(
      ({ value }) => modulus(value) > 1.4 ** (degree - 1) * highest,
    );
    if (!canGrow || open < 0 || isPastRange || wanted.length > count) {
      const modes = wanted.slice(0, count).map(({ value, vector }) => {
        const [real, imaginary] = space.imagesOf([vector.real, vector.imaginary]);
        return { value, vector: operator.shape({ real, imaginary }) };
      });
      const far = FAR / modulus(pairs[0]?.value ?? complex(0));
      return modes.filter((mode) => modulus(mode.value) < far || operator.isSatisfiedBy(mode));
    }
    if (space.size > MOST_VECTORS) throw tooFew(wanted.length, count);
  }
}

/** Largest first, without those that stand for the infinite eigenvalues of massless unknowns. */
function finiteRitzPairs(space: KrylovSpace, degree: number): ComplexEigenpair[] {
  const pairs = unsymmetricEigen(space.projection(), space.size);
  pairs.sort((a, b) => modulus(b.value) - modulus(a.value));
  const noise = 1e-13 ** (1 / degree);
  return pairs.filter(({ value }) => modulus(value) > noise * modulus(pairs[0].value));
}

/** A true eigenvalue converges before one far smaller does. A Ritz value that has not is none. */
function withoutPhantoms(
  pairs: readonly ComplexEigenpair[],
  isOpen: (pair: ComplexEigenpair) => boolean,
): ComplexEigenpair[] {
  const open = pairs.map(isOpen);
  const least = pairs[open.lastIndexOf(false)];
  return pairs.filter(
    ({ value }, k) => !open[k] || !least || modulus(value) < WIDE_GAP * modulus(least.value),
  );
}

function tooFew(found: number, count: number): Fault {
  return new Fault(
    "no-convergence",
    `Only ${found} of ${count} complex modes converged.`,
    "Ask for fewer modes, or use MODOPT,QRDAMP.",
  );
}
