// Gives one area its nodes and facets.
import { boundaryOf, recordOf, usersOf } from "../../geometry/entities.ts";
import { areaChart, endsOf, hardPointsOf } from "../../geometry/topology.ts";
import type { Model } from "../../model/model.ts";
import { entryOf, smallest, times } from "../../support/lists.ts";
import { cross, distance, dot, norm, normalize, subtract } from "../../support/vector.ts";
import { splitQuadrilateral } from "../cells.ts";
import { meshControls } from "../controls.ts";
import { sidesOf } from "../edges.ts";
import { chainOf, changeMesh, isMeshed, packFacets } from "../entity-meshes.ts";
import { settingsOf } from "../entity-settings.ts";
import { MeshFailure } from "../failure.ts";
import { divideLine, nodeAtKeypoint } from "../lines.ts";
import { Patch } from "../patch.ts";
import { type MeshPlan, meshing } from "../plan.ts";
import type { Side } from "../sizing/matching.ts";
import { ChartPoints } from "./chart-points.ts";
import { requireUnfolded } from "./curved-facets.ts";
import { fillFreely } from "./free.ts";
import { BlockMesher, projector } from "./mapped.ts";
import { addRosette } from "./rosette.ts";
import { naturalSides } from "./sides.ts";
import { smooth } from "./smoothing.ts";

export interface FacetStyle {
  readonly quadratic: boolean;
  readonly triangles: boolean;
  /** The divisions between two sides that both meet an axis at both ends. */
  readonly layers?: number;
  /** Tetrahedra straighten the curved edges that fold them. */
  readonly underTetrahedra?: boolean;
}

/** A free mesh follows a mapped pattern if no corner's sine is then below this. */
const REGULAR_SINE = 0.45;
const UNTANGLING_PASSES = 60;

export function divideBoundary(plan: MeshPlan, area: number, quadratic: boolean): void {
  for (const line of boundaryOf(plan.model, "area", area)) {
    divideLine(plan.model, line, plan.divisions.get(line)?.ratios ?? [0, 1], quadratic);
  }
}

export function meshArea(plan: MeshPlan, area: number, style: FacetStyle): void {
  if (isMeshed(plan.model, "area", area)) return;
  plan.task.check();
  divideBoundary(plan, area, style.quadratic);
  const sides = plan.mappedSides.get(area);
  const patterned = meshing("area", area, () =>
    sides ? mappedPatch(plan, area, sides, style) : regularPatch(plan.model, area, style),
  );
  const patch = patterned ?? meshing("area", area, () => freePatch(plan, area, style));
  commitArea(plan.model, area, patch);
  if (!patterned) changeMesh(plan.model, "area", area, { hasOwnNumbers: true });
}

export function commitArea(model: Model, area: number, patch: Patch): void {
  const { created, nodes, midside } = patch.commit(projector(areaChart(model, area)));
  const facets = patch.cells.map((cell) => ({
    corners: cell.map((point) => nodes[point]),
    midsides: sidesOf(cell).map(([a, b]) => midside(a, b)),
  }));
  changeMesh(model, "area", area, { nodes: Int32Array.from(created), cells: packFacets(facets) });
}

/** The points of the corners along signed lines that run head to tail. */
export function addSide(patch: Patch, model: Model, side: Side): number[] {
  return side.flatMap((line, k) => patch.addChain(chainOf(model, line)).slice(k === 0 ? 0 : 1));
}

function blockPatch(
  model: Model,
  area: number,
  sides: readonly Side[],
  quadratic: boolean,
  halfSteps = quadratic,
  collapsedCount = 0,
): Patch | undefined {
  const patch = new Patch(model, quadratic);
  const given = sides.map((side) => addSide(patch, model, side));
  // A side without lines has collapsed onto an axis of rotation.
  const chains = given.map((chain, k) => {
    if (chain.length > 0) return chain;
    const facing = given[(k + 2) % 4].length || collapsedCount + 1;
    return times(facing, () => given[(k + 1) % 4][0]);
  });
  return new BlockMesher(patch, areaChart(model, area), halfSteps).fill(chains) ? patch : undefined;
}

function mappedPatch(
  plan: MeshPlan,
  area: number,
  sides: readonly Side[],
  style: FacetStyle,
): Patch {
  const { model } = plan;
  let patch = blockPatch(model, area, sides, style.quadratic, style.quadratic, style.layers);
  if (!patch) {
    const counts = sides.map((side) => addSide(new Patch(model, false), model, side).length - 1);
    throw new MeshFailure(
      `its sides have ${counts.join(", ")} divisions, which no mapped pattern fits`,
      "Give opposite sides equal divisions, and the sides of a triangle an even number.",
    );
  }
  if (leastSine(model, area, patch) <= 0) {
    patch = blockPatch(model, area, sides, style.quadratic, false) as Patch;
    untangle(plan, area, patch);
  }
  if (style.triangles) splitQuadrilaterals(model, patch);
  return patch;
}

