// A contact surface against its targets.
import { entryOf, groupBy, lazy, sum } from "../../support/lists.ts";
import { addScaled, dot, normalize, ORIGIN, subtract, type Vec3 } from "../../support/vector.ts";
import { type Adjustment, adjustmentOf } from "./adjustment.ts";
import { blendTerms, type Configuration, type MotionTerm, mergeTerms } from "./configuration.ts";
import {
  atRest,
  type ContactSet,
  type FieldWeight,
  type Motion,
  type Touch,
} from "./contact-set.ts";
import {
  areaMeasure,
  type Detector,
  detectorsOf,
  elementAreas,
  type Measure,
  type Sample,
} from "./detectors.ts";
import { type PairSettings, pairSettings } from "./pair-settings.ts";
import { hasNormal, type Scene, type Segment, type Side } from "./pairs.ts";
import { type Meeting, TargetSearch } from "./search.ts";
import { type ContactSettings, INITIAL_TOUCH } from "./settings.ts";
import { BeamTarget, type Target } from "./targets.ts";

/** A sample as it stands to its target. */
interface Reading {
  readonly sample: Sample;
  readonly meeting: Meeting;
  readonly gap: number;
  readonly normal: Vec3;
  readonly slip: Vec3;
  terms(): readonly MotionTerm[];
}

export class SurfacePair implements ContactSet {
  readonly real: number;
  readonly law: ContactSet["law"];
  readonly points: readonly Detector[];
  readonly structural: boolean;
  readonly linear: boolean;
  readonly depth: number;
  readonly pinball: number;
  readonly conduction: ContactSet["conduction"];
  readonly heating: ContactSet["heating"];
  readonly jouleHeating: ContactSet["jouleHeating"];
  readonly radiation: ContactSet["radiation"];
  readonly elements: ContactSet["elements"];
  readonly options: PairSettings;
  readonly areas = lazy(() => elementAreas(this.sides, this.scene.undeformed, this.measure));
  private readonly targetElements: ReadonlyMap<Target, number>;
  private readonly measure: Measure;
  private readonly search: TargetSearch;
  private adjust: Adjustment = (_point, gap) => gap;
  /** Where each sample starts, if it is to keep that foot. */
  private anchors: Map<Sample, Reading | undefined> | undefined;
  /** The points that take no part. */
  private excluded = new Set<number>();

  constructor(
    private readonly scene: Scene,
    private readonly settings: ContactSettings,
    private readonly sides: readonly Side[],
    segments: readonly Segment[],
    planar: boolean,
  ) {
    const options = pairSettings(scene, settings, sides, segments);
    const { law, conduction } = options;
    const radius = (side: Side): number =>
      settings.get("R2") || (side.underlying?.halfThickness ?? 0);
    const betweenBeams = segments.some(({ target }) => target instanceof BeamTarget);
    const ties = law.latches === "always";
    this.options = options;
    this.real = settings.real;
    this.law = law;
    this.structural = options.structural;
    this.depth = options.depth;
    this.pinball = options.pinball;
    this.conduction = conduction;
    this.heating = options.heating;
    this.jouleHeating = options.jouleHeating;
    this.radiation = options.radiation;
    this.targetElements = new Map(segments.map(({ target, element }) => [target, element]));
    this.elements = [sides.flatMap(withUnderlying), segments.flatMap(withUnderlying)];
    const steady =
      ties && !scene.largeDeflection && (law.rough || law.friction + law.cohesion === 0);
    const varies =
      law.debonding ||
      options.radiation ||
      options.jouleHeating ||
      conduction.some((field) => field.varies);
    this.linear = (steady || !options.structural) && !varies;
    this.measure = areaMeasure(planar, (side) => radius(side) || 1);
    this.points = options.detections.flatMap((kind) =>
      detectorsOf(scene, sides, kind, this.measure),
    );
    this.search = new TargetSearch(
      segments.map(({ target }) => target),
      {
        ...options,
        // A shell may be tied by either of its faces.
        facing: ({ side }) => hasNormal(side.patch, planar) && !ties,
        thickness({ side }) {
          if (betweenBeams) return radius(side);
          return settings.keyopts[11] === 1 ? (side.underlying?.halfThickness ?? 0) : 0;
        },
      },
      scene.undeformed,
    );
    this.start();
  }

