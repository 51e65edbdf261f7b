// The points at which an element's energy is summed, each with the same number of strains:
// f = Σ w Bᵀ s and K = Σ w Bᵀ D B. Internal strain modes are balanced and condensed here.
import { condense } from "../../numerics/dense/condensation.ts";
import { solveDense } from "../../numerics/dense/lu.ts";
import { clear, largestMagnitude, splitVectors } from "../../numerics/dense/vectors.ts";
import { type Cell, ElementBreakdown } from "../kernel.ts";

const MOST_ITERATIONS = 30;
/** A correction of the modes below this share of the strains is applied without iterating again. */
const TOLERANCE = 1e-6;
const NEGLIGIBLE_STRAIN = 1e-13;
/** Of the stiffest mode; it keeps in hand a mode that flows freely. */
const STIFFNESS_FLOOR = 1e-12;

export class Stations {
  /** The strains of all stations together. */
  readonly length: number;
  readonly weights: Float64Array;
  readonly allStrains: Float64Array;
  readonly allStresses: Float64Array;
  readonly strains: readonly Float64Array[];
  readonly stresses: readonly Float64Array[];
  readonly tangents: readonly Float64Array[];
  /** Bᵀ, at [value * length + station * width + strain]. The modes follow the element's values. */
  readonly operators: Float64Array;
  /** (w D B)ᵀ, laid out likewise. */
  private readonly weighted: Float64Array;
  private readonly matrix: Float64Array;
  private readonly amplitudes: Float64Array;
  private readonly residual: Float64Array;
  private readonly modeStiffness: Float64Array;

  /**
   * @param width The strains at each station.
   * @param size The element's values.
   * @param modeCount Internal modes, whose amplitudes must be of the order of strains.
   */
  constructor(
    readonly count: number,
    readonly width: number,
    readonly size: number,
    readonly modeCount = 0,
  ) {
    const total = size + modeCount;
    this.length = count * width;
    this.weights = new Float64Array(count);
    this.allStrains = new Float64Array(this.length);
    this.allStresses = new Float64Array(this.length);
    this.strains = splitVectors(this.allStrains, width);
    this.stresses = splitVectors(this.allStresses, width);
    this.tangents = splitVectors(new Float64Array(this.length * width), width * width);
    this.operators = new Float64Array(total * this.length);
    this.weighted = new Float64Array(total * this.length);
    this.matrix = new Float64Array(total * total);
    this.amplitudes = new Float64Array(modeCount);
    this.residual = new Float64Array(modeCount);
    this.modeStiffness = new Float64Array(modeCount * modeCount);
  }

  /** The place in `operators` of a mode's first strain at a station. */
  modeAt(mode: number, station: number): number {
    return (this.size + mode) * this.length + station * this.width;
  }

