// Numbers the points and places of the elements; see discretisation.ts for the terms.

import type { Model } from "../../model/model.ts";
import { withRoom } from "../../support/growth.ts";
import { entryOf } from "../../support/lists.ts";
import { addScaled, ORIGIN, pointAt, type Vec3 } from "../../support/vector.ts";
import type { Interaction } from "../interaction.ts";
import {
  CODE_COUNT,
  codeOf,
  isDirectional,
  MULTIPLIER,
  startsRotationVector,
} from "./dof-codes.ts";
import { type Group, type GroupedElements, isMidside } from "./groups.ts";
import type { NodalDofs } from "./nodal-dofs.ts";

/** An extra place that is no unknown of its own. */
export type Tie =
  | { readonly kind: "midside"; readonly ends: readonly [number, number] }
  | { readonly kind: "nodeAxis"; readonly nodal: number };

export interface Places {
  /** Undeformed x, y, z of each point. The nodes come first. */
  readonly coordinates: Float64Array;
  /** For each element: the points of its nodes (-1 where absent), then of its inner nodes. */
  readonly pointStarts: Int32Array;
  readonly points: Int32Array;
  /** For each element: the place of each of its kernel's values. */
  readonly placeStarts: Int32Array;
  readonly places: Int32Array;
  readonly placeCodes: Uint8Array;
  readonly placePoints: Int32Array;
  readonly ties: ReadonlyMap<number, Tie>;
  /** The place of ROTX at each point that has all three rotations. The others follow it. */
  readonly rotationTriples: Int32Array;
  /** The numbers of the elements, then -1, -2 and so on for the interactions. */
  readonly owners: Int32Array;
  /** For each owner: where its extra places and its history start; at the end, the totals. */
  readonly extraStarts: Int32Array;
  readonly stateStarts: Float64Array;
}

/** The running totals of `sizeOf`, from zero. */
export function runningTotals(count: number, sizeOf: (index: number) => number): Float64Array {
  const starts = new Float64Array(count + 1);
  for (let k = 0; k < count; k++) starts[k + 1] = starts[k] + sizeOf(k);
  return starts;
}

function pointCount({ type, kernel }: Group): number {
  return type.nodeCount + (kernel.innerNodes?.length ?? 0);
}

/** Collects the points and places that elements add to those of the nodes. */
class PlaceBuilder {
  coordinates: Float64Array;
  pointCount = 0;
  readonly extraCodes: number[] = [];
  readonly extraPoints: number[] = [];
  readonly ties = new Map<number, Tie>();
  /** Of the shared inner node: its point, and its places by code. */
  private sharedPoint: number | undefined;
  private readonly sharedPlaces = new Map<number, number>();
  private readonly columnOfCode = new Int32Array(CODE_COUNT);

  constructor(
    private readonly model: Model,
    private readonly nodal: NodalDofs,
  ) {
    nodal.dofs.forEach((dof, column) => {
      this.columnOfCode[codeOf(dof)] = column;
    });
    this.coordinates = new Float64Array(3 * nodal.nodes.length);
    for (const node of nodal.nodes) this.addPoint(model.nodes.position(node));
  }

  get placeCount(): number {
    return this.nodal.active.length + this.extraCodes.length;
  }

  addPoint(place: Vec3): number {
    this.coordinates = withRoom(this.coordinates, 3 * (this.pointCount + 1));
    for (let axis = 0; axis < 3; axis++) this.coordinates[3 * this.pointCount + axis] = place[axis];
    return this.pointCount++;
  }

  addPlace(point: number, code: number, tie?: Tie): number {
    if (tie) this.ties.set(this.placeCount, tie);
    this.extraCodes.push(code);
    this.extraPoints.push(point);
    return this.placeCount - 1;
  }

  findPoints(element: number, { type, topology, kernel }: Group, points: Int32Array): void {
    const nodes = this.model.elements.nodes(element);
    for (let k = 0; k < type.nodeCount; k++) {
      if (nodes[k]) points[k] = this.nodal.indexOfNode[nodes[k]];
      else if (!isMidside(topology, k)) points[k] = -1;
      else {
        const ends = topology.edges[k - topology.corners].map((end) => points[end]);
        points[k] = this.addPoint(this.weightedSum(ends, [0.5, 0.5]));
      }
    }
    kernel.innerNodes?.forEach(({ weights, shared }, inner) => {
      const point =
        (shared ? this.sharedPoint : undefined) ?? this.addPoint(this.weightedSum(points, weights));
      if (shared) this.sharedPoint = point;
      points[type.nodeCount + inner] = point;
    });
  }

