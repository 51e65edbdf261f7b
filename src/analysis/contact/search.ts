// Finds the target segment that each sample of a contact surface is nearest to.
import { largest } from "../../support/lists.ts";
import { addScaled, distance, dot, type Vec3 } from "../../support/vector.ts";
import { BoxTree } from "./box-tree.ts";
import type { Configuration } from "./configuration.ts";
import type { Motion } from "./contact-set.ts";
import type { Sample } from "./detectors.ts";
import { areaNormal } from "./patch.ts";
import type { Foot, Target } from "./targets.ts";

/** A closed point keeps its segment this far past the edge, or it would hop to and fro in a valley. */
const LOYALTY = 0.01;
const CROSSING_ITERATIONS = 30;

export interface SearchOptions {
  readonly pinball: number;
  /** How far each segment extends past its edges, as a share of its size. */
  readonly extension: number;
  /** Whether a sample may only meet segments that face it. */
  facing(sample: Sample): boolean;
  /** Of the contact surface above a sample. */
  thickness(sample: Sample): number;
}

export interface Meeting {
  readonly foot: Foot;
  /** Between the surfaces, before any adjustment. */
  readonly gap: number;
  readonly position: Vec3;
  /** Of the sample's nodes. */
  readonly weights: readonly number[];
}

export class TargetSearch {
  private readonly tree: BoxTree;
  private readonly last = new Map<Sample, Meeting>();
  private motion!: Motion;
  /** The farthest that any target has moved during the substep. */
  private targetTravel = 0;

  constructor(
    private readonly targets: readonly Target[],
    private readonly options: SearchOptions,
    undeformed: Configuration,
  ) {
    this.tree = new BoxTree(targets.map((target) => target.bounds(undeformed)));
  }

  follow(motion: Motion): void {
    const { now, before } = motion;
    const boxes = this.targets.map((target) => target.bounds(now));
    const travel = (target: Target, k: number): number =>
      largest(target.bounds(before).map((value, side) => Math.abs(value - boxes[k][side])));
    this.motion = motion;
    this.targetTravel = largest(this.targets.map(travel));
    this.tree.refit(boxes);
  }

  /** The search reaches as much farther as the surfaces have moved, so that none passes through. */
  meet(sample: Sample): Meeting | undefined {
    const { now, before, reach: extra = 0 } = this.motion;
    const { patch } = sample.side;
    const position = now.blend(patch.nodes, sample.weights);
    const travel =
      distance(position, before.blend(patch.nodes, sample.weights)) + this.targetTravel;
    const reach = this.options.pinball + travel + extra;
    const slack = this.options.thickness(sample) + (sample.crosses ? patch.size(now) : 0);
    const earlier = this.last.get(sample)?.foot;
    if (!earlier && !this.tree.reaches(position, slack + reach)) return undefined;
    return this.searchFrom(sample, position, earlier, reach, slack);
  }

  private searchFrom(
    sample: Sample,
    position: Vec3,
    earlier: Foot | undefined,
    reach: number,
    slack: number,
  ): Meeting | undefined {
    const { patch } = sample.side;
    const outward = this.options.facing(sample)
      ? areaNormal(patch.at(sample.place, this.motion.now))
      : undefined;
    let best: Meeting | undefined;
    // A point beside the nearest segment lies beside the surface, so that segment bounds the search too.
    let nearest = reach;
    const attempt = (target: Target, start?: Foot): void => {
      const meeting = this.project(sample, position, target, start);
      if (outward && !(dot(outward, meeting.foot.normal) < 0)) return;
      const away = remoteness(meeting);
      if (
        this.isOnSegment(meeting) &&
        Math.abs(meeting.gap) <= reach &&
        !(best && remoteness(best) <= away)
      )
        best = meeting;
      if (away < nearest) nearest = away;
    };

    if (earlier) attempt(earlier.target, earlier);
    if (!best || best.gap > 0 || best.foot.overshoot > LOYALTY * best.foot.target.size) {
      this.tree.search(position, slack + nearest, (item) => {
        const target = this.targets[item];
        const isOwn =
          target.nodes.length > 1 && target.nodes.some((node) => patch.nodes.includes(node));
        if (!isOwn && target !== earlier?.target) attempt(target);
        return slack + nearest;
      });
    }
    if (best) this.last.set(sample, best);
    else this.last.delete(sample);
    return best;
  }

  private project(sample: Sample, from: Vec3, target: Target, start: Foot | undefined): Meeting {
    const { now } = this.motion;
    const { patch } = sample.side;
    let [position, weights, place] = [from, sample.weights, sample.place];
    let foot = target.project(position, now, start?.place);
    for (let iteration = 0; sample.crosses && iteration < CROSSING_ITERATIONS; iteration++) {
      const onTarget = addScaled(position, foot.normal, -foot.height);
      const next = patch.confined(patch.nearest(onTarget, now, place).place);
      if (Math.abs(next[0] - place[0]) < 1e-10) break;
      ({ position, weights, place } = patch.at(next, now));
      foot = target.project(position, now, foot.place);
    }
    const gap = foot.height - target.thickness - this.options.thickness(sample);
    return { foot, gap, position, weights };
  }

  /** Beyond an edge, a point may lie in the wedge between two segments, which widens with its gap. */
  private isOnSegment({ foot }: Meeting): boolean {
    return foot.overshoot <= this.options.extension * foot.target.size + Math.abs(foot.height) / 2;
  }
}

function remoteness({ foot, gap }: Meeting): number {
  return Math.hypot(gap, foot.overshoot);
}
