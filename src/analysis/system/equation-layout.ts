import type { EquationLayout } from "../../numerics/linear-solver.ts";
import { type Discretisation, groupAt } from "./discretisation.ts";
import type { Unknowns } from "./unknowns.ts";

/** What the free unknowns stand for. The solver's nodes are the points that have any. */
export function equationLayout(mesh: Discretisation, unknowns: Unknowns): EquationLayout {
  const nodeOfPoint = new Int32Array(mesh.coordinates.length / 3).fill(-1);
  const points: number[] = [];
  const nodes = unknowns.homes.subarray(unknowns.fixed).map((place) => {
    const point = mesh.placePoints[place];
    if (nodeOfPoint[point] < 0) nodeOfPoint[point] = points.push(point) - 1;
    return nodeOfPoint[point];
  });
  const coordinates = new Float64Array(3 * points.length);
  for (let k = 0; k < coordinates.length; k++) {
    coordinates[k] = mesh.coordinates[3 * points[Math.floor(k / 3)] + (k % 3)];
  }

  const edgeEnds = new Int32Array(2 * points.length).fill(-1);
  for (let element = 0; element < mesh.elements.length; element++) {
    const { corners, nodes: count, edges } = groupAt(mesh, element).topology;
    const nodeAt = (k: number): number => nodeOfPoint[mesh.points[mesh.pointStarts[element] + k]];
    for (let k = corners; k < count; k++) {
      const middle = nodeAt(k);
      if (edgeEnds[2 * middle] >= 0) continue;
      const [first, second] = edges[k - corners].map(nodeAt);
      if (middle < 0 || first < 0 || second < 0 || first === second) continue;
      edgeEnds[2 * middle] = first;
      edgeEnds[2 * middle + 1] = second;
    }
  }
  const directions = unknowns.codes.slice(unknowns.fixed);
  return {
    nodes,
    directions,
    coordinates,
    edgeEnds,
    axesOf: mesh.nodeAxes.size > 0 ? (node) => mesh.nodeAxes.get(points[node]) : undefined,
  };
}
