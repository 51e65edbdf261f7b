import { Fault } from "../../support/fault.ts";
import { largest } from "../../support/lists.ts";
import type { Task } from "../../support/task.ts";
import { addCombination } from "../dense/blocks.ts";
import { scaleInPlace } from "../dense/vectors.ts";
import type { Precision } from "../kernels/dense-kernels.ts";
import { type Eigenpair, type LanczosRun, runLanczos } from "./lanczos.ts";
import { OrthonormalSet } from "./orthonormal-set.ts";
import type { Pencil } from "./pencil.ts";

export interface EigenRange {
  /** The most eigenvalues wanted. */
  readonly count: number;
  readonly lowest?: number;
  readonly highest?: number;
}

const MOST_PER_SHIFT = 48;
const MOST_STALLS = 30;
/** A Sturm count is taken this far, relatively, above the last eigenvalue. */
const MARGIN = 1e-3;
/** From this many equations on, a Sturm count is a large share of the work. */
const COSTLY_COUNT = 5000;
/** An eigenvalue this many times as far as all that are known counts as infinite. */
const HORIZON = 1e8;

/**
 * Finds eigenvalues upward from the pencil's shift, moving the shift as it goes. By Sylvester's law
 * the negative pivots of K - τ B count those below τ, which proves that none was missed.
 */
export class SpectrumSearch {
  private readonly found: Eigenpair[] = [];
  private readonly locked: OrthonormalSet;
  /** The vectors of `found`, in the order of `locked`. */
  private readonly whole: Float64Array[] = [];
  private readonly base: number;
  private stalls = 0;
  private horizon = 0;

  constructor(
    private readonly pencil: Pencil,
    private readonly task: Task,
  ) {
    this.locked = new OrthonormalSet(pencil);
    this.base = pencil.belowShift;
    this.widenHorizon(Math.max(Math.abs(pencil.shift), pencil.reach));
  }

  async find({ count, lowest = -Infinity, highest = Infinity }: EigenRange): Promise<Eigenpair[]> {
    const ceiling = highest + 1e-9 * Math.abs(highest);
    const available = ceiling < Infinity ? await this.countBelow(ceiling) : Infinity;
    const inRange = (): Eigenpair[] =>
      this.found.filter(({ value }) => value >= lowest && value <= ceiling);
    const lacking = (): number =>
      Math.min(count - inRange().length, available - this.foundBelow(ceiling));
    while (lacking() > 0) {
      const run = await this.run(lacking());
      if (available === this.foundBelow(ceiling)) break;
      if (run.converged.length === 0) {
        if (!(await this.approachNext(run))) break;
      } else if (lacking() > 0) await this.advance(run);
      else {
        const last = inRange().slice(0, count).at(-1)?.value ?? ceiling;
        if (!(await this.isConfirmedQuickly(last, run))) await this.confirm(last);
      }
      // An eigenvalue on the ceiling may be counted on one side and found on the other.
      if (this.pencil.shift > ceiling) break;
    }
    return inRange().slice(0, count);
  }

  private foundBelow(bound: number): number {
    return this.found.filter(({ value }) => value < bound).length;
  }

  private async countBelow(bound: number, precision?: Precision): Promise<number> {
    return (await this.pencil.countBelow(bound, precision)) - this.base;
  }

  private async run(wanted: number): Promise<LanczosRun> {
    const { pencil, locked, found, task } = this;
    const search = (): Promise<LanczosRun> =>
      runLanczos(pencil, locked, found, Math.min(wanted, MOST_PER_SHIFT), task);
    const run = pencil.isRough ? await this.runRoughly(search) : await search();
    const before = found.length;
    if (before === 0 && this.stalls === 0) this.widenHorizon(run.nearest);
    const converged = run.converged.filter(({ value }) => value < this.horizon);
    this.lock(converged);
    this.widenHorizon(found.at(-1)?.value ?? 0);
    if (found.length === before) this.stall();
    return {
      ...run,
      converged,
      next: (run.next ?? Infinity) < this.horizon ? run.next : undefined,
    };
  }

  /** A rough factor serves only the first run, which has no modes to keep clear of. */
  private async runRoughly(search: () => Promise<LanczosRun>): Promise<LanczosRun> {
    const { pencil } = this;
    const run = this.found.length === 0 ? await search() : undefined;
    const converged = run?.converged.length ? await pencil.polish(run.converged) : [];
    if (run && converged.length > 0) return { ...run, converged };
    await pencil.moveTo(pencil.shift, 0);
    return search();
  }

