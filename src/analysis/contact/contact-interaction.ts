// Joins a set of contact points to the iteration: their states, augmentations and multipliers.
import { STATUS } from "../../elements/contact/results.ts";
import type { Dof } from "../../elements/dofs.ts";
import type { Model } from "../../model/model.ts";
import { cross, dot, norm, normalize, scale } from "../../support/vector.ts";
import { elementStates } from "../element-states.ts";
import type {
  Contribution,
  Interaction,
  InteractionResponse,
  InteractionView,
} from "../interaction.ts";
import { analysisOptions } from "../options.ts";
import { Configuration, configurationsAt } from "./configuration.ts";
import type { ContactSet, Touch } from "./contact-set.ts";
import {
  idleMultiplier,
  type Multiplier,
  mechanicalContribution,
  placesOf,
  squealContribution,
} from "./contributions.ts";
import { BOND_HISTORY_SIZE, respondAsBond } from "./debonding.ts";
import { flowsAt } from "./flows.ts";
import { imposedSliding } from "./imposed-sliding.ts";
import {
  HISTORY,
  HISTORY_SIZE,
  isClosed,
  OPEN,
  type PointHistory,
  respond,
  squealViscosity,
  type Traction,
} from "./law.ts";
import { type PointResult, writeResults } from "./output.ts";

/** Later changes of status are left to the check of the forces, or one point could chatter for ever. */
const WATCHED_ITERATIONS = 10;
/** Of the depth: a point this near gets room in the matrix before it closes. */
const ALMOST_CLOSED = 1;
/** Of the depth. */
const MULTIPLIER_TOLERANCE = 1e-6;
/** After the points' histories: whether any substep has converged, and the last iteration seen. */
const TRAILER = 2;
const FAR: Traction = { ...OPEN, status: STATUS.far };

export class ContactInteraction implements Interaction {
  readonly nonlinear: boolean;
  readonly changesStatus: boolean;
  readonly stateSize: number;
  readonly multipliers: number;
  /** The points that the first iteration closes, since nothing else holds their body. */
  readonly bridges = new Set<number>();
  private readonly historySize: number;

  constructor(
    private readonly model: Model,
    readonly set: ContactSet,
    readonly nodeDofs?: ReadonlyMap<number, readonly Dof[]>,
  ) {
    const { law, points, structural } = set;
    this.nonlinear = !set.linear;
    this.changesStatus = this.nonlinear && structural;
    this.historySize = law.debonding ? BOND_HISTORY_SIZE : HISTORY_SIZE;
    this.stateSize = points.length * this.historySize + TRAILER;
    this.multipliers = structural && law.method === "multiplier" ? points.length : 0;
  }

  /** Sliding makes the tangent unsymmetric. Only NROPT,UNSYM carries that into a linear analysis. */
  get unsymmetric(): boolean {
    const { law, structural, radiation } = this.set;
    const iterates = ["static", "transient"].includes(this.model.get(analysisOptions).type);
    const slides = structural && !law.rough && law.friction > 0;
    return iterates && (slides || !!radiation || Number.isFinite(law.debonding?.sliding));
  }

  evaluate(view: InteractionView): InteractionResponse {
    const { trial, committed, conditions } = view;
    const [started, seen] = [this.stateSize - 2, this.stateSize - 1];
    if (conditions.iteration === 0) trial.set(committed);
    const isNewIteration = conditions.iteration > 0 && trial[seen] !== conditions.iteration;
    const bridging = conditions.iteration === 0 && committed[started] === 0;
    trial[started] = 1;
    trial[seen] = conditions.iteration;

    const touches = this.touchesAt(view);
    const earlier = touches.map((_, point) =>
      isClosed(trial[point * this.historySize + HISTORY.status]),
    );
    const respondAll = (): Traction[] =>
      touches.map((touch, point) => this.respondAt(view, point, touch, bridging));
    let tractions = respondAll();
    const changed = tractions.some(({ status }, point) => isClosed(status) !== earlier[point]);
    const closedGaps = touches.map((touch, point) =>
      touch && isClosed(tractions[point].status) ? touch.gap : 0,
    );
    const unsettled = this.isUnsettled(view, closedGaps, tractions);
    if (unsettled && isNewIteration && !changed && this.set.law.method === "augmented") {
      for (const [point, gap] of closedGaps.entries())
        trial[point * this.historySize + HISTORY.augmentation] -= gap;
      tractions = respondAll();
    }
    const contributions: Contribution[] = [];
    touches.forEach((touch, point) => {
      if (touch || this.multipliers > 0)
        contributions.push(...this.contribute(view, point, touch, tractions[point]));
    });
    const watched = this.nonlinear && conditions.iteration <= WATCHED_ITERATIONS;
    return {
      contributions,
      expected: () => this.expectedPlaces(view, touches),
      statusChanged: unsettled || (changed && watched),
    };
  }

