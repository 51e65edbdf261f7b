// Adds one element's vectors and matrices to the system's, through u = T x.
import { withRoom } from "../../support/growth.ts";
import { Runs } from "./runs.ts";
import type { Structure } from "./structure.ts";
import type { SystemMatrix } from "./system-matrix.ts";
import type { Unknowns } from "./unknowns.ts";

export class Scatter {
  /** The length of the element's vectors. */
  private size = 0;
  /** The entries of the element's rows of T: value, unknown and weight. */
  private termCount = 0;
  private termValues: Int32Array = new Int32Array(0);
  private termUnknowns: Int32Array = new Int32Array(0);
  private termWeights: Float64Array = new Float64Array(0);
  /** Whether every value is an unknown of its own. */
  private simple = true;
  /** If not: the distinct unknowns, and the slot among them of each term. */
  private slotCount = 0;
  private slotUnknowns: Int32Array = new Int32Array(0);
  private termSlots: Int32Array = new Int32Array(0);
  private reduced: Float64Array = new Float64Array(0);
  private readonly runs = new Runs();
  private located: Structure | undefined;

  constructor(private readonly unknowns: Unknowns) {}

  /** Turns to the element whose places are `size` items of a list, from `start` on. */
  select(places: ArrayLike<number>, start: number, size: number): void {
    const { unknowns } = this;
    this.size = size;
    this.termCount = 0;
    this.simple = true;
    this.located = undefined;
    for (let value = 0; value < size; value++) {
      const place = places[start + value];
      if (unknowns.direct[place] >= 0) this.addTerm(value, unknowns.direct[place], 1);
      else {
        this.simple = false;
        for (const [term, weight] of unknowns.globalTerms(place)) this.addTerm(value, term, weight);
      }
    }
  }

  addVector(target: Float64Array, vector: Float64Array, factor = 1): void {
    const { termUnknowns, termValues, termWeights } = this;
    for (let term = 0; term < this.termCount; term++) {
      const value = vector[termValues[term]];
      if (value !== 0) target[termUnknowns[term]] += factor * termWeights[term] * value;
    }
  }

  /** Whether a structure has room for the element. */
  fits(structure: Structure): boolean {
    if (this.located === structure) return true;
    const { runs } = this;
    this.simple &&= runs.divide(this.termUnknowns, this.size, structure);
    if (!this.simple) {
      this.findSlots();
      runs.divide(this.slotUnknowns, this.slotCount, structure);
    }
    this.located = runs.locate(structure) ? structure : undefined;
    return this.located !== undefined;
  }

  /** A symmetric target takes the symmetric part. */
  addMatrix(target: SystemMatrix, matrix: Float64Array): void {
    if (!this.fits(target.structure)) throw new Error("The matrix has no room for the element.");
    this.runs.add(target, this.simple ? matrix : this.reduce(matrix));
  }

  private addTerm(value: number, unknown: number, weight: number): void {
    if (this.termCount === this.termValues.length) this.grow();
    const term = this.termCount++;
    this.termValues[term] = value;
    this.termUnknowns[term] = unknown;
    this.termWeights[term] = weight;
  }

  private grow(): void {
    const room = this.termCount + 1;
    this.termValues = withRoom(this.termValues, room);
    this.termUnknowns = withRoom(this.termUnknowns, room);
    this.termWeights = withRoom(this.termWeights, room);
    this.termSlots = withRoom(this.termSlots, room);
    this.slotUnknowns = withRoom(this.slotUnknowns, room);
  }

  private findSlots(): void {
    const { termUnknowns, termSlots, slotUnknowns } = this;
    let count = 0;
    for (let term = 0; term < this.termCount; term++) {
      let slot = count - 1;
      while (slot >= 0 && slotUnknowns[slot] !== termUnknowns[term]) slot--;
      if (slot < 0) slot = count++;
      slotUnknowns[slot] = termUnknowns[term];
      termSlots[term] = slot;
    }
    this.slotCount = count;
  }

  /** Tᵀ K T, by slots. */
  private reduce(matrix: Float64Array): Float64Array {
    const { size, slotCount, termCount, termValues, termWeights, termSlots } = this;
    this.reduced = withRoom(this.reduced, slotCount * slotCount);
    const reduced = this.reduced.fill(0, 0, slotCount * slotCount);
    for (let a = 0; a < termCount; a++) {
      const from = termValues[a] * size;
      const to = termSlots[a] * slotCount;
      for (let b = 0; b < termCount; b++) {
        reduced[to + termSlots[b]] +=
          termWeights[a] * termWeights[b] * matrix[from + termValues[b]];
      }
    }
    return reduced;
  }
}