  findPlaces(group: Group, points: Int32Array, places: Int32Array): void {
    const { topology, valueNodes, valueCodes, kernel } = group;
    let multiplierPoint = -1;
    for (let value = 0; value < group.size; value++) {
      const node = valueNodes[value];
      const code = valueCodes[value];
      const point = points[node];
      if (node < 0) {
        if (multiplierPoint < 0) multiplierPoint = this.addPoint(this.weightedSum(points, [1]));
        places[value] = this.addPlace(multiplierPoint, code);
      } else if (point < this.nodal.nodes.length) {
        const nodal = this.nodalPlace(point, code);
        const turned =
          kernel.alongNodeAxes && isDirectional(code) && this.nodal.nodeAxes.has(point);
        places[value] = turned ? this.addPlace(point, code, { kind: "nodeAxis", nodal }) : nodal;
      } else if (point === this.sharedPoint) {
        places[value] = entryOf(this.sharedPlaces, code, () => this.addPlace(point, code));
      } else if (isMidside(topology, node)) {
        const edge = topology.edges[node - topology.corners];
        const [first, second] = edge.map((end) => this.nodalPlace(points[end], code));
        places[value] = this.addPlace(point, code, { kind: "midside", ends: [first, second] });
      } else places[value] = this.addPlace(point, code);
    }
  }

  /** The code and the point of every place. */
  describePlaces(): Pick<Places, "placeCodes" | "placePoints"> {
    const { dofs, active } = this.nodal;
    const codes = dofs.map(codeOf);
    const placeCodes = new Uint8Array(this.placeCount);
    const placePoints = new Int32Array(this.placeCount);
    for (let place = 0; place < active.length; place++) {
      placeCodes[place] = codes[place % codes.length];
      placePoints[place] = Math.floor(place / codes.length);
    }
    placeCodes.set(this.extraCodes, active.length);
    placePoints.set(this.extraPoints, active.length);
    return { placeCodes, placePoints };
  }

  private nodalPlace(node: number, code: number): number {
    return node * this.nodal.dofs.length + this.columnOfCode[code];
  }

  private weightedSum(points: ArrayLike<number>, weights: readonly number[]): Vec3 {
    return weights.reduce(
      (total, weight, k) =>
        points[k] < 0 ? total : addScaled(total, pointAt(this.coordinates, points[k]), weight),
      ORIGIN,
    );
  }
}

function findRotationTriples(codes: Uint8Array, ties: ReadonlyMap<number, Tie>): Int32Array {
  const triples: number[] = [];
  for (let place = 0; place + 2 < codes.length; place++) {
    if (startsRotationVector(codes, place) && ties.get(place)?.kind !== "nodeAxis")
      triples.push(place);
  }
  return Int32Array.from(triples);
}

export function layOutPlaces(
  model: Model,
  { elements, groups, groupOf }: GroupedElements,
  nodal: NodalDofs,
  interactions: readonly Interaction[],
): Places {
  const count = elements.length;
  const builder = new PlaceBuilder(model, nodal);
  const pointStarts = new Int32Array(runningTotals(count, (k) => pointCount(groups[groupOf[k]])));
  const placeStarts = new Int32Array(runningTotals(count, (k) => groups[groupOf[k]].size));
  const points = new Int32Array(pointStarts[count]);
  const places = new Int32Array(placeStarts[count]);
  const owners = new Int32Array(count + interactions.length).map((_, k) =>
    k < count ? elements[k] : count - 1 - k,
  );
  const extraStarts = new Int32Array(owners.length + 1).fill(builder.placeCount);

  elements.forEach((element, index) => {
    const group = groups[groupOf[index]];
    const own = points.subarray(pointStarts[index], pointStarts[index + 1]);
    builder.findPoints(element, group, own);
    builder.findPlaces(group, own, places.subarray(placeStarts[index]));
    extraStarts[index + 1] = builder.placeCount;
  });
  interactions.forEach(({ multipliers = 0 }, index) => {
    const anywhere = pointAt(builder.coordinates, 0);
    for (let k = 0; k < multipliers; k++) builder.addPlace(builder.addPoint(anywhere), MULTIPLIER);
    extraStarts[count + index + 1] = builder.placeCount;
  });

  const described = builder.describePlaces();
  return {
    ...described,
    coordinates: builder.coordinates.subarray(0, 3 * builder.pointCount),
    pointStarts,
    points,
    placeStarts,
    places,
    ties: builder.ties,
    rotationTriples: findRotationTriples(described.placeCodes, builder.ties),
    owners,
    extraStarts,
    stateStarts: runningTotals(
      owners.length,
      (k) => (k < count ? groups[groupOf[k]].kernel : interactions[k - count]).stateSize,
    ),
  };
}
