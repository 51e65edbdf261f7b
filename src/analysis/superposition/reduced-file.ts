// job.rdsp and job.rfrq: results files whose sets hold the coordinates of a reduced solution.
import { entryOf } from "../../support/lists.ts";
import type { Frequency } from "../options.ts";
import { stepOptions } from "../options.ts";
import { dueItems, type SubstepPlace } from "../recovery/output-control.ts";
import { resultMesh } from "../recovery/result-mesh.ts";
import { ResultWriter } from "../result-file.ts";
import { withNodalValues } from "../result-values.ts";
import type { ResultMesh, ResultValues } from "../results.ts";
import type { Run } from "../run.ts";
import type { ReducedSystem } from "./reduced-system.ts";

/** Those of the shapes, then those of the bases. */
export type Coordinates = Omit<ResultValues, "reactions">;

const writers = new WeakMap<Run, ResultWriter>();
const meshes = new WeakMap<ReducedSystem, ResultMesh>();

export function reducedPath({ type, environment }: Run): string {
  return `${environment.jobName}.${type === "harmonic" ? "rfrq" : "rdsp"}`;
}

function meshWithShapes(system: ReducedSystem): ResultMesh {
  const { mesh, unknowns } = system.model.system;
  return entryOf(meshes, system, () => ({
    ...resultMesh(mesh, "none"),
    shapes: [...system.shapes, ...system.bases.map(({ shape }) => shape)].map((shape) =>
      unknowns.expand(shape),
    ),
  }));
}

/**
 * Stores and prints one substep, as OUTRES and OUTPR ask.
 * @param usual How often substeps are stored without OUTRES.
 */
export async function recordCoordinates(
  system: ReducedSystem,
  place: SubstepPlace,
  usual: Frequency,
  [real, imaginary]: readonly Coordinates[],
): Promise<void> {
  const { run } = system.model;
  const { files, model } = run.environment;
  const { stored, printed } = model.get(stepOptions);
  const reactions = new Float64Array(0);
  const set = {
    heading: {
      analysis: run.type,
      loadStep: run.loadStep + 1,
      substep: place.substep,
      time: place.interval[1],
      iterations: ++run.storedSets,
    },
    mesh: meshWithShapes(system),
    reactionPlaces: new Int32Array(0),
    real: { ...real, reactions },
    imaginary: imaginary && { ...imaginary, reactions },
  };
  const writer = entryOf(writers, run, () => {
    // OUTRES may ask for no set at all, and an earlier solution's must not pass for this one's.
    files.remove(reducedPath(run));
    return new ResultWriter(files, reducedPath(run));
  });
  if (dueItems(stored, usual, place).includes("NSOL")) writer.append(set);
  if (dueItems(printed, "none", place).includes("NSOL"))
    await run.printer(withNodalValues(set), ["NSOL"]);
}
