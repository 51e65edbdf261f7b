// Solves for the free unknowns. It keeps a factor for as long as the matrix stays the same, and
// holds motions that nothing resists: they are harmless while nothing loads them either.
import { largestMagnitude } from "../../numerics/dense/vectors.ts";
import { solveByNearbyFactor } from "../../numerics/iterative/nearby-factor.ts";
import {
  type Factor,
  type LinearSolver,
  SingularMatrix,
  type SolverOptions,
} from "../../numerics/linear-solver.ts";
import { createSolver } from "../../numerics/solver.ts";
import type { SparseMatrix } from "../../numerics/sparse-matrix.ts";
import { Fault } from "../../support/fault.ts";
import { sameItems } from "../../support/same.ts";
import type { Task } from "../../support/task.ts";
import { type Discretisation, describePlace } from "./discretisation.ts";
import { isMotion, isThermal } from "./dof-codes.ts";
import type { Structure } from "./structure.ts";
import type { Unknowns } from "./unknowns.ts";

/** An equation without stiffness counts as loaded above this share of the largest force. */
const NEGLIGIBLE_FORCE = 1e-8;

/** From this many equations on, a factor costs far more than a few solutions with an old one. */
const COSTLY_FACTOR = 3000;

export interface Correction {
  /** Over the free unknowns. */
  readonly solution: Float64Array;
  /** An unknown that was loaded and that nothing resists. Its motion was held. */
  readonly unresisted: number | undefined;
}

export function unconstrainedFault(
  mesh: Discretisation,
  unknowns: Unknowns,
  unknown: number,
): Fault {
  const place = describePlace(mesh, unknowns.homes[unknown]);
  if (isThermal(unknowns.codes[unknown])) {
    return new Fault(
      "no-heat-sink",
      `The steady temperature is undetermined: the part with ${place} has no way to lose heat.`,
      "Fix a temperature with D, or apply convection or radiation.",
    );
  }
  return new Fault(
    "unconstrained",
    `The model is free to move: nothing resists ${place}.`,
    "Add supports with D, and check that the parts are joined (NUMMRG, gluing) and have stiffness.",
  );
}

/** The equations without a single entry in any of these matrices, which share a pattern. */
export function emptyEquations(matrices: readonly SparseMatrix[]): number[] {
  const { size, rowStarts, columns } = matrices[0].pattern;
  const filled = new Uint8Array(size);
  for (let row = 0; row < size; row++) {
    if (matrices.some(({ upper }) => upper[rowStarts[row]] !== 0)) filled[row] = 1;
  }
  if (!filled.includes(0)) return [];
  for (const { upper, lower = upper } of matrices) {
    for (let row = 0; row < size; row++) {
      for (let entry = rowStarts[row] + 1; entry < rowStarts[row + 1]; entry++) {
        if (upper[entry] !== 0 || lower[entry] !== 0) filled[row] = filled[columns[entry]] = 1;
      }
    }
  }
  return [...filled.keys()].filter((row) => !filled[row]);
}

/** A stiffness that is neither small nor large for this matrix. */
function typicalDiagonal({ pattern, upper }: SparseMatrix): number {
  let total = 0;
  for (let row = 0; row < pattern.size; row++) total += Math.abs(upper[pattern.rowStarts[row]]);
  return total / pattern.size || 1;
}

/** A copy with springs to ground on some equations; the matrix itself if there are none. */
export function withSprings(matrix: SparseMatrix, rows: readonly number[]): SparseMatrix {
  if (rows.length === 0) return matrix;
  const upper = matrix.upper.slice();
  const typical = typicalDiagonal(matrix);
  for (const row of rows) {
    const diagonal = matrix.pattern.rowStarts[row];
    upper[diagonal] += Math.abs(upper[diagonal]) || typical;
  }
  return { ...matrix, upper };
}

function isSameMatrix(a: SparseMatrix, b: SparseMatrix): boolean {
  return a === b || (sameItems(a.upper, b.upper) && sameItems(a.lower ?? [], b.lower ?? []));
}

