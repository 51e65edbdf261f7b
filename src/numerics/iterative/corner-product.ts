// The product of galerkin.ts for the linear level of a solid whose nodes have the global axes.
// Each direction is then interpolated alike, so whole 3 by 3 blocks can be added to the corners.
import { bucketsOf } from "../buckets.ts";
import { addressOf } from "../kernels/arena.ts";
import { nodeFirsts } from "../layout.ts";
import type { EquationLayout } from "../linear-solver.ts";
import type { SparseMatrix } from "../sparse-matrix.ts";
import { symmetricSum } from "./block-rows.ts";
import type { GroupedMatrix } from "./grouped-matrix.ts";

export function suitsCornerProduct({ nodes, directions, axesOf }: EquationLayout): boolean {
  const isPlain = (direction: number, row: number): boolean =>
    direction < 3 && !axesOf?.(nodes[row]);
  return directions.includes(2) && directions.every(isPlain);
}

/** @param coarse The unknowns of `fine` that are at corners. */
export function cornerProduct(
  matrix: GroupedMatrix,
  fine: EquationLayout,
  coarse: EquationLayout,
): SparseMatrix {
  const cornerOfNode = new Int32Array(fine.coordinates.length / 3).fill(-1);
  const numbers = new Int32Array(3 * coarse.nodes.length).fill(-1);
  let count = 0;
  coarse.nodes.forEach((node, row) => {
    if (cornerOfNode[node] < 0) cornerOfNode[node] = count++;
    numbers[3 * cornerOfNode[node] + coarse.directions[row]] = row;
  });
  const ends = endsOfRows(fine, cornerOfNode, count);
  const firsts = nodeFirsts(fine);
  const endsOfNodes = new Int32Array(2 * (firsts.length - 1)).map(
    (_, k) => ends[2 * firsts[k >> 1] + (k & 1)],
  );
  const dependants = bucketsOf(endsOfNodes, count + 1);
  const { arena } = matrix;
  return arena.temporarily(() => {
    const corners = arena.record({
      matrix: matrix.rowReader(),
      directions: new Int32Array(fine.directions),
      ends,
      absent: count,
      firsts,
      dependantStarts: dependants.starts,
      dependants: dependants.items,
    });
    const addRow = (sum: number, corner: number): number =>
      arena.kernels.addCornerRow(sum, addressOf(corners), corner);
    return symmetricSum(
      { count, width: 3, numbers: numbers.subarray(0, 3 * count), addRow },
      arena,
    );
  });
}

/** For each row, two corners that each give it half of its value; `absent` for one that is held. */
function endsOfRows(
  { nodes, edgeEnds }: EquationLayout,
  cornerOfNode: Int32Array,
  absent: number,
): Int32Array {
  return new Int32Array(2 * nodes.length).map((_, k) => {
    const node = nodes[k >> 1];
    const corner = cornerOfNode[cornerOfNode[node] >= 0 ? node : edgeEnds[2 * node + (k & 1)]];
    return corner >= 0 ? corner : absent;
  });
}
