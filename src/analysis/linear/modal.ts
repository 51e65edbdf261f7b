// Modal analysis: natural frequencies and mode shapes.
import type { ComplexEigenpair } from "../../numerics/dense/unsymmetric-eigen.ts";
import { dotProduct } from "../../numerics/dense/vectors.ts";
import type { Eigenpair } from "../../numerics/eigen/lanczos.ts";
import type { EigenRange } from "../../numerics/eigen/spectrum-search.ts";
import { Fault, unsupported } from "../../support/fault.ts";
import { times } from "../../support/lists.ts";
import { type ModalOptions, mastersPart, modalOptions } from "../linear-options.ts";
import { RIGID_MOTIONS, rigidMotion, summariseMass } from "../mass-summary.ts";
import { listMass, listModes } from "../recovery/listing.ts";
import type { Run } from "../run.ts";
import { layoutOf } from "../state.ts";
import { dampedPairs, normalised, projectedPairs, unsymmetricPairs } from "./complex-modes.ts";
import { type LinearModel, linearModel, requireMass } from "./linear-model.ts";
import { type ModeFile, readModeFile, type StoredMode, writeModeFile } from "./mode-file.ts";
import { type FoundMode, peakOf, storeModes } from "./mode-results.ts";
import {
  isSymmetric,
  masterUnknowns,
  project,
  reducedModes,
  residualVector,
  undampedModes,
} from "./real-modes.ts";
import { complexMotion } from "./recovery.ts";

const CYCLE = 2 * Math.PI;

function rangeOf({ method, count, lowest, highest }: ModalOptions, size: number): EigenRange {
  if (count === undefined && highest === undefined && method !== "reduced") {
    throw new Fault(
      "no-mode-count",
      "The number of modes is not given.",
      "Give it with MODOPT, such as MODOPT,LANB,10.",
    );
  }
  return {
    count: Math.min(count ?? Number.POSITIVE_INFINITY, method === "damped" ? 2 * size : size),
    lowest: (CYCLE * Math.max(lowest, 0)) ** 2,
    highest: highest && (CYCLE * highest) ** 2,
  };
}

/** Whether this load step only adds a load vector. The modes come out as they did before. */
function addsLoad(run: Run, { severalLoads, residualVectors }: ModalOptions): boolean {
  if (!severalLoads || run.loadStep === 0) return false;
  if (residualVectors) throw unsupported("Residual vectors for several load vectors");
  return true;
}

function complexMode(
  model: LinearModel,
  { value, vector }: ComplexEigenpair,
  unitPeak: boolean,
): FoundMode {
  return {
    summary: { frequency: value.imaginary / CYCLE, stability: value.real / CYCLE },
    parts() {
      const { real, imaginary } = normalised(model, vector, unitPeak);
      const parts = complexMotion(real, imaginary, value.real, value.imaginary);
      const isReal = value.real === 0 && imaginary.every((entry) => entry === 0);
      return isReal ? parts.slice(0, 1) : parts;
    },
  };
}

function realMode(
  model: LinearModel,
  { value, vector }: Eigenpair,
  stored: StoredMode,
  unitPeak: boolean,
): FoundMode {
  const scale = unitPeak ? 1 / peakOf(model, vector) : 1;
  return {
    isResidual: stored.isResidual,
    summary: {
      frequency: Math.sqrt(Math.max(value, 0)) / CYCLE,
      participation: stored.participation.map((factor) => scale * factor),
      generalisedMass: scale ** 2,
      scale,
    },
    parts() {
      const displacement = vector.map((entry) => scale * entry);
      return [{ displacement, acceleration: displacement.map((entry) => -value * entry) }];
    },
  };
}

function findRealModes(
  model: LinearModel,
  { method }: ModalOptions,
  range: EigenRange,
): Promise<Eigenpair[]> {
  if (method !== "reduced") return undampedModes(model, range);
  const masters = masterUnknowns(model);
  const { total } = model.run.environment.model.get(mastersPart);
  // Automatic masters only approximate the lowest modes, which are found exactly instead.
  if (total > masters.length)
    return undampedModes(model, { ...range, count: Math.min(range.count, total) });
  if (masters.length > 0) return reducedModes(model, masters, range);
  throw new Fault(
    "no-masters",
    "The reduced method has no master degrees of freedom.",
    "Name them with M, or use MODOPT,LANB.",
  );
}