  output(view: InteractionView, record: (element: number) => Float64Array): void {
    const scratch = { ...view, trial: view.trial.slice() };

    const results = this.touchesAt(view).map((touch, point): PointResult => {
      const traction = this.respondAt(scratch, point, touch, false);
      const flux = touch && flowsAt(view, this.set, touch, traction).heat?.flux;
      return {
        touch,
        traction,
        flux: flux ?? 0,
        slide: scratch.trial[point * this.historySize + HISTORY.slide],
        wear: scratch.trial[point * this.historySize + HISTORY.wear],
      };
    });
    writeResults(this.model, this.set, results, record);
  }

  private expectedPlaces(
    view: InteractionView,
    touches: readonly (Touch | undefined)[],
  ): number[][] {
    const { structural, depth } = this.set;
    if (!structural || !this.nonlinear) return [];
    return touches.flatMap((touch, point) => {
      if (!touch || touch.gap > ALMOST_CLOSED * depth) return [];
      const own = this.multipliers > 0 ? [view.firstMultiplier + point] : [];
      return [[...placesOf(view, touch), ...own]];
    });
  }

  private touchesAt(view: InteractionView): (Touch | undefined)[] {
    const { model, set } = this;
    const { path, now: moment } = view.loading;
    const touches = set.touches({
      ...configurationsAt(model, view),
      ramp: path.isFirst ? moment.fraction : 1,
      time: view.conditions.time,
    });
    const { dead } = model.get(elementStates);
    const isDead = (point: number): boolean =>
      set.points[point].reports.every(({ element }) => dead.has(element));
    const slidingAt = imposedSliding(model, set, view);
    const holdsImpact =
      set.law.holdsImpact &&
      this.multipliers > 0 &&
      model.get(analysisOptions).type === "transient" &&
      view.rates.some((rate) => rate !== 0);
    if (dead.size === 0 && !slidingAt && !set.law.wear && !holdsImpact) return touches;
    const rates = new Configuration(model, view, view.rates);
    return touches.map((touch, point) => {
      if (!touch || isDead(point) || dead.has(touch.targetElement ?? 0)) return undefined;
      const { committed } = this.historyOf(view, point);
      const worn = touch.gap + committed[HISTORY.wear];
      // Half a step at the present speed changes with the values as the gap itself does.
      const halfStep = holdsImpact ? view.conditions.timeStep / 2 : 0;
      const gap =
        halfStep > 0
          ? Math.max(worn, halfStep * dot(rates.apply(touch.terms()), touch.normal))
          : worn;
      return { ...touch, gap, sliding: slidingAt?.(model.nodes.position(set.points[point].node)) };
    });
  }

  private historyOf({ committed, trial }: InteractionView, point: number): PointHistory {
    const [start, end] = [point * this.historySize, (point + 1) * this.historySize];
    return { committed: committed.subarray(start, end), trial: trial.subarray(start, end) };
  }