  touches(motion: Motion): (Touch | undefined)[] {
    const readings = new Map<Sample, Reading | undefined>();
    if (!this.anchors) this.search.follow(motion);
    const read = (sample: Sample): Reading | undefined => {
      if (readings.has(sample)) return readings.get(sample);
      const reading = this.anchors
        ? this.readAnchored(sample, motion)
        : this.readFree(sample, motion);
      readings.set(sample, reading);
      return reading;
    };
    const touches = this.points.map((detector, point) => {
      if (point % 256 === 0) this.scene.environment.check();
      return this.excluded.has(point) ? undefined : this.combine(detector, point, read, motion);
    });
    for (const point of this.repeatedCrossings(readings)) touches[point] = undefined;
    return touches;
  }

  /** For a point at a node that keeps its foot: how it starts. */
  anchorOf(point: number): Meeting | undefined {
    return this.excluded.has(point)
      ? undefined
      : this.anchors?.get(this.points[point].parts[0].sample)?.meeting;
  }

  /** Where each node would lie on its target, if it penetrates or its pair closes its gap. */
  nodeAdjustments(): [node: number, position: Vec3][] {
    const { scene, sides, settings } = this;
    const closesAll = settings.keyopts[5] % 2 === 1 || this.law.latches === "always";
    const band = closesAll ? this.pinball : settings.scaled("ICONT", this.depth, 0);
    this.search.follow(atRest(scene.undeformed));
    return detectorsOf(scene, sides, "nodes", this.measure).flatMap(({ node, parts }) => {
      const meeting = this.search.meet(parts[0].sample);
      if (!meeting || meeting.gap > band || meeting.gap === 0) return [];
      return [[node, addScaled(meeting.position, meeting.foot.normal, -meeting.gap)]];
    });
  }

  private start(): void {
    const { undeformed } = this.scene;
    const { law, options, settings } = this;
    const ties = law.latches === "always";
    const offset = settings.varying("CNOF", ["TIME"])({ TIME: 0 });
    const motion = atRest(undeformed, Math.abs(offset));
    const gaps = this.touches(motion).map((touch) => touch?.gap);
    const adjust = adjustmentOf(settings, gaps, this.depth, ties);
    const touches = (gap: number): boolean =>
      gap - offset <= Math.max(settings.scaled("ICONT", this.depth, 0), INITIAL_TOUCH * this.depth);
    const needsTouch = settings.keyopts[12] === 6;
    for (const [point, gap] of gaps.entries()) {
      if (ties && (gap === undefined || (needsTouch && !touches(gap)))) this.excluded.add(point);
    }
    this.adjust = adjust;
    if (!options.anchored) return;
    const anchors = new Map<Sample, Reading | undefined>();
    for (const { sample } of this.points.flatMap(({ parts }) => parts)) {
      entryOf(anchors, sample, () => this.readFree(sample, motion));
    }
    this.anchors = anchors;
  }

  private readFree(sample: Sample, { before }: Motion): Reading | undefined {
    const meeting = this.search.meet(sample);
    if (!meeting) return undefined;
    const { foot, gap, weights } = meeting;
    const { nodes } = sample.side.patch;
    const rubs =
      this.law.rough || this.law.friction + this.law.cohesion > 0 || gap <= this.law.touching;
    // The point and its foot coincide now, so what parted them before is the slip.
    const slip = rubs
      ? subtract(foot.carried(before).position, before.blend(nodes, weights))
      : ORIGIN;
    const terms = lazy(() =>
      mergeTerms([
        [blendTerms(nodes, weights), 1],
        [foot.terms(), -1],
      ]),
    );
    return { sample, meeting, gap, normal: foot.normal, slip, terms };
  }