  /**
   * Adds to the strains those of the modes, at the amplitudes where they do no work.
   * @param respond Fills the stresses and tangents from the strains.
   * @param history For a nonlinear element: where the cell keeps the amplitudes.
   */
  balance(respond: () => void, cell: Cell, history?: number): void {
    const { modeCount, amplitudes } = this;
    clear(amplitudes);
    if (history !== undefined)
      this.advance(cell.committed.subarray(history, history + modeCount), 1);
    respond();
    if (modeCount === 0) return;
    this.findResidual();
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const step = this.correction();
      if (!step) break;
      if (history === undefined || largestMagnitude(step) <= this.tolerance()) {
        this.finish(step);
        if (history !== undefined) cell.trial.set(amplitudes, history);
        return;
      }
      this.search(step, respond);
    }
    throw new ElementBreakdown(`The internal modes of element ${cell.number} find no balance.`);
  }

  addForces(force: Float64Array): void {
    for (let value = 0; value < this.size; value++) force[value] += this.work(value);
  }

  addStiffness(target: Float64Array, symmetric: boolean): void {
    const { size, matrix } = this;
    const total = size + this.modeCount;
    for (let value = 0; value < total; value++) this.weigh(value);
    for (let i = 0; i < total; i++) {
      for (let j = symmetric ? i : 0; j < total; j++) {
        matrix[i * total + j] = this.product(i, j);
        if (symmetric) matrix[j * total + i] = matrix[i * total + j];
      }
    }
    condense(matrix, total, size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) target[i * size + j] += matrix[i * total + j];
    }
  }

  /** Of the strains that are stretches: the first three at each station. */
  private tolerance(): number {
    let found = largestMagnitude(this.amplitudes);
    for (const strain of this.strains) {
      found = Math.max(found, Math.abs(strain[0]), Math.abs(strain[1]), Math.abs(strain[2]));
    }
    return TOLERANCE * found + NEGLIGIBLE_STRAIN;
  }

  /** Takes Newton's step, and steps back by the secant while it overshoots. */
  private search(step: Float64Array, respond: () => void): void {
    const slope = (): number => this.residual.reduce((sum, r, k) => sum + r * step[k], 0);
    const start = slope();
    let [taken, wanted] = [0, 1];
    for (let attempt = 0; attempt < 8; attempt++) {
      this.advance(step, wanted - taken);
      taken = wanted;
      respond();
      this.findResidual();
      const ratio = slope() / start;
      if (!(ratio < -0.5)) return;
      wanted = taken * Math.max(1 / (1 - ratio), 0.1);
    }
  }

  private findResidual(): void {
    for (let k = 0; k < this.modeCount; k++) this.residual[k] = this.work(this.size + k);
  }

  private correction(): Float64Array | undefined {
    const { size, modeCount, modeStiffness } = this;
    for (let j = 0; j < modeCount; j++) {
      this.weigh(size + j);
      for (let i = 0; i < modeCount; i++) {
        modeStiffness[i * modeCount + j] = -this.product(size + i, size + j);
      }
    }
    const floor = STIFFNESS_FLOOR * largestMagnitude(modeStiffness) || 1;
    for (let k = 0; k < modeCount; k++) modeStiffness[k * (modeCount + 1)] -= floor;
    return solveDense(modeStiffness, this.residual, modeCount);
  }

  private advance(step: Float64Array, factor: number): void {
    const { length, operators, allStrains } = this;
    for (let mode = 0; mode < this.modeCount; mode++) {
      const change = factor * step[mode];
      const start = this.modeAt(mode, 0);
      this.amplitudes[mode] += change;
      for (let k = 0; k < length; k++) allStrains[k] += change * operators[start + k];
    }
  }

  /** Applies a last step, for which the tangents stand in for the laws. */
  private finish(step: Float64Array): void {
    const { width, weighted, allStresses } = this;
    this.advance(step, 1);
    for (let mode = 0; mode < this.modeCount; mode++) {
      for (let station = 0; station < this.count; station++) {
        if (this.weights[station] === 0) continue;
        const factor = step[mode] / this.weights[station];
        const start = this.modeAt(mode, station);
        for (let k = 0; k < width; k++)
          allStresses[station * width + k] += factor * weighted[start + k];
      }
    }
  }

  /** The work of the stresses on the strains of one value or mode. */
  private work(value: number): number {
    const { width, operators, allStresses } = this;
    const start = value * this.length;
    let total = 0;
    for (let station = 0; station < this.count; station++) {
      let here = 0;
      for (let k = station * width; k < (station + 1) * width; k++) {
        here += operators[start + k] * allStresses[k];
      }
      total += this.weights[station] * here;
    }
    return total;
  }

  private weigh(value: number): void {
    const { width, operators, weighted } = this;
    for (let station = 0; station < this.count; station++) {
      const start = value * this.length + station * width;
      const tangent = this.tangents[station];
      for (let i = 0; i < width; i++) weighted[start + i] = 0;
      for (let j = 0; j < width; j++) {
        const factor = operators[start + j] * this.weights[station];
        if (factor === 0) continue;
        for (let i = 0; i < width; i++) weighted[start + i] += factor * tangent[i * width + j];
      }
    }
  }

  /** The width is even, and two sums halve the wait on the adder. */
  private product(row: number, column: number): number {
    const { length, operators, weighted } = this;
    const left = row * length;
    const right = column * length;
    let even = 0;
    let odd = 0;
    for (let k = 0; k < length; k += 2) {
      even += operators[left + k] * weighted[right + k];
      odd += operators[left + k + 1] * weighted[right + k + 1];
    }
    return even + odd;
  }
}
