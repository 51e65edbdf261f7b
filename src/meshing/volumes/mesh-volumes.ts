// VMESH and VSWEEP.
import { boundaryOf } from "../../geometry/entities.ts";
import { related } from "../../geometry/topology.ts";
import type { Model } from "../../model/model.ts";
import { cheapest, sum } from "../../support/lists.ts";
import type { Task } from "../../support/task.ts";
import { divideBoundary, meshArea } from "../areas/area-mesh.ts";
import { matchesOf, naturalSides } from "../areas/sides.ts";
import { clearMeshes } from "../clearing.ts";
import { extrusionOptions, meshControls } from "../controls.ts";
import { linksOf } from "../edges.ts";
import { changeMesh, isMeshed } from "../entity-meshes.ts";
import type { Patch } from "../patch.ts";
import { expectedCount, type MeshPlan, meshing } from "../plan.ts";
import { refineNearSpots, retryingFiner } from "../retry.ts";
import { requireRoomFor } from "../room.ts";
import { countOf, FIRMNESS, LineSizer, withCount } from "../sizing/line-sizes.ts";
import { countAlong, type Match, Matcher, type Side } from "../sizing/matching.ts";
import { spacedRatios } from "../sizing/spacing.ts";
import { brickPatch } from "./brick.ts";
import type { Straightened } from "./curved-tetrahedra.ts";
import { freePatch, reviewStraightening } from "./free.ts";
import { meshJob, sweepJob, type VolumeJob } from "./methods.ts";
import { Sweeper } from "./sweep.ts";
import { findRoute, type SweepRoute } from "./sweep-route.ts";
import { tetrahedronPatch } from "./tetrahedron.ts";
import { commitVolume } from "./volume-elements.ts";

/** How many attempts may be spent on following thin, curved walls. */
const PATIENCE = 4;

function unmeshed(model: Model, volumes: readonly number[]): number[] {
  return volumes.filter((volume) => !isMeshed(model, "volume", volume));
}

export function meshVolumes(model: Model, volumes: readonly number[], task: Task): void {
  const jobs = unmeshed(model, volumes).map((volume) => meshJob(model, volume, task));
  runJobs(model, jobs, task);
}

export function sweepVolumes(
  model: Model,
  volumes: readonly number[],
  ends: { readonly source?: number; readonly target?: number },
  task: Task,
): void {
  const given = volumes.length === 1 ? ends : {};
  const jobs = unmeshed(model, volumes).flatMap((v) => sweepJob(model, v, given, task) ?? []);
  runJobs(model, jobs, task);
  if (!model.get(extrusionOptions).clearsSource) return;
  const swept = jobs.map(({ volume }) => volume);
  clearMeshes(model, "area", related(model, "volume", swept, "area"));
}

function isFree(job: VolumeJob): boolean {
  return !job.mapped && !job.route;
}

function runJobs(model: Model, jobs: readonly VolumeJob[], task: Task): void {
  if (jobs.length === 0) return;
  retryingFiner(model, (spots, attempt) => {
    const plan = planFor(model, jobs, spots, task);
    const waiting = new Set(jobs);
    while (waiting.size > 0) {
      const job = cheapest(waiting, (candidate) => delayOf(plan, candidate)) as VolumeJob;
      task.progress({ stage: "Meshing", fraction: 1 - waiting.size / jobs.length });
      waiting.delete(job);
      requireRoomFor(model, expectedCount(plan, "volume", job.volume));
      meshing("volume", job.volume, () => {
        const patch = fill(plan, job);
        const review = (edges: Straightened): void =>
          reviewStraightening(patch, edges, attempt <= PATIENCE, task);
        commitVolume(model, job.volume, patch, job.choice, { review });
      });
      if (!job.mapped) changeMesh(model, "volume", job.volume, { hasOwnNumbers: true });
    }
  });
}

/** Sweeps go on from what is meshed, so that their ends agree; tetrahedra fit anything, so they wait. */
function delayOf({ model }: MeshPlan, job: VolumeJob): number {
  if (!job.route || job.mapped) return isFree(job) ? 2 : 0;
  const { source, target } = job.route;
  return isMeshed(model, "area", source) || isMeshed(model, "area", target) ? 0 : 1;
}

