// The results of a substep of a static or transient analysis.

import { fieldSize } from "../../elements/output.ts";
import { recycledReals } from "../../support/recycling.ts";
import { indexIn, type ResultMesh, type ResultSet, type SetHeading } from "../results.ts";
import type { Instant } from "../state.ts";
import type { Balance } from "../stepping/balance.ts";
import type { ElementForces } from "../stepping/element-forces.ts";
import type { Equilibrium } from "../stepping/equilibrium.ts";
import { visitElements } from "../system/assembly.ts";
import type { ElementCell } from "../system/element-cell.ts";
import { interactionView } from "../system/interaction-view.ts";
import { addNodalForces, recordOf, resultMesh } from "./result-mesh.ts";

/** xᵀ A x, for the leading size by size matrix in a buffer. */
export function quadraticForm(matrix: Float64Array, x: Float64Array, size: number): number {
  let total = 0;
  for (let row = 0; row < size; row++) {
    let inRow = 0;
    for (let column = 0; column < size; column++) inRow += matrix[row * size + column] * x[column];
    total += x[row] * inRow;
  }
  return total;
}

/**
 * A dead element keeps only what does not depend on the solution, such as its volume.
 * @param isEvaluated Whether the kernel's last work was to evaluate the cell as it stands.
 */
export function writeKernelOutput(
  cell: ElementCell,
  record: Float64Array,
  isEvaluated = false,
): void {
  const { kernel } = cell.group;
  if (isEvaluated && kernel.outputEvaluated) kernel.outputEvaluated(cell, record);
  else kernel.output(cell, record);
  if (!cell.dead) return;
  for (const field of Object.values(kernel.layout.fields)) {
    if (!field.fixed) record.fill(0, field.offset, field.offset + fieldSize(field));
  }
}

function writeForces(forces: ElementForces, stored: ResultMesh, record: Float64Array): void {
  const { cell, force, load } = forces.workspace;
  const { fields } = stored.groups[stored.groupOfElement[cell.index]].layout;
  addNodalForces(cell, force, 1, record, fields.nodalForce);
  addNodalForces(cell, load, -1, record, fields.nodalForce);
  if (forces.damping) {
    addNodalForces(cell, forces.dampingForce, 1, record, fields.nodalForce);
    addNodalForces(cell, forces.dampingForce, 1, record, fields.dampingForce);
  }
  if (forces.mass) {
    addNodalForces(cell, forces.inertiaForce, 1, record, fields.nodalForce);
    addNodalForces(cell, forces.inertiaForce, 1, record, fields.inertiaForce);
    record[fields.kineticEnergy.offset] =
      quadraticForm(forces.mass, cell.rates, cell.group.size) / 2;
  }
}

async function elementValues(
  { forces, loading }: Equilibrium,
  stored: ResultMesh,
  instant: Instant,
  accelerations: Float64Array,
): Promise<Float64Array> {
  const { mesh } = loading;
  const values = recycledReals(stored.recordStarts[mesh.elements.length]);
  await visitElements(forces.workspace, mesh.elementOrder, "Finding element results", (element) => {
    const record = recordOf(stored, values, element);
    forces.evaluate(element, instant, accelerations, false);
    writeForces(forces, stored, record);
    writeKernelOutput(forces.workspace.cell, record, true);
  });
  mesh.interactions.forEach((interaction, index) => {
    const record = (element: number): Float64Array =>
      recordOf(stored, values, indexIn(mesh.elements, element));
    interaction.output?.(interactionView(loading, index, instant), record);
  });
  return values;
}

/** Call it on a converged substep, before the commit, with the balance that was found last. */
export async function substepResults(
  equilibrium: Equilibrium,
  balance: Balance,
  heading: SetHeading,
  withElements: boolean,
): Promise<ResultSet> {
  const { mesh, unknowns } = equilibrium.system;
  const { trajectory } = equilibrium;
  const transient = heading.analysis === "transient";
  const stored = resultMesh(mesh, transient ? "dynamic" : "none");
  const motion = trajectory.kinematics();
  const accelerations = unknowns.expand(motion.accelerations);
  const instant = trajectory.instant(motion.velocities);
  const atNodes = (byPlace: Float64Array): Float64Array => byPlace.subarray(0, mesh.active.length);
  const moves = transient && mesh.dofs.some((dof) => /^(U|ROT)/.test(dof));
  return {
    heading,
    mesh: stored,
    reactionPlaces: unknowns.supports,
    real: {
      nodal: atNodes(unknowns.expand(motion.values)),
      reactions: balance.reactions(unknowns.supports.length),
      ...(moves && { velocities: atNodes(instant.rates), accelerations: atNodes(accelerations) }),
      ...(withElements && {
        elementValues: await elementValues(equilibrium, stored, instant, accelerations),
      }),
    },
  };
}
