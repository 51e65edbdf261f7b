// A model that looks free to move may only have parts whose moduli drown the rest. It is solved
// again with those capped, and that solution stands if the parts still act as rigid.
import { findModulusCap, isCapped } from "../../materials/modulus-cap.ts";
import { attributeTables } from "../../model/attributes.ts";
import { Fault } from "../../support/fault.ts";
import { distinct } from "../../support/lists.ts";
import { kernelRecord } from "../linear/linear-output.ts";
import type { Run } from "../run.ts";
import type { Equilibrium } from "./equilibrium.ts";
import { shortNumber } from "./failure.ts";

/** Of the strain energy. A part that holds less adds as little to the flexibility. */
const RIGID_SHARE = 1e-4;

/** Runs `solve`, and if that finds a first static load step singular, once more under a cap. */
export async function withRigidParts(run: Run, solve: () => Promise<void>): Promise<void> {
  try {
    await solve();
  } catch (error) {
    const isSingular = error instanceof Fault && error.code === "unconstrained";
    const isFresh = run.type === "static" && !run.last && run.modulusCap === undefined;
    const materials = run.system?.mesh.groups.flatMap(({ material }) => material ?? []) ?? [];
    const cap = isSingular && isFresh ? findModulusCap(materials) : undefined;
    if (cap === undefined) throw error;
    run.modulusCap = cap;
    await solve().catch((second: unknown) => {
      run.modulusCap = undefined;
      throw second;
    });
  }
}

/** Call it on each converged substep. */
export function reviewRigidParts(run: Run, { system, forces, trajectory }: Equilibrium): void {
  const { modulusCap: cap, environment } = run;
  if (cap === undefined) return;
  const { model } = environment;
  const { materials } = model.get(attributeTables);
  const { workspace } = forces;
  const instant = trajectory.instant();
  const capped: number[] = [];
  let [inCapped, inAll] = [0, 0];
  system.mesh.elements.forEach((element, index) => {
    workspace.enter(index, instant);
    const field = workspace.cell.group.kernel.layout.fields.strainEnergy;
    const energy = field ? Math.abs(kernelRecord(workspace.cell)[field.offset]) : 0;
    const material = model.elements.attribute(element, "material");
    inAll += energy;
    if (!isCapped(materials.get(material), cap)) return;
    inCapped += energy;
    capped.push(material);
  });
  const named = `material ${distinct(capped).join(" and ")}`;
  if (inCapped > RIGID_SHARE * inAll) {
    throw new Fault(
      "too-stiff",
      `The modulus of ${named} is so large that the stiffness of the rest is lost in rounding.`,
      "A modulus 1e5 times that of its neighbours is rigid enough. CERIG and MPC184 are exact.",
    );
  }
  run.warnOnce(
    "too-stiff",
    `The modulus of ${named} drowns the rest in rounding, so it is taken as ${shortNumber(cap)}.`,
    "It still acts as rigid, holding less than 0.01% of the strain energy. Its own strains mean nothing.",
  );
}