  private widenHorizon(value: number): void {
    this.horizon = Math.max(this.horizon, HORIZON * Math.abs(value));
  }

  /** The set's members lack the massless entries, so the same steps are taken on whole vectors. */
  private lock(pairs: readonly Eigenpair[]): void {
    const expansions = this.locked.add(pairs.map(({ vector }) => vector.slice()));
    for (const [k, { coefficients }] of expansions.entries()) {
      if (coefficients.length === this.whole.length) continue;
      addCombination(pairs[k].vector, this.whole, coefficients, -1);
      scaleInPlace(pairs[k].vector, 1 / coefficients[this.whole.length]);
      this.whole.push(pairs[k].vector);
      this.found.push(pairs[k]);
    }
    this.found.sort((a, b) => a.value - b.value);
  }

  /** A point a little above `value` that is clear of every eigenvalue found. */
  private gapAbove(value: number, margin: number): number {
    const step = margin * Math.max(Math.abs(value), Math.abs(value - this.pencil.shift));
    let bound = value + step;
    for (const other of this.found) {
      if (Math.abs(other.value - bound) < step / 4) bound = other.value + step / 2;
    }
    return bound;
  }

  /** By a count in single precision, if the gap above `value` is wider than that can blur. */
  private async isConfirmedQuickly(value: number, { next }: LanczosRun): Promise<boolean> {
    const { pencil, found } = this;
    if (pencil.size < COSTLY_COUNT || next === undefined || value <= 0) return false;
    const blur = largest(found.map((pair) => pencil.blurInSingle(pair.value, pair.vector)));
    const bound = this.gapAbove(value, Math.max(MARGIN, blur / value));
    if (bound + blur > next) return false;
    return (await this.countBelow(bound, "single")) === this.foundBelow(bound);
  }

  /** Makes sure that every eigenvalue up to `value` is found. */
  private async confirm(value: number): Promise<void> {
    for (let margin = MARGIN; ; margin *= 4) {
      const bound = this.gapAbove(value, margin);
      if (await this.complete(bound, await this.countBelow(bound))) return;
      this.stall();
    }
  }

  /** Finds the rest of the `count` eigenvalues below `bound`; false if count and search disagree. */
  private async complete(bound: number, count: number): Promise<boolean> {
    while (this.foundBelow(bound) < count) {
      const before = this.foundBelow(bound);
      const run = await this.run(count - before);
      if (run.converged.length === 0) await this.approachNext(run);
      else if (this.foundBelow(bound) === before) return false;
    }
    return this.foundBelow(bound) === count;
  }

  /** Moves the shift past the eigenvalues of a run; the new factor counts them too. */
  private async advance({ converged, next }: LanczosRun): Promise<void> {
    const { pencil } = this;
    const last = converged[converged.length - 1].value;
    const previous = pencil.shift;
    const near = this.gapAbove(last, MARGIN);
    // Away from the last eigenvalue, whose size in the operator would blur the next ones.
    const target = next === undefined ? near : Math.max(near, last + (next - last) / 4);
    await pencil.moveTo(target, (near - last) / 100);
    if (this.isShiftClear()) return;
    const [bound, count] = [pencil.shift, pencil.belowShift - this.base];
    await pencil.moveTo(previous, 0);
    if (!(await this.complete(bound, count))) await this.confirm(last);
  }

  private isShiftClear(): boolean {
    return this.pencil.belowShift - this.base === this.foundBelow(this.pencil.shift);
  }

  /** After a run that found nothing, brings the shift nearer to the next eigenvalue, if any. */
  private async approachNext({ next }: LanczosRun): Promise<boolean> {
    const { pencil, horizon } = this;
    const start = pencil.shift;
    if (!Number.isFinite(horizon)) return false;
    if (next === undefined && (await this.countBelow(horizon)) <= this.found.length) return false;
    let distance = 0.9 * ((next ?? horizon) - start);
    for (let attempt = 0; attempt < MOST_STALLS; attempt++, distance /= 3) {
      await pencil.moveTo(start + distance, -1e-6 * distance);
      if (this.isShiftClear()) return true;
    }
    throw searchFailed();
  }

  private stall(): void {
    if (++this.stalls > MOST_STALLS) throw searchFailed();
  }
}

function searchFailed(): Fault {
  return new Fault(
    "modes-missed",
    "The eigenvalues that were found do not agree with the Sturm count.",
    "Look for negative masses, or for stiffnesses that differ by many orders of magnitude.",
  );
}