export class EquationSolver {
  /** The equations of the last matrix that have no stiffness at all. */
  private empty: readonly number[] = [];
  private last: { readonly matrix: SparseMatrix; readonly factor: Factor } | undefined;
  private readonly solver: LinearSolver;
  /** Whether the equations are of one kind, so that one norm measures what is left of them. */
  private readonly onlyMotions: boolean;

  constructor(
    unknowns: Unknowns,
    readonly structure: Structure,
    readonly options: SolverOptions,
    task: Task,
  ) {
    this.onlyMotions = unknowns.codes.every(isMotion);
    this.solver = createSolver(structure.free, { ...options, holdFreeMotions: true }, task);
  }

  /** Of the last matrix, where the method can tell. */
  get negativePivots(): number | undefined {
    return this.last?.factor.negativePivots;
  }

  /** One unknown of each free motion that the last solution held, those without stiffness aside. */
  get held(): number[] {
    return (this.last?.factor.heldEquations ?? []).map((row) => row + this.structure.fixed);
  }

  /**
   * Where the right-hand side drives a free motion, the result says so and holds that motion on a
   * spring, from which an iteration may still reach a state that has stiffness.
   * @param forceScale The size of the forces in play, where the right-hand side is a remainder.
   */
  async solve(
    matrix: SparseMatrix,
    rightHandSide: Float64Array,
    forceScale = 0,
  ): Promise<Correction> {
    if (rightHandSide.length === 0) return { solution: rightHandSide, unresisted: undefined };
    const factor = await this.factor(matrix);
    const negligible = NEGLIGIBLE_FORCE * Math.max(forceScale, largestMagnitude(rightHandSide));
    let loaded = this.empty.find((row) => Math.abs(rightHandSide[row]) > negligible);
    const forces = rightHandSide.slice();
    for (const row of this.empty) forces[row] = 0;
    let solution: Float64Array;
    try {
      solution = await factor.solve(forces);
    } catch (error) {
      if (!(error instanceof SingularMatrix)) throw error;
      loaded = error.equation;
      solution = await this.solveOnSprings(matrix, factor.heldEquations, forces);
    }
    return {
      solution,
      unresisted: loaded === undefined ? undefined : loaded + this.structure.fixed,
    };
  }

  /**
   * For a step of an iteration: solves with the last factor, if the matrix has changed little.
   * A symmetric matrix is always factored, because its pivots tell whether it is stable.
   */
  async solveNearby(
    matrix: SparseMatrix,
    rightHandSide: Float64Array,
  ): Promise<Correction | undefined> {
    const { last } = this;
    const pays = this.onlyMotions && matrix.lower && matrix.pattern.size >= COSTLY_FACTOR;
    if (!last || !pays || this.empty.length + this.held.length > 0) return undefined;
    const solution = await solveByNearbyFactor(matrix, last.factor, rightHandSide);
    return solution && { solution, unresisted: undefined };
  }

  async factor(matrix: SparseMatrix): Promise<Factor> {
    const { last } = this;
    this.last = undefined;
    const isKnown = last && isSameMatrix(last.matrix, matrix);
    if (!isKnown) this.empty = emptyEquations([matrix]);
    const factor = isKnown
      ? last.factor
      : await this.solver.factor(withSprings(matrix, this.empty));
    this.last = { matrix, factor };
    return factor;
  }

  dispose(): void {
    this.solver.dispose();
  }

  private async solveOnSprings(
    matrix: SparseMatrix,
    rows: readonly number[],
    forces: Float64Array,
  ): Promise<Float64Array> {
    this.last = undefined;
    try {
      const factor = await this.solver.factor(withSprings(matrix, [...this.empty, ...rows]));
      return await factor.solve(forces);
    } catch (error) {
      if (error instanceof SingularMatrix) return new Float64Array(forces.length);
      throw error;
    }
  }
}
