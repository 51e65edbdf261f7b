import { indices, largest } from "../../support/lists.ts";
import type { Task } from "../../support/task.ts";
import { mirrorUpper } from "../dense/matrix.ts";
import { symmetricEigen } from "../dense/symmetric-eigen.ts";
import { largestMagnitude, scaleInPlace, splitVectors } from "../dense/vectors.ts";
import { KrylovSpace } from "./krylov-space.ts";
import type { OrthonormalSet } from "./orthonormal-set.ts";
import type { Pencil } from "./pencil.ts";

export interface Eigenpair {
  readonly value: number;
  readonly vector: Float64Array;
}

export interface LanczosRun {
  /** Ascending from the shift. */
  readonly converged: Eigenpair[];
  /** An upper bound on the next eigenvalue, if there is a sign of one. */
  readonly next: number | undefined;
  /** The distance from the shift to the nearest eigenvalue on either side. */
  readonly nearest: number;
}

interface RitzPair {
  readonly theta: number;
  readonly y: Float64Array;
}

const BLOCK_SIZE = 4;
/** Relative residuals. The error of an eigenvalue is about their square. */
const TOLERANCE = { small: 1e-10, large: 1e-6 };
const LARGE_SYSTEM = 3000;
/** Shares of the operator's largest eigenvalue: too few digits are right, and none are. */
const BLURRED = 1e-6;
const LOST = 1e-13;

/** Seeks the `wanted` eigenvalues next above the shift, apart from those `known` and in `locked`. */
export async function runLanczos(
  pencil: Pencil,
  locked: OrthonormalSet,
  known: readonly Eigenpair[],
  wanted: number,
  task: Task,
): Promise<LanczosRun> {
  const space = new KrylovSpace(pencil, locked, BLOCK_SIZE);
  const tolerance = pencil.size < LARGE_SYSTEM ? TOLERANCE.small : TOLERANCE.large;
  const strongestKnown = largest(
    known.map(({ value }) => 1 / Math.abs(value - pencil.shift)),
    0,
  );
  const mostVectors = 4 * wanted + 20 * BLOCK_SIZE;
  for (let nextLook = wanted + BLOCK_SIZE; ; ) {
    const isLast = !(await space.grow()) || space.size >= mostVectors;
    await task.checkpoint();
    if (!isLast && space.size < nextLook) continue;
    // In a small system, a look at the Ritz values costs more than a step.
    if (pencil.size < LARGE_SYSTEM) nextLook = 1.3 * space.size;
    const { pairs, strongest } = ritzPairs(space);
    const real = pairs.filter(({ theta }) => theta > LOST * Math.max(strongest, strongestKnown));
    const sharp = real.filter(({ theta }) => theta > BLURRED * strongest);
    const open = sharp.findIndex(({ theta, y }) => space.residual(y) > tolerance * theta);
    const count = open < 0 ? sharp.length : open;
    task.progress({ stage: "Finding modes", fraction: Math.min(count / wanted, 1) });
    if (!isLast && count < wanted && !(open < 0 && sharp.length < real.length)) continue;
    space.release();
    const images = space.imagesOf(sharp.slice(0, count).map(({ y }) => y));
    return {
      converged: images.map((image, k) => eigenpairOf(sharp[k].theta, image, pencil)),
      next: real[count] && pencil.shift + 1 / real[count].theta,
      nearest: 1 / Math.max(strongest, strongestKnown),
    };
  }
}

/** Largest θ first. */
function ritzPairs(space: KrylovSpace): { pairs: RitzPair[]; strongest: number } {
  const projection = space.projection();
  mirrorUpper(projection, space.size);
  const { values, vectors } = symmetricEigen(projection, space.size);
  const rows = splitVectors(vectors, space.size);
  const pairs = indices(space.size).map((k) => ({ theta: values[k], y: rows[k] }));
  return { pairs: pairs.reverse(), strongest: largestMagnitude(values) };
}

/** @param vector The image of a Ritz vector, which it scales. */
function eigenpairOf(theta: number, vector: Float64Array, pencil: Pencil): Eigenpair {
  scaleInPlace(vector, 1 / theta);
  const value = pencil.shift + 1 / theta;
  return { value: pencil.isRigid(value, vector) ? 0 : value, vector };
}
