// A tree of bounding boxes. Its shape is found once; the boxes follow the items as they move.
import { indices, largest, smallest } from "../../support/lists.ts";
import type { Vec3 } from "../../support/vector.ts";

/** The lowest x, y and z, then the highest. */
export type Box = readonly number[];

interface Branch {
  box: Box;
  readonly item?: number;
  readonly halves?: readonly [Branch, Branch];
}

export function boxAround(points: readonly Vec3[], margin: number): Box {
  const box = [0, 0, 0, 0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    let [low, high] = [points[0][axis], points[0][axis]];
    for (const point of points) {
      low = Math.min(low, point[axis]);
      high = Math.max(high, point[axis]);
    }
    box[axis] = low - margin;
    box[axis + 3] = high + margin;
  }
  return box;
}

export class BoxTree {
  private readonly root: Branch;

  constructor(boxes: readonly Box[]) {
    this.root = split(indices(boxes.length), boxes);
    this.refit(boxes);
  }

  refit(boxes: readonly Box[], branch = this.root): Box {
    const { item, halves } = branch;
    if (!halves) {
      branch.box = boxes[item as number];
      return branch.box;
    }
    const [first, second] = halves.map((half) => this.refit(boxes, half));
    branch.box = first.map((value, k) => (k < 3 ? Math.min : Math.max)(value, second[k]));
    return branch.box;
  }

  /** False only if no item is within reach of the point. */
  reaches(point: Vec3, reach: number): boolean {
    return !(distanceTo(this.root.box, point) > reach);
  }

  /**
   * Visits the items within reach of a point, nearer boxes first.
   * @param visit Returns the reach that is left, which shrinks as the search finds better items.
   */
  search(point: Vec3, reach: number, visit: (item: number) => number, branch = this.root): number {
    if (distanceTo(branch.box, point) > reach) return reach;
    if (!branch.halves) return Math.min(reach, visit(branch.item as number));
    const [first, second] = branch.halves;
    const firstIsNearer = distanceTo(first.box, point) <= distanceTo(second.box, point);
    const left = this.search(point, reach, visit, firstIsNearer ? first : second);
    return this.search(point, left, visit, firstIsNearer ? second : first);
  }
}

function distanceTo(box: Box, point: Vec3): number {
  let squared = 0;
  for (let axis = 0; axis < 3; axis++) {
    const outside = Math.max(box[axis] - point[axis], point[axis] - box[axis + 3], 0);
    squared += outside * outside;
  }
  return Math.sqrt(squared);
}

/** Halves the items along the axis on which their centres spread most. */
function split(items: number[], boxes: readonly Box[]): Branch {
  if (items.length === 1) return { box: [], item: items[0] };
  const centre = (item: number, axis: number): number => boxes[item][axis] + boxes[item][axis + 3];
  const spreads = [0, 1, 2].map((axis) => {
    const centres = items.map((item) => centre(item, axis));
    return largest(centres) - smallest(centres);
  });
  const axis = Math.max(spreads.indexOf(largest(spreads)), 0);
  items.sort((a, b) => centre(a, axis) - centre(b, axis));
  const half = items.length >> 1;
  return { box: [], halves: [split(items.slice(0, half), boxes), split(items.slice(half), boxes)] };
}
