// Stores the modes of a modal or buckling analysis that MXPAND asks for.

import { chunks } from "../../support/lists.ts";
import { campbellGathering, spinOf } from "../campbell.ts";
import { type Expansion, expansionOptions } from "../linear-options.ts";
import { stepOptions } from "../options.ts";
import { dueItems } from "../recovery/output-control.ts";
import { type ModeSummary, modeSummary } from "../summary.ts";
import { isDirectional } from "../system/dof-codes.ts";
import type { LinearModel } from "./linear-model.ts";
import { type Motion, motionsAtOnce, recoverSets } from "./recovery.ts";

export interface FoundMode {
  readonly summary: ModeSummary;
  readonly isResidual?: boolean;
  /** The real part, then any imaginary one. They are made when they are needed. */
  parts(): Motion[];
}

/** The entry of largest magnitude among the translations and rotations, or else among all. */
export function peakOf({ system }: LinearModel, shape: Float64Array): number {
  const moving = shape.filter((value, k) => value !== 0 && isDirectional(system.unknowns.codes[k]));
  return (moving.length > 0 ? moving : shape).reduce((peak, value) =>
    Math.abs(value) > Math.abs(peak) * (1 + 1e-6) ? value : peak,
  );
}

function expandedModes(
  modes: readonly FoundMode[],
  { modes: wanted, lowest, highest }: Expansion,
): number[] {
  const isInRange = (k: number): boolean => {
    const frequency = Math.abs(modes[k].summary.frequency);
    return frequency >= lowest && frequency <= (highest ?? Number.POSITIVE_INFINITY);
  };
  const candidates = [...modes.keys()].filter(isInRange);
  if (typeof wanted === "object") return candidates.filter((k) => wanted[k]);
  if (wanted === undefined) return candidates;
  return candidates.filter((k, place) => place < wanted || (wanted > 0 && modes[k].isResidual));
}

export async function storeModes(model: LinearModel, modes: readonly FoundMode[]): Promise<void> {
  const { run, system } = model;
  const database = run.environment.model;
  const expansion = database.get(expansionOptions);
  const gathered = database.get(campbellGathering);
  const gathers = gathered.isOn && run.isPerturbed;
  if (gathers) [run.loadStep, run.storedSets] = [gathered.loadSteps, gathered.sets];
  const loadStep = ++run.loadStep;
  const spin = spinOf(model) || undefined;
  database.set(modeSummary, { modes: modes.map(({ summary }) => summary) });

  const extras = run.type === "modal" ? "energy" : "none";
  // A superelement's record holds what its expansion pass starts from.
  const withElements =
    expansion.elementResults || system.mesh.groups.some(({ kernel }) => kernel.superelement);
  const chosen = expandedModes(modes, expansion);
  for (const batch of chunks(chosen, motionsAtOnce(model, extras))) {
    const solutions = batch.map((k) => {
      const { frequency: time, stability } = modes[k].summary;
      const heading = {
        analysis: run.type,
        loadStep,
        substep: k + 1,
        time,
        stability,
        spin,
        iterations: run.storedSets + 1 + batch.indexOf(k),
      };
      return { heading, parts: modes[k].parts() };
    });
    for (const set of await recoverSets(model, solutions, extras, withElements)) {
      run.store(set);
      run.show(set);
      const place = { substep: 1, isLast: true, interval: [0, 1], span: [0, 1] } as const;
      const printed = dueItems(database.get(stepOptions).printed, "none", place);
      if (printed.length > 0) await run.printer(set, printed);
    }
  }
  if (gathers) database.update(campbellGathering, { loadSteps: loadStep, sets: run.storedSets });
}
