import { times } from "../../support/lists.ts";
import { combinations } from "../dense/blocks.ts";
import type { Expansion, OrthonormalSet } from "./orthonormal-set.ts";

export interface Operator {
  /** The images of a block of vectors. `weighted` holds B times each, if that is known. */
  apply(
    block: readonly Float64Array[],
    weighted?: readonly Float64Array[],
  ): Promise<Float64Array[]>;
  randomVector(): Float64Array;
}

/**
 * A block Krylov space, fully orthogonalised: Lanczos' for a self-adjoint operator, and otherwise
 * Arnoldi's. Its basis follows the members that `set` already has, which are thereby deflated.
 */
export class KrylovSpace {
  private readonly locked: number;
  /** The image of each basis vector, and the same in terms of the set. */
  private readonly images: Float64Array[] = [];
  private readonly expansions: Expansion[] = [];

  constructor(
    private readonly operator: Operator,
    private readonly set: OrthonormalSet,
    private readonly blockSize: number,
  ) {
    this.locked = set.length;
  }

  /** The basis vectors whose images are known. */
  get size(): number {
    return this.images.length;
  }

  /** Adds a block. Returns false if the operator's range has nothing more to give. */
  async grow(): Promise<boolean> {
    const { set, operator } = this;
    const first = this.locked + this.size;
    if (set.length === first) await this.addRandomBlock();
    if (set.length === first) return false;
    const images = await operator.apply(
      set.vectors.slice(first),
      set.weightedMembers(first, set.length),
    );
    this.images.push(...images);
    const likely = Math.max(first - this.blockSize, 0);
    this.expansions.push(
      ...set.add(
        images.map((image) => image.slice()),
        likely,
      ),
    );
    return true;
  }

  /** The operator on the basis, size by size. Its upper triangle is free of dropped parts. */
  projection(): Float64Array {
    const { size, locked } = this;
    const matrix = new Float64Array(size * size);
    for (const [column, { coefficients }] of this.expansions.entries()) {
      const rows = Math.min(size, coefficients.length - locked);
      for (let row = 0; row < rows; row++) matrix[row * size + column] = coefficients[locked + row];
    }
    return matrix;
  }

  /** How far the image of the combination `y` of the basis lies outside the space. */
  residual(y: Float64Array): number {
    const first = this.locked + this.size;
    const outside = times(this.set.length - first, () => 0);
    let lost = 0;
    for (const [column, expansion] of this.expansions.entries()) {
      lost += Math.abs(y[column]) * expansion.lost;
      for (const [k, part] of expansion.coefficients.subarray(first).entries())
        outside[k] += part * y[column];
    }
    return lost + Math.hypot(...outside);
  }

  /** The images of combinations of the basis: better eigenvectors, with no part in the null space. */
  imagesOf(weights: readonly Float64Array[]): Float64Array[] {
    return combinations(this.images, weights);
  }

  /** Takes the basis out of the set. */
  release(): void {
    this.set.truncate(this.locked);
  }

  private async addRandomBlock(): Promise<void> {
    const block = times(this.blockSize, () => this.operator.randomVector());
    this.set.project(block);
    this.set.add(await this.operator.apply(block));
  }
}
