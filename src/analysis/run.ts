// One analysis, from its first SOLVE until the solution processor is left.

import { isTemperature } from "../elements/dofs.ts";
import type { Loads } from "../model/loads.ts";
import { definePart } from "../model/part.ts";
import { type Checkpoint, lastCheckpointPath, writeCheckpoint } from "./checkpoint.ts";
import { currentResults } from "./current-results.ts";
import type { Environment } from "./environment.ts";
import { forgetSet } from "./recent-set.ts";
import { ResultFile, ResultWriter } from "./result-file.ts";
import { resultPathOf } from "./result-paths.ts";
import type { AnalysisType, ResultSet } from "./results.ts";
import type { LinearElements } from "./stepping/linear-elements.ts";
import type { System } from "./system/system.ts";

/** Lists the items of OUTPR, such as NSOL, from a set. */
export type Printer = (set: ResultSet, items: readonly string[]) => void | Promise<void>;

export class Run {
  /** The load steps that are done. */
  loadStep = 0;
  /** The sets in the results file. */
  storedSets = 0;
  /** The loads of the last load step. */
  loads: Loads | undefined;
  /** The last converged substep of a static or transient analysis. */
  last: Checkpoint | undefined;
  /** Whether the next SOLVE goes on with the load step of `last`. */
  resumes = false;
  /** The state that a linear perturbation is about. */
  base: Checkpoint | undefined;
  /** Whether SOLVE,ELFORM has started the perturbation. */
  isPerturbed = false;
  /** The numbered restart files that belong to the run. */
  checkpoints = 0;
  /** What the next load step can reuse. */
  system: System | undefined;
  linear: LinearElements | undefined;
  carriedForces: Float64Array | undefined;
  /** See stepping/rigid-parts.ts. */
  modulusCap: number | undefined;
  /** For the convergence check: the largest force of each kind so far. */
  readonly peaks = new Map<string, number>();
  private writer: ResultWriter | undefined;
  private readonly warned = new Set<string>();

  constructor(
    readonly environment: Environment,
    readonly type: AnalysisType,
    readonly printer: Printer,
  ) {
    forgetSet(environment.files);
  }

  /** Adds a set to the results file. An earlier analysis's file is kept until this first happens. */
  store(set: ResultSet): void {
    this.writer ??= this.openResults(set);
    this.writer.append(set);
    this.storedSets++;
  }

  /** Puts a set in the database. It stays there even if the command goes on to fail. */
  show(set: ResultSet): void {
    const { model } = this.environment;
    model.set(currentResults, { set, file: this.writer?.path ?? this.resultPath(set) });
    model.journal.commit();
  }

  warnOnce(code: string, message: string, hint?: string): void {
    if (!this.warned.has(code)) this.environment.warn(code, message, hint);
    this.warned.add(code);
  }

  /** Writes the restart file, and lets go of the solver. */
  close(): void {
    this.system?.dispose();
    if (this.last)
      writeCheckpoint(this.environment, lastCheckpointPath(this.environment), this.last);
  }

  private resultPath({ mesh }: ResultSet): string {
    const thermal =
      mesh.dofs.some((dof) => isTemperature(dof) || dof === "VOLT" || dof === "CONC") &&
      !mesh.dofs.some((dof) => /^(U|ROT|MAG|AZ)/.test(dof));
    return resultPathOf(this.environment, this.base ? "rstp" : thermal ? "rth" : "rst");
  }

  /** A restarted run keeps the sets up to its restart point. */
  private openResults(set: ResultSet): ResultWriter {
    const { files } = this.environment;
    const path = this.resultPath(set);
    const keeps = this.storedSets > 0 && files.size(path) !== undefined;
    if (keeps) new ResultFile(files, path).truncate(this.storedSets);
    return new ResultWriter(files, path, keeps);
  }
}

export const currentRun = definePart<{ run?: Run }>("currentRun", {}, "model");

/** Ends the analysis, if one is under way: the next SOLVE starts again at load step 1. */
export function endRun({ model }: Pick<Environment, "model">): void {
  const { run } = model.get(currentRun);
  if (!run) return;
  model.set(currentRun, {});
  run.close();
}
