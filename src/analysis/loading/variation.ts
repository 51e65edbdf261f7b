// Finds the elements whose own loads do not stand still during a load step.
import type { SurfaceLoad } from "../../model/loads.ts";
import type { Quantity } from "../../support/quantity.ts";
import { indexIn } from "../results.ts";
import { groupAt } from "../system/discretisation.ts";
import { isThermal } from "../system/dof-codes.ts";
import { namesMaterial } from "./face-loads.ts";
import { isTable, type Loading } from "./loading.ts";

/** In rising order: what an element's loads depend on. */
export const CONSTANT = 0;
export const RAMPED = 1;
const WITH_TIME = 2;
export const WITH_SOLUTION = 3;

function hasTable({ values, secondValues }: SurfaceLoad): boolean {
  return values.some(isTable) || secondValues?.some(isTable) === true;
}

/** By element index. */
export function loadVariation(loading: Loading): Uint8Array {
  const { mesh, path } = loading;
  const { start, end } = path;
  const variation = new Uint8Array(mesh.elements.length);
  const hasTemperature = mesh.groups.map((group) => group.valueCodes.some(isThermal));
  const raise = (element: number, level: number): void => {
    if (element < 0) return;
    const possible = hasTemperature[mesh.groupOf[element]] ? WITH_SOLUTION : WITH_TIME;
    variation[element] = Math.max(variation[element], Math.min(level, possible));
  };
  const levelOf = (quantities: readonly (Quantity | undefined)[], changed: boolean): number => {
    if (quantities.some((quantity) => loading.dependsOn(quantity, "TEMP"))) return WITH_SOLUTION;
    const timed = quantities.some((quantity) => loading.dependsOn(quantity, "TIME"));
    if (timed) return WITH_TIME;
    return changed ? RAMPED : CONSTANT;
  };

  for (const [number, loads] of end.surface) {
    const quantities = loads.some(hasTable)
      ? loads.flatMap((load) => [...load.values, ...(load.secondValues ?? [])])
      : [];
    const level = levelOf(quantities, loads !== start.surface.get(number));
    const followsSurface = loads.some((load) => load.label === "RAD" || namesMaterial(load));
    raise(indexIn(mesh.elements, number), followsSurface ? WITH_SOLUTION : level);
  }

  const nodeLevels = new Uint8Array(mesh.coordinates.length / 3);
  for (const [loads, other] of [
    [end, start],
    [start, end],
  ]) {
    for (const [label, byElement] of loads.elementBody) {
      for (const [number, quantities] of byElement) {
        const changed = quantities !== other.elementBody.get(label)?.get(number);
        raise(indexIn(mesh.elements, number), levelOf(quantities, changed));
      }
    }
    for (const [label, byNode] of loads.nodalBody) {
      for (const [node, quantity] of byNode) {
        const level = levelOf([quantity], quantity !== other.nodalBody.get(label)?.get(node));
        const point = mesh.indexOfNode[node] ?? -1;
        if (point >= 0) nodeLevels[point] = Math.max(nodeLevels[point], level);
      }
    }
  }

  const labels = Object.keys({ ...start.uniformBody, ...end.uniformBody });
  const uniformLevel = labels.reduce((level, label) => {
    const quantity = end.uniformBody[label];
    return Math.max(level, levelOf([quantity], quantity !== start.uniformBody[label]));
  }, CONSTANT);
  for (let element = 0; element < variation.length; element++) {
    let level = uniformLevel;
    for (let k = groupAt(mesh, element).topology.nodes - 1; k >= 0; k--) {
      level = Math.max(level, nodeLevels[mesh.points[mesh.pointStarts[element] + k]] ?? CONSTANT);
    }
    raise(element, level);
  }
  return variation;
}

/** Whether any element load is a table, whose entries may change between load steps. */
export function hasElementTables({ path: { end } }: Loading): boolean {
  return (
    Object.values(end.uniformBody).some(isTable) ||
    end.nodalBody.some((byNode) => byNode.some(isTable)) ||
    end.elementBody.some((byElement) => byElement.some((values) => values.some(isTable))) ||
    end.surface.some((loads) => loads.some(hasTable))
  );
}