function planFor(
  model: Model,
  jobs: readonly VolumeJob[],
  spots: MeshPlan["spots"],
  task: Task,
): MeshPlan {
  const mappedSides = new Map<number, readonly Side[]>(
    jobs.flatMap(({ mapped, route }) => [...(mapped?.sides ?? []), ...(route?.walls ?? [])]),
  );
  const routes = jobs.flatMap(({ route }) => route ?? []);
  for (const { source } of model.get(meshControls).method === "free" ? [] : routes) {
    const sides = naturalSides(model, source);
    if (sides && !mappedSides.has(source)) mappedSides.set(source, sides);
  }
  const sizer = new LineSizer(model, {
    lines: related(
      model,
      "volume",
      jobs.map(({ volume }) => volume),
      "line",
    ),
    quadratic: jobs[0].choice.quadratic,
    purpose: jobs.some(isFree) ? "freeVolume" : "mapped",
  });
  const { baseSize: size, span } = sizer;
  const plan = { model, task, divisions: sizer.divideAll(), mappedSides, size, span, spots };
  refineNearSpots(plan);
  for (const route of routes) applySweepDivisions(plan, route);
  const matches = [...[...mappedSides.values()].flatMap(matchesOf), ...routes.flatMap(railMatches)];
  const matcher = new Matcher(plan.divisions);
  matcher.settle(matches);
  for (const { source } of routes) if (addDivisionIfOdd(plan, source)) matcher.settle(matches);
  return plan;
}

function railMatches({ rails }: SweepRoute): Match[] {
  return linksOf(rails).map((sides) => ({ sides, parallel: true }));
}

function applySweepDivisions({ model, divisions }: MeshPlan, { rails }: SweepRoute): void {
  const options = model.get(extrusionOptions);
  const [line] = rails.find((rail) => rail.length === 1) ?? [];
  if (!options.divisions || !line) return;
  if ((divisions.get(Math.abs(line))?.firmness ?? 0) >= FIRMNESS.soft) return;
  const spacing = line < 0 && options.spacing > 0 ? 1 / options.spacing : options.spacing;
  const ratios = spacedRatios(options.divisions, spacing);
  divisions.set(Math.abs(line), { ratios, firmness: FIRMNESS.soft });
}

/** A free source gives bricks alone only if its boundary has an even number of divisions. */
function addDivisionIfOdd({ model, divisions, mappedSides }: MeshPlan, source: number): boolean {
  const own = boundaryOf(model, "area", source).flatMap((line) => {
    const division = divisions.get(line);
    return division ? [{ line, division, count: countOf(division) }] : [];
  });
  if (mappedSides.has(source) || sum(own.map(({ count }) => count)) % 2 === 0) return false;
  const adjustable = own.filter(({ division }) => division.firmness < FIRMNESS.soft);
  const chosen = cheapest(adjustable, ({ count }) => -count);
  if (chosen) divisions.set(chosen.line, withCount(chosen.division, chosen.count + 1));
  return chosen !== undefined;
}

function fill(plan: MeshPlan, job: VolumeJob): Patch {
  const { model, task } = plan;
  const { volume, choice, mapped } = job;
  const { quadratic } = choice;
  const areas = boundaryOf(model, "volume", volume);
  const route = job.route ?? transitionRoute(plan, job);
  if (route) return sweep(plan, job, route);
  for (const area of areas)
    meshArea(plan, area, { quadratic, triangles: !mapped, underTetrahedra: !mapped });
  if (!mapped) return freePatch(plan, volume, choice);
  if (mapped.faces.length === 4) return tetrahedronPatch(model, mapped, quadratic, task);
  return brickPatch(model, volume, mapped, quadratic, task);
}

/** A brick with unequal divisions across two opposite faces is swept between those. */
function transitionRoute(plan: MeshPlan, { volume, mapped }: VolumeJob): SweepRoute | undefined {
  if (mapped?.faces.length !== 6) return undefined;
  const count = (side: Side): number => countAlong(plan.divisions, side);
  const [source] =
    [...mapped.sides].find(([, [a, b, c, d]]) => count(a) !== count(c) || count(b) !== count(d)) ??
    [];
  return source ? findRoute(plan.model, volume, { source }) : undefined;
}

function sweep(plan: MeshPlan, { volume, choice, mapped }: VolumeJob, route: SweepRoute): Patch {
  const { model, mappedSides } = plan;
  const { quadratic } = choice;
  const readiness = (area: number): number =>
    2 * Number(isMeshed(model, "area", area)) + Number(mappedSides.has(area));
  const turned = readiness(route.target) > readiness(route.source);
  const [source, target] = turned ? [route.target, route.source] : [route.source, route.target];
  const triangles = !mapped && model.get(meshControls).triangles;
  // The source's lines have been matched to the target's, so they know the right size.
  if (!mapped) meshArea({ ...plan, size: 0 }, source, { quadratic, triangles });
  for (const area of boundaryOf(model, "volume", volume)) {
    if (area === target) divideBoundary(plan, area, quadratic);
    else meshArea(plan, area, { quadratic, triangles: false });
  }
  const byLayer = mapped !== undefined;
  const sweeper = new Sweeper(model, { volume, source, target, quadratic, byLayer }, plan.task);
  sweeper.fill();
  return sweeper.patch;
}
