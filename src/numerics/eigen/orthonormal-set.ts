import { addCombinations, dotProducts } from "../dense/blocks.ts";
import { addMultiple, dotProduct, euclideanNorm, scaleInPlace } from "../dense/vectors.ts";

/** The inner product xᵀ B y. */
export interface InnerProduct {
  /** B x. It may first clear entries of x that B ignores, and may return x itself. */
  weigh(x: Float64Array): Float64Array;
  /** A value of xᵀ B x below which too few of its digits are right. */
  noise(x: Float64Array): number;
}

export const EUCLIDEAN: InnerProduct = { weigh: (x): Float64Array => x, noise: (): number => 0 };

/** A vector that was offered to the set, in terms of its members. */
export interface Expansion {
  /** If the vector gave a new member, the last of these belongs to it. */
  readonly coefficients: Float64Array;
  /** The length of the part that was left out as rounding error. */
  readonly lost: number;
}

const DEPENDENT = 1e-11;
/** Gram-Schmidt is repeated while a pass leaves less than this share of what it removes. */
const CANCELLATION = 0.3;
const MOST_PASSES = 4;

export class OrthonormalSet {
  readonly vectors: Float64Array[] = [];
  private readonly weighted: Float64Array[] = [];

  constructor(private readonly inner: InnerProduct) {}

  get length(): number {
    return this.vectors.length;
  }

  truncate(length: number): void {
    this.vectors.length = length;
    this.weighted.length = length;
  }

  /** Takes from each vector its parts along the members from `first` on, and returns those. */
  project(block: readonly Float64Array[], first = 0): Float64Array[] {
    const parts = dotProducts(block, this.weighted.slice(first));
    const members = this.vectors.slice(first);
    addCombinations(block, members, parts, -1);
    return parts;
  }

  /**
   * Makes members of the independent parts of `block`, which it overwrites.
   * @param likely The first member along which the block is expected to have large parts.
   */
  add(block: readonly Float64Array[], likely = 0): Expansion[] {
    const before = this.length;
    const large = this.project(block, likely);
    const small = this.project(block);
    return block.map((x, k) => {
      const coefficients = new Float64Array(this.length + 1);
      coefficients.set(small[k]);
      addMultiple(coefficients.subarray(likely, before), large[k], 1);
      return this.addOne(x, coefficients, before, euclideanNorm(small[k]));
    });
  }

  private addOne(
    x: Float64Array,
    coefficients: Float64Array,
    first: number,
    lastRemoved: number,
  ): Expansion {
    const known = coefficients.subarray(0, this.length);
    let length = 0;
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const from = pass === 0 ? first : 0;
      const [parts] = this.project([x], from);
      addMultiple(known.subarray(from), parts, 1);
      const weighted = this.inner.weigh(x);
      const squared = dotProduct(x, weighted);
      length = Math.sqrt(Math.abs(squared));
      if (length <= DEPENDENT * euclideanNorm(known) || squared <= this.inner.noise(x)) break;
      if (length < CANCELLATION * (euclideanNorm(parts) + (pass === 0 ? lastRemoved : 0))) continue;
      scaleInPlace(x, 1 / length);
      if (weighted !== x) scaleInPlace(weighted, 1 / length);
      coefficients[this.length] = length;
      this.vectors.push(x);
      this.weighted.push(weighted);
      return { coefficients, lost: 0 };
    }
    return { coefficients: known, lost: length };
  }

  /** B times each member from `first` up to `end`. */
  weightedMembers(first: number, end: number): Float64Array[] {
    return this.weighted.slice(first, end);
  }
}