  private respondAt(
    view: InteractionView,
    point: number,
    touch: Touch | undefined,
    bridging: boolean,
  ): Traction {
    if (!touch) return this.respondFar(view, point);
    const history = this.historyOf(view, point);
    const { trial } = history;
    const shift =
      this.multipliers > 0
        ? view.values[view.firstMultiplier + point]
        : trial[HISTORY.augmentation];
    const bridged = bridging && (this.set.startsClosed || this.bridges.has(point));
    const { law } = this.set;
    const { timeStep } = view.conditions;
    const traction = law.debonding
      ? respondAsBond(law, law.debonding, touch, history, timeStep)
      : respond(law, touch, shift, history, timeStep, bridged);
    trial[HISTORY.status] = traction.status;
    trial[HISTORY.pressure] = traction.pressure;
    trial[HISTORY.wear] = history.committed[HISTORY.wear] + this.wearOf(view, touch, traction);
    if (!isClosed(traction.status)) trial[HISTORY.augmentation] = 0;
    return traction;
  }

  /** A point that is far from its target keeps only its wear and any damage to its bond. */
  private respondFar({ committed, trial }: InteractionView, point: number): Traction {
    const start = point * this.historySize;
    for (let k = 0; k < this.historySize; k++) {
      trial[start + k] = k >= HISTORY_SIZE || k === HISTORY.wear ? committed[start + k] : 0;
    }
    return FAR;
  }

  private contribute(
    view: InteractionView,
    point: number,
    touch: Touch | undefined,
    traction: Traction,
  ): Contribution[] {
    const { law, structural, conduction } = this.set;
    const closed = isClosed(traction.status);
    const multiplier: Multiplier | undefined = this.multipliers
      ? { place: view.firstMultiplier + point, scale: law.normalStiffness * (touch?.area || 1) }
      : undefined;
    const found = multiplier && !closed ? [idleMultiplier(multiplier, view)] : [];
    if (!touch) return found;
    if (structural && (closed || traction.normalStiffness > 0)) {
      const stiffens = closed && this.nonlinear && !touch.total;
      const settled = stiffens ? view.committed[point * this.historySize + HISTORY.pressure] : 0;
      found.push(
        mechanicalContribution(view, touch, traction, settled, closed ? multiplier : undefined),
      );
    }
    if (touch.sliding && norm(traction.shear) > 0) {
      const viscosity = squealViscosity(law, traction.pressure, norm(touch.sliding));
      found.push(squealContribution(view, touch, normalize(traction.shear), viscosity));
    }
    if (conduction.length === 0) return found;
    const work = this.frictionPower(view, touch, traction);
    const { heat, current } = flowsAt(view, this.set, touch, traction, work);
    return [...found, ...[heat, current].flatMap((flow) => flow?.contribution ?? [])];
  }

  /** What the substep wears away. It opens the gap from the next one on. */
  private wearOf({ conditions }: InteractionView, touch: Touch, { pressure }: Traction): number {
    const { wear } = this.set.law;
    const { time, timeStep } = conditions;
    if (!wear || !(timeStep > 0)) return 0;
    const speed = norm(touch.sliding ?? scale(cross(touch.slip, touch.normal), 1 / timeStep));
    return timeStep * wear(pressure / (touch.spread?.() ?? 1), speed, time);
  }

  private frictionPower(
    { conditions }: InteractionView,
    { slip }: Touch,
    { status, shear }: Traction,
  ): number {
    const transient = this.model.get(analysisOptions).type === "transient";
    if (!transient || status !== STATUS.sliding) return 0;
    return Math.max(dot(shear, slip), 0) / (conditions.timeStep || 1);
  }

  /** Whether any closed point is still too far in or out, or any open one keeps a multiplier. */
  private isUnsettled(
    view: InteractionView,
    closedGaps: readonly number[],
    tractions: readonly Traction[],
  ): boolean {
    const { law, structural, depth } = this.set;
    if (!structural || law.method === "penalty") return false;
    if (law.method === "augmented")
      return closedGaps.some((gap) => Math.abs(gap) > law.allowedPenetration);
    return tractions.some(({ status }, point) => {
      const error = isClosed(status)
        ? closedGaps[point]
        : view.values[view.firstMultiplier + point];
      return Math.abs(error) > MULTIPLIER_TOLERANCE * depth;
    });
  }
}