/** The mapped mesh that MAPDL's free mesher makes where the divisions and the shape allow one. */
function regularPatch(model: Model, area: number, style: FacetStyle): Patch | undefined {
  const sides = style.triangles ? undefined : naturalSides(model, area);
  if (!sides || concentrationsOn(model, area).length > 0) return undefined;
  const patch = blockPatch(model, area, sides, style.quadratic);
  if (!patch) return undefined;
  // The area's own corners are no better in any other mesh.
  const isCorner = (point: number): boolean => corners.includes(patch.nodes[point]);
  const corners = sides.map((side) => chainOf(model, side[0])[0]);
  const regular = leastSine(model, area, patch, isCorner) >= REGULAR_SINE;
  return regular && leastSine(model, area, patch) >= REGULAR_SINE / 1.5 ? patch : undefined;
}

/** The least sine of the cells' corners; negative where a cell is folded. */
function leastSine(
  model: Model,
  area: number,
  { places, cells }: Patch,
  passOver: (point: number) => boolean = (): boolean => false,
): number {
  const chart = areaChart(model, area);
  const planeNormal = chart.isFlat ? chart.normalAt(0, 0) : undefined;
  const sines = cells.map((cell) => {
    const [a, b, c, d = a] = cell.map((point) => places[point]);
    const normal = planeNormal ?? normalize(cross(subtract(c, a), subtract(d, b)));
    const atCorners = cell.map((point, k) => {
      const out = subtract(places[cell[(k + 1) % cell.length]], places[point]);
      const back = subtract(places[cell.at(k - 1) as number], places[point]);
      const sine = dot(cross(out, back), normal) / (norm(out) * norm(back));
      return passOver(point) && dot(out, back) > 0 ? 1 : sine;
    });
    return Math.min(...atCorners);
  });
  return smallest(sines);
}

function untangle({ model, task }: MeshPlan, area: number, patch: Patch): void {
  const chart = areaChart(model, area);
  const points = new ChartPoints(chart);
  for (const place of patch.places) points.add(...chart.locate(place));
  const fixedCount = patch.nodes.findLastIndex((node) => node > 0) + 1;
  smooth(points, patch.cells, (point) => point >= fixedCount, UNTANGLING_PASSES, task);
  for (let point = fixedCount; point < points.count; point++) {
    patch.places[point] = chart.pointAt(points.x[point], points.y[point]);
  }
  if (leastSine(model, area, patch) >= -1e-9) return;
  throw new MeshFailure(
    "its mapped mesh folds over",
    "Divide it into simpler areas, or mesh it freely with MSHKEY,0.",
  );
}

function splitQuadrilaterals(model: Model, patch: Patch): void {
  const { splitAt } = model.get(meshControls);
  const { places } = patch;
  patch.cells = patch.cells.flatMap(([a, b, c, d]) => {
    if (d === undefined) return [[a, b, c]];
    const shorter = distance(places[a], places[c]) <= 1.000001 * distance(places[b], places[d]);
    const fromI = splitAt === "best" ? shorter : splitAt === "I";
    return fromI
      ? splitQuadrilateral([a, b, c, d])
      : [
          [a, b, d],
          [b, c, d],
        ];
  });
}

function concentrationsOn(model: Model, area: number): number[] {
  return recordOf(model, "area", area)
    .loops.flat()
    .map((line) => endsOf(model, line)[0])
    .filter((keypoint) => settingsOf(model, "keypoint", keypoint).concentration);
}

function freePatch(plan: MeshPlan, area: number, style: FacetStyle): Patch {
  const { quadratic, triangles } = style;
  const { model } = plan;
  const { areaExpansion, transition } = model.get(meshControls);
  const chart = areaChart(model, area);
  const patch = new Patch(model, quadratic);
  const pointAt = (keypoint: number): number => patch.pointOf(nodeAtKeypoint(model, keypoint));
  let loops = recordOf(model, "area", area).loops.map((loop): readonly number[] =>
    addSide(patch, model, loop).slice(0, -1),
  );
  const hardPoints = hardPointsOf(model, "area", area).map(pointAt);
  for (const keypoint of concentrationsOn(model, area)) {
    const { concentration } = settingsOf(model, "keypoint", keypoint);
    const tip = pointAt(keypoint);
    loops = loops.map((loop) =>
      concentration && loop.includes(tip)
        ? addRosette(patch, chart, loop, tip, concentration, triangles)
        : loop,
    );
  }
  const request = {
    loops,
    hardPoints,
    triangles,
    size: settingsOf(model, "area", area).size || plan.size,
    expansion: areaExpansion,
    growth: 1 + (transition - 1) * (triangles ? 0.35 : 0.25),
    span: plan.span,
    spots: plan.spots,
    isShared: sharedWithOtherAreas(model, area, patch),
  };
  fillFreely(patch, chart, request, plan.task);
  if (quadratic && !style.underTetrahedra) requireUnfolded(patch);
  return patch;
}

function sharedWithOtherAreas(
  model: Model,
  area: number,
  patch: Patch,
): (a: number, b: number) => boolean {
  const others = new Map<number, number[]>();
  for (const line of boundaryOf(model, "area", area)) {
    const users = usersOf(model, "line", line).filter((user) => user !== area);
    for (const node of chainOf(model, line)) {
      entryOf(others, patch.pointOf(node), (): number[] => []).push(...users);
    }
  }
  return (a, b) => others.get(a)?.some((other) => others.get(b)?.includes(other)) ?? false;
}
