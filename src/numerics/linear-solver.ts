import type { Axes } from "../support/vector.ts";
import type { Precision } from "./kernels/dense-kernels.ts";
import type { SparseMatrix } from "./sparse-matrix.ts";

/** What the equations stand for. Ordering works on nodes, and multigrid needs their places. */
export interface EquationLayout {
  /** The node of each equation. The equations of a node are consecutive. */
  readonly nodes: Int32Array;
  /** Of each equation: 0 to 2 for a translation, 3 to 5 for a rotation, 6 up for other fields. */
  readonly directions: Uint8Array;
  /** x, y, z of each node. */
  readonly coordinates: Float64Array;
  /** For each node, the two ends of the edge that it is the middle of, or -1 twice. */
  readonly edgeEnds: Int32Array;
  /** The axes of a node whose directions are not the global ones. */
  readonly axesOf?: (node: number) => Axes | undefined;
}

export interface SolverOptions {
  readonly method: "automatic" | "direct" | "iterative";
  /** The relative error in energy at which iteration stops. */
  readonly tolerance?: number;
  /** About how many right-hand sides each factor will serve; it guides the choice of method. */
  readonly expectedSolves?: number;
  readonly layout?: EquationLayout;
  /** Bytes. A factor that would need more is refused before any work on it. */
  readonly memoryLimit?: number;
  /**
   * Accepts a singular matrix, and holds one equation of each unresisted motion at zero. `solve`
   * then throws `SingularMatrix` only if the right-hand side drives such a motion.
   */
  readonly holdFreeMotions?: boolean;
}

export interface Factor {
  /** The number of negative eigenvalues, where the method can tell. */
  readonly negativePivots: number | undefined;
  /** The equations that `holdFreeMotions` held. */
  readonly heldEquations: readonly number[];
  /** Solves for one right-hand side, or for several laid end to end. */
  solve(rightHandSides: Float64Array): Promise<Float64Array>;
}

export interface ComplexVector {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
}

export interface ComplexFactor {
  solve(rightHandSides: ComplexVector): Promise<ComplexVector>;
}

/**
 * Solves systems that share one pattern, keeping the ordering and symbolic analysis between them.
 * A factor is valid until the next one is made, or the values of its matrix are changed.
 */
export interface LinearSolver {
  factor(matrix: SparseMatrix): Promise<Factor>;
  /**
   * In single precision, so that its solutions have only a few digits right. Undefined where that
   * would save little, or the matrix is not safely definite.
   */
  factorRoughly(matrix: SparseMatrix): Promise<Factor | undefined>;
  factorComplex(real: SparseMatrix, imaginary: SparseMatrix): Promise<ComplexFactor>;
  /**
   * Of a symmetric matrix, which may be singular. Keeps no factor, and leaves the last one valid.
   * @param precision The least that will do.
   */
  countNegativeEigenvalues(matrix: SparseMatrix, precision?: Precision): Promise<number>;
  /** Stops the solver's threads. */
  dispose(): void;
}

/** Thrown by `factor` or `solve`. `equation` takes part in a motion that nothing resists. */
export class SingularMatrix extends Error {
  constructor(readonly equation: number) {
    super(`The matrix is singular at equation ${equation}.`);
  }
}