  private readAnchored(sample: Sample, { now, before }: Motion): Reading | undefined {
    const anchor = this.anchors?.get(sample);
    if (!anchor) return undefined;
    const { foot, weights } = anchor.meeting;
    const { nodes } = sample.side.patch;
    const finite = this.scene.largeDeflection;
    const parting = (at: Configuration): Vec3 => {
      if (!finite) return at.apply(anchor.terms());
      return subtract(at.blend(nodes, weights), foot.carried(at).position);
    };
    const parted = parting(now);
    const slip = this.isGlued() ? parted : subtract(parted, parting(before));
    if (!finite) return { ...anchor, gap: anchor.gap + dot(parted, anchor.normal), slip };
    const { normal, position } = foot.carried(now);
    const terms = (): MotionTerm[] =>
      mergeTerms([
        [blendTerms(nodes, weights), 1],
        [foot.target.project(position, now, foot.place).terms(), -1],
      ]);
    return { ...anchor, gap: anchor.gap + dot(parted, normal), normal, slip, terms };
  }

  private isGlued(): boolean {
    return this.law.latches === "always" && this.law.rough;
  }

  private combine(
    { parts }: Detector,
    point: number,
    read: (sample: Sample) => Reading | undefined,
    { now, ramp, time }: Motion,
  ): Touch | undefined {
    const found: { reading: Reading; area: number }[] = [];
    for (const { sample, area } of parts) {
      const reading = read(sample);
      if (reading) found.push({ reading, area });
    }
    if (found.length === 0) return undefined;
    const area = sum(found.map((part) => part.area));
    const shares = found.map((part) => (area > 0 ? part.area / area : 1));
    const mean = (pick: (reading: Reading) => Vec3): Vec3 =>
      found.reduce((total, { reading }, k) => addScaled(total, pick(reading), shares[k]), ORIGIN);
    const { sample, meeting, terms } = found[0].reading;
    return {
      gap: this.adjust(
        point,
        sum(found.map(({ reading }, k) => shares[k] * reading.gap)),
        ramp,
        time,
      ),
      normal: normalize(mean(({ normal }) => normal)),
      slip: mean(({ slip }) => slip),
      total: this.isGlued(),
      area: this.options.forceBased ? 1 : area,
      spread: () => this.spreadAt(sample, now),
      opposite: meeting.foot.nodes[0],
      target: meeting.foot.target,
      targetElement: this.targetElements.get(meeting.foot.target),
      bends: this.anchors ? undefined : meeting.foot.bends,
      terms:
        found.length === 1
          ? terms
          : () => mergeTerms(found.map(({ reading }, k) => [reading.terms(), shares[k]])),
      weights: () => found.flatMap(({ reading }, k) => fieldWeights(reading, shares[k])),
    };
  }

  private spreadAt({ side, place }: Sample, now: Configuration): number {
    const { largeDeflection, undeformed } = this.scene;
    if (!largeDeflection || this.options.forceBased || place.length === 0) return 1;
    return (
      this.measure(side, side.patch.at(place, now)) /
        this.measure(side, side.patch.at(place, undeformed)) || 1
    );
  }

  /** A line whose nearest place is an end leaves the crossing to a neighbour that comes as near. */
  private repeatedCrossings(readings: ReadonlyMap<Sample, Reading | undefined>): number[] {
    if (!this.points.some(({ parts }) => parts[0].sample.crosses)) return [];
    const crossings = this.points.flatMap(({ parts: [{ sample }] }, point) => {
      const reading = sample.crosses ? readings.get(sample) : undefined;
      return reading ? [{ point, reading, ends: sample.side.patch.corners }] : [];
    });
    const atNode = groupBy(
      crossings.flatMap((each) => each.ends.map((node) => ({ node, each }))),
      ({ node }) => node,
    );
    return crossings
      .filter(({ point, reading, ends }) => {
        const end = ends.find((_, k) => reading.meeting.weights[k] > 1 - 1e-9);
        return atNode.get(end ?? 0)?.some(({ each }) => {
          const lead = reading.gap - each.reading.gap;
          return Math.abs(lead) <= this.law.touching ? each.point < point : lead > 0;
        });
      })
      .map(({ point }) => point);
  }
}

function withUnderlying({ element, underlying }: Side | Segment): number[] {
  return underlying ? [element, underlying.element] : [element];
}

function fieldWeights({ sample, meeting }: Reading, share: number): FieldWeight[] {
  const { foot, weights } = meeting;
  return [
    ...sample.side.patch.nodes.map((node, k): FieldWeight => [node, share * weights[k], false]),
    ...foot.nodes.map((node, k): FieldWeight => [node, share * foot.weights[k], true]),
  ];
}