/** The modes as the file holds them, with the residual vector of the loads if it is asked for. */
async function describeModes(
  model: LinearModel,
  pairs: readonly Eigenpair[],
  options: ModalOptions,
): Promise<[Eigenpair[], StoredMode[]]> {
  const { mesh, unknowns } = model.system;
  const mass = requireMass(model);
  const rigid = times(RIGID_MOTIONS, (motion) => unknowns.restrict(rigidMotion(mesh, motion)));
  const momenta = mass.multiplyAll(rigid);
  const rigidMass = rigid.flatMap((motion) =>
    momenta.map((momentum) => dotProduct(motion, momentum)),
  );
  model.run.environment.print(listMass(summariseMass(rigidMass)));

  const load = await model.loads.vector({ time: model.loads.loading.path.endTime, fraction: 1 });
  const residual = options.residualVectors ? await residualVector(model, pairs, load) : undefined;
  const all = residual ? [...pairs, residual] : [...pairs];
  const earlier = addsLoad(model.run, options) ? readModeFile(model.run.environment).modes : [];
  const stored = all.map((pair, k) => ({
    eigenvalue: pair.value,
    shape: unknowns.expand(pair.vector),
    participation: momenta.map((momentum) => dotProduct(pair.vector, momentum)),
    loads: [...(earlier[k]?.loads ?? []), dotProduct(pair.vector, load)],
    isResidual: pair === residual,
  }));
  return [all, stored];
}

function projections(
  { stiffness, damping, hysteresis }: LinearModel,
  pairs: readonly Eigenpair[],
): NonNullable<ModeFile["projected"]> {
  const basis = pairs.map(({ vector }) => vector);
  return {
    stiffness: project(stiffness, basis),
    damping: damping && project(damping, basis),
    hysteresis: hysteresis && project(hysteresis, basis),
  };
}

async function realModes(
  model: LinearModel,
  options: ModalOptions,
  range: EigenRange,
): Promise<FoundMode[]> {
  const { run, system, loads, base } = model;
  const pairs = await findRealModes(model, options, range);
  const unstable = pairs.filter(({ value }) => value < 0).length;
  if (unstable > 0) {
    const message = `The structure is unstable: ${unstable} of its modes have negative stiffness, and are listed at zero frequency.`;
    run.environment.warn(
      "unstable-modes",
      message,
      "The prestress or the rotation is past its critical value.",
    );
  }
  const [all, stored] = await describeModes(model, pairs, options);
  const projected =
    options.method === "projected" && all.length > 0 ? projections(model, all) : undefined;
  const earlier = addsLoad(run, options) ? readModeFile(run.environment) : undefined;
  const earlierLoads = earlier && [...(earlier.earlierLoads ?? []), earlier.loads];
  const about = {
    earlierLoads,
    loads: loads.loading.path.end,
    base,
    isPerturbation: run.isPerturbed,
  };
  writeModeFile(run.environment, {
    layout: layoutOf(system.mesh),
    modes: stored,
    projected,
    ...about,
  });

  const modes = all.map((pair, k) => realMode(model, pair, stored[k], options.unitPeak));
  if (!projected) return modes;
  const damped = projectedPairs(
    all.map(({ vector }) => vector),
    projected,
  ).map((pair) => complexMode(model, pair, options.unitPeak));
  return modes.map((mode, k) => ({
    summary: { ...mode.summary, ...damped[k].summary },
    parts: options.complexShapes ? damped[k].parts : mode.parts,
  }));
}

async function findModes(model: LinearModel, options: ModalOptions): Promise<FoundMode[]> {
  const { method, unitPeak } = options;
  const range = rangeOf(options, model.system.unknowns.free);
  const symmetric = isSymmetric(model.stiffness.free) && isSymmetric(requireMass(model).free);
  if (method === "projected" || (symmetric && method !== "damped"))
    return realModes(model, options, range);
  if (method !== "damped" && method !== "unsymmetric") {
    throw new Fault(
      "unsymmetric-modes",
      "The matrices are unsymmetric, which this eigensolver cannot handle.",
      "Use MODOPT,UNSYM, DAMP or QRDAMP.",
    );
  }
  writeModeFile(model.run.environment, undefined);
  const pairs = await (method === "damped" ? dampedPairs : unsymmetricPairs)(model, range);
  return pairs.map((pair) => complexMode(model, pair, unitPeak));
}

export async function solveModes(run: Run): Promise<void> {
  const { environment } = run;
  const options = environment.model.get(modalOptions);
  const model = await linearModel(run);
  const modes = await findModes(model, options);
  if (addsLoad(run, options)) {
    run.loadStep++;
    return;
  }
  if (modes.length === 0)
    environment.warn("no-modes", "There is no mode in the range of frequencies.");
  environment.print(listModes(modes.map(({ summary }) => summary)));
  await storeModes(model, modes);
}
