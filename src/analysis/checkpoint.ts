// The files from which an analysis restarts, or takes its prestress. job.esav holds the last
// converged substep, and job.r001 onward the earlier ones that RESCONTROL asks for.

import type { KernelOptions } from "../elements/element-type.ts";
import { definePart } from "../model/part.ts";
import { Fault } from "../support/fault.ts";
import { StoredFormat } from "../support/stored-format.ts";
import type { ElementStates } from "./element-states.ts";
import type { Environment } from "./environment.ts";
import type { LoadPath } from "./loading/loading.ts";
import type { AnalysisOptions, Frequency, StepOptions } from "./options.ts";
import type { State } from "./state.ts";

const FORMAT = new StoredFormat<Checkpoint>("restart point", 1);

/** A converged substep, with the loads and settings that led to it. */
export interface Checkpoint {
  readonly loadStep: number;
  readonly substep: number;
  readonly time: number;
  readonly timeStep: number;
  /** Counted over the whole analysis. */
  readonly iterations: number;
  readonly substeps: number;
  readonly storedSets: number;
  /** Whether it needed iteration. */
  readonly nonlinear: boolean;
  readonly state: State;
  readonly path: LoadPath;
  readonly analysis: AnalysisOptions;
  readonly step: StepOptions;
  readonly kernelOptions: KernelOptions;
  readonly elementStates: ElementStates;
  /** Of the nodes in the state's layout. */
  readonly coordinates: Float64Array;
}

/** From RESCONTROL: the load steps, and the substeps in them, that a restart can go back to. */
export const restartControl = definePart<{ loadSteps: Frequency; substeps: Frequency }>(
  "restartControl",
  { loadSteps: "last", substeps: "last" },
);

type Job = Pick<Environment, "files" | "jobName">;

export function lastCheckpointPath({ jobName }: Job): string {
  return `${jobName}.esav`;
}

export function numberedCheckpointPath({ jobName }: Job, number: number): string {
  return `${jobName}.r${String(number).padStart(3, "0")}`;
}

/** The numbered files that exist, in order. */
export function numberedCheckpoints(job: Job): string[] {
  const paths: string[] = [];
  for (;;) {
    const path = numberedCheckpointPath(job, paths.length + 1);
    if (job.files.size(path) === undefined) return paths;
    paths.push(path);
  }
}

export function writeCheckpoint({ files }: Job, path: string, checkpoint: Checkpoint): void {
  files.writeSoon(path, () => FORMAT.encode(checkpoint));
}

export function readCheckpoint({ files }: Job, path: string): Checkpoint | undefined {
  return files.size(path) === undefined ? undefined : FORMAT.read(files, path);
}

/** The latest checkpoint that fits; a load step or substep of zero fits any. */
export function findCheckpoint(job: Job, loadStep: number, substep: number): Checkpoint {
  const paths = [lastCheckpointPath(job), ...numberedCheckpoints(job).reverse()];
  for (const path of paths) {
    const found = readCheckpoint(job, path);
    if (!found || (loadStep && found.loadStep !== loadStep)) continue;
    if (!substep || found.substep === substep) return found;
  }
  const which = loadStep
    ? `load step ${loadStep}${substep ? `, substep ${substep}` : ""}`
    : `the job ${job.jobName}`;
  throw new Fault(
    "no-restart",
    `There is no restart file for ${which}.`,
    "Solve a static or transient analysis first. RESCONTROL,DEFINE,ALL,ALL keeps every substep.",
  );
}
