// The lengths of the substeps of a load step.
import { clamp } from "../../support/lists.ts";
import type { LoadPath } from "../loading/loading.ts";
import type { StepOptions, Substeps } from "../options.ts";

const GROWTH = 1.5;
/** A transient's step follows its response, but grows no faster than this. */
const FASTEST_GROWTH = 3;
/** A substep that takes no more may grow. Contact needs many, however short the step. */
const EASY_ITERATIONS = { usual: 6, withContact: 12 };
/** The shortest step, where none is given, as a share of the first. */
const USUAL_SHORTEST = 1e-3;
/** MAPDL aims at 20 points in a cycle, and cuts a substep that has fewer than 13. */
const COARSE_SHARE = 13 / 20;
const ROUNDING = 1e-9;

/** What the last substep suggests for the next. */
export interface Advice {
  readonly iterations: number;
  /** The largest ratio of something gained in the substep, such as plastic strain, to its limit. */
  readonly strain: number;
  /** The step that resolves a transient's response. */
  readonly resolving?: number;
}

function lengthOf({ unit }: Substeps, value: number | undefined, span: number): number | undefined {
  if (!value) return undefined;
  return unit === "count" ? span / value : value;
}

/** The number of substeps that a load step takes without automatic stepping. */
export function plannedSubsteps({ substeps }: StepOptions, span: number): number {
  const first =
    lengthOf(substeps, substeps.first, span) ?? lengthOf(substeps, substeps.longest, span);
  return Math.max(1, Math.round(span / (first ?? span)));
}

/** Whether a load step can have several substeps even if every one converges. */
export function mayBeDivided(options: StepOptions, span: number): boolean {
  const { keyTimes, stored, automatic, substeps } = options;
  const stops = keyTimes.length > 0 || stored.some(({ frequency }) => Array.isArray(frequency));
  const shrinks =
    automatic !== false && (substeps.shortest !== undefined || substeps.carryOver === true);
  return plannedSubsteps(options, span) > 1 || stops || shrinks;
}

export class StepControl {
  size: number;
  readonly automatic: boolean;
  private readonly first: number;
  private readonly shortest: number;
  private readonly longest: number;
  /** A response may shorten the step to this, where only a failure may go to `shortest`. */
  private readonly shortestPlanned: number;
  private readonly easyIterations: number;
  private successes = 0;

  /** @param carried The last step of the previous load step. */
  constructor(
    private readonly options: StepOptions,
    private readonly path: LoadPath,
    { nonlinear, dynamic, contact }: { nonlinear: boolean; dynamic: boolean; contact: boolean },
    carried?: number,
  ) {
    const { substeps, automatic } = options;
    const span = path.endTime - path.startTime;
    const first = span / plannedSubsteps(options, span);
    const shortest = lengthOf(substeps, substeps.shortest, span);
    const longest = lengthOf(substeps, substeps.longest, span);
    this.automatic = automatic ?? (nonlinear || (dynamic && longest !== undefined));
    // Unless it was asked for, automatic stepping does not coarsen a history.
    const usualLongest = dynamic && automatic === undefined ? first : span;
    this.easyIterations = EASY_ITERATIONS[contact ? "withContact" : "usual"];
    this.first = first;
    this.shortest = Math.min(first, shortest ?? USUAL_SHORTEST * first);
    this.shortestPlanned = shortest === undefined ? first : this.shortest;
    this.longest = Math.max(first, longest ?? usualLongest);
    const carries = this.automatic && substeps.carryOver && carried !== undefined;
    this.size = carries ? clamp(carried, this.shortest, this.longest) : first;
  }

  /** Whether the length can change at all. */
  get adapts(): boolean {
    return this.automatic && this.longest > this.shortestPlanned * (1 + ROUNDING);
  }

  /** The end of the substep that starts at `time`. */
  next(time: number): number {
    const { endTime, startTime } = this.path;
    const slack = ROUNDING * (endTime - startTime);
    const { keyTimes, stored } = this.options;
    const storedTimes = stored.flatMap(({ frequency }) =>
      Array.isArray(frequency) ? frequency : [],
    );
    const stops = [...keyTimes, ...storedTimes].filter(
      (key) => key > time + slack && key < endTime - slack,
    );
    const stop = stops.reduce((a, b) => Math.min(a, b), endTime);
    const left = stop - time;
    if (left <= this.size * (1 + 1e-6)) return stop;
    // Two equal steps are better than a long one and a sliver.
    const halves = this.adapts && left < 1.5 * this.size && left / 2 >= this.shortest;
    return time + (halves ? left / 2 : this.size);
  }

  /**
   * Shortens the step after one of this length failed; false if it cannot be shorter.
   * @param leastShare Of the first step: a floor besides the shortest step.
   */
  cutBack(failed: number, leastShare = 0): boolean {
    const shortest = Math.max(this.shortest, leastShare * this.first);
    if (!this.automatic || failed <= shortest * (1 + 1e-6)) return false;
    this.size = Math.max(shortest, failed * (this.options.cutLimits.CUTBACKFACTOR ?? 0.5));
    this.successes = 0;
    return true;
  }

  /**
   * Shortens the step after one that converged but passed over something: an impact, or a vibration
   * that has too few points. False if it was short enough.
   */
  refine(length: number, resolving: number, statusChanged: boolean): boolean {
    const forImpact = statusChanged ? Math.max(this.first, length / 4) : length;
    const forVibration =
      resolving < COARSE_SHARE * length ? Math.max(resolving, length / 4) : length;
    const size = Math.max(this.shortestPlanned, Math.min(forImpact, forVibration));
    if (size > 0.99 * Math.min(length, this.size)) return false;
    this.size = size;
    this.successes = 0;
    return true;
  }

  succeeded({ iterations, strain, resolving }: Advice): void {
    if (!this.automatic) return;
    this.successes++;
    const easy = iterations <= this.easyIterations && this.successes >= 2;
    let size = this.size * (easy ? (resolving === undefined ? GROWTH : FASTEST_GROWTH) : 1);
    if (resolving !== undefined) size = Math.min(size, Math.max(resolving, this.shortestPlanned));
    if (strain > 0) size = Math.min(size, (0.9 * this.size) / strain);
    this.size = clamp(size, this.shortest, this.longest);
  }
}
