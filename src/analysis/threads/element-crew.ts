// Threads for the elements of one discretisation. They start once element work has taken long
// enough to repay that.
import { attributeTables } from "../../model/attributes.ts";
import { coordinateSystemsPart } from "../../model/coordinate-systems.ts";
import { Crew } from "../../numerics/threads/crew.ts";
import { encode } from "../../support/codec.ts";
import { largest } from "../../support/lists.ts";
import { joined } from "../../support/pieces.ts";
import type { Loading } from "../loading/loading.ts";
import { visitElements } from "../system/assembly.ts";
import type { Group } from "../system/groups.ts";
import { BATCH_SIZE, BatchRing, ringMemory } from "./batch-ring.ts";
import type { Recipe } from "./element-service.ts";
import { Pace } from "./pace.ts";
import { parcelLength } from "./parcel.ts";
import { Relay, type Work } from "./relay.ts";
import type { ThreadService } from "./thread-service.ts";

/** The elements between two decisions on using the helpers. */
const ROUND = 128 * BATCH_SIZE;
const FEWEST_ELEMENTS = 8 * BATCH_SIZE;
/** In milliseconds: the work that repays a start, and that of an element that is worth sending. */
const WORTH_STARTING = 1000;
const WORTH_SENDING = 0.04;
const SLOTS_PER_HELPER = 4;

function recipeOf({ environment: { model }, mesh }: Loading, groups: readonly Group[]): Recipe {
  return {
    attributes: model.get(attributeTables),
    systems: model.get(coordinateSystemsPart),
    options: mesh.options,
    samples: groups.map((group) => {
      const element = mesh.elements[mesh.groupOf.indexOf(mesh.groups.indexOf(group))];
      return {
        attributes: model.elements.attributes(element),
        nodes: model.elements.nodes(element),
      };
    }),
  };
}

function hasBodyLoads({ path }: Loading): boolean {
  return [path.start, path.end].some(({ uniformBody, nodalBody, elementBody }) =>
    [...Object.keys(uniformBody), ...nodalBody.keys(), ...elementBody.keys()].some(
      (label) => label !== "TEMP",
    ),
  );
}

export class ElementCrew {
  private crew: Crew<ThreadService> | undefined;
  /** Set once the helpers have their kernels. */
  private ring: BatchRing | undefined;
  private hasStarted = false;
  private groups = new Map<Group, number>();
  private nextBatch = 1;
  private costlyTime = 0;
  private readonly paces = { withTangent: new Pace(), withoutTangent: new Pace() };

  /** Calls `visit` for each element. It must make the workspace enter it, and respond once. */
  async visit(work: Work, visit: (element: number) => void): Promise<void> {
    const { workspace, elements } = work;
    if (elements.length < FEWEST_ELEMENTS)
      return visitElements(workspace, elements, "Assembling", visit);
    const pace = this.paces[work.withTangent ? "withTangent" : "withoutTangent"];
    let relay: Relay | undefined;
    let round = { start: 0, isHelped: false };
    let position = 0;
    try {
      await visitElements(workspace, elements, "Assembling", (element) => {
        if (position % ROUND === 0) {
          round = { start: performance.now(), isHelped: this.ring !== undefined && pace.choose() };
          if (round.isHelped) relay ??= this.startPass(work);
        }
        relay?.moveTo(position, round.isHelped);
        visit(element);
        if (++position % ROUND !== 0 && position < elements.length) return;
        const count = position % ROUND || ROUND;
        const time = performance.now() - round.start;
        pace.record(round.isHelped, time / count);
        if (time > WORTH_SENDING * count) this.costlyTime += time;
        if (this.costlyTime > WORTH_STARTING) void this.start(workspace.loading);
      });
    } finally {
      workspace.foresight = undefined;
      relay?.close();
    }
  }

  /** Work goes on meanwhile, and alone for good if the helpers cannot make the kernels. */
  async start(loading: Loading): Promise<void> {
    if (this.hasStarted) return;
    this.hasStarted = true;
    const groups = loading.mesh.groups.filter(({ kernel }) => kernel.portable);
    const crew = groups.length > 0 ? Crew.start<ThreadService>(loading.environment) : undefined;
    if (!crew) return;
    this.crew = crew;
    this.groups = new Map(groups.map((group, number) => [group, number]));
    try {
      const memory = ringMemory(
        2 + SLOTS_PER_HELPER * crew.helpers.length,
        largest(groups.map(parcelLength)),
      );
      const recipe = joined(encode(recipeOf(loading, groups)));
      await crew.all((helper) => helper.call("bindElements", recipe, memory));
      if (this.crew === crew) this.ring = new BatchRing(memory);
    } catch {
      crew.stop();
    }
  }

  dispose(): void {
    this.crew?.stop();
    this.crew = undefined;
    this.ring = undefined;
  }

  private startPass(work: Work): Relay {
    const { workspace, instant, withTangent } = work;
    const relay = new Relay(this.ring as BatchRing, this.groups, work, this.nextBatch);
    this.nextBatch = relay.end;
    workspace.foresight = relay;
    const pass = {
      end: relay.end,
      conditions: instant.conditions,
      withTangent,
      hasBodyLoads: hasBodyLoads(workspace.loading),
    };
    void this.crew?.all((helper) => helper.call("evaluateElements", pass));
    return relay;
  }
}
