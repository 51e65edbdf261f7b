// The sparsity of the system's matrices, over all unknowns. Only the upper triangle is listed, and
// the prescribed unknowns come first, so the free equations are the tail of each array.

import type { SparsePattern } from "../../numerics/sparse-matrix.ts";
import { withRoom } from "../../support/growth.ts";
import { recycledIntegers } from "../../support/recycling.ts";
import type { Discretisation } from "./discretisation.ts";
import type { Unknowns } from "./unknowns.ts";

export interface Structure {
  readonly size: number;
  readonly fixed: number;
  readonly rowStarts: Int32Array;
  /** Each is an unknown less `fixed`, so that the free equations count from zero. */
  readonly columns: Int32Array;
  /** For each unknown: its block, a run of unknowns at one point whose rows are alike. */
  readonly blockOf: Int32Array;
  readonly free: SparsePattern;
}

/** Lists of numbers, end to end. */
class Lists {
  items: Int32Array = new Int32Array(1024);
  readonly starts = [0];
  length = 0;

  push(item: number): void {
    if (this.length === this.items.length) this.items = withRoom(this.items, this.length + 1);
    this.items[this.length++] = item;
  }

  /** Ends a list. */
  close(): void {
    this.starts.push(this.length);
  }
}

function findBlocks(mesh: Discretisation, { homes, fixed }: Unknowns): Int32Array {
  const blockOf = new Int32Array(homes.length);
  for (let k = 1; k < homes.length; k++) {
    const samePoint = mesh.placePoints[homes[k]] === mesh.placePoints[homes[k - 1]];
    blockOf[k] = blockOf[k - 1] + (samePoint && k !== fixed ? 0 : 1);
  }
  return blockOf;
}

/** The blocks that each element, and each further set of places, joins. */
function findCliques(
  mesh: Discretisation,
  unknowns: Unknowns,
  blockOf: Int32Array,
  further: readonly ArrayLike<number>[],
): Lists {
  const cliques = new Lists();
  const lastClique = new Int32Array(blockOf.length);
  const enter = (unknown: number): void => {
    const block = blockOf[unknown];
    if (lastClique[block] !== cliques.starts.length) cliques.push(block);
    lastClique[block] = cliques.starts.length;
  };
  const addClique = (places: ArrayLike<number>, start: number, end: number): void => {
    for (let k = start; k < end; k++) {
      const unknown = unknowns.direct[places[k]];
      if (unknown >= 0) enter(unknown);
      else for (const [term] of unknowns.globalTerms(places[k])) enter(term);
    }
    cliques.close();
  };
  for (let element = 0; element < mesh.elements.length; element++) {
    addClique(mesh.places, mesh.placeStarts[element], mesh.placeStarts[element + 1]);
  }
  for (const places of further) addClique(places, 0, places.length);
  return cliques;
}

/** For each block: the later blocks that share a clique with it, ascending. */
function findNeighbours({ items, starts, length }: Lists, blockCount: number): Lists {
  const memberStarts = new Int32Array(blockCount + 2);
  for (let k = 0; k < length; k++) memberStarts[items[k] + 2]++;
  for (let block = 0; block < blockCount; block++)
    memberStarts[block + 2] += memberStarts[block + 1];
  const memberships = new Int32Array(length);
  for (let clique = 0; clique + 1 < starts.length; clique++) {
    for (let k = starts[clique]; k < starts[clique + 1]; k++) {
      memberships[memberStarts[items[k] + 1]++] = clique;
    }
  }

  const neighbours = new Lists();
  const lastSeenFrom = new Int32Array(blockCount).fill(-1);
  for (let block = 0; block < blockCount; block++) {
    for (let m = memberStarts[block]; m < memberStarts[block + 1]; m++) {
      for (let k = starts[memberships[m]]; k < starts[memberships[m] + 1]; k++) {
        const other = items[k];
        if (other > block && lastSeenFrom[other] !== block) neighbours.push(other);
        lastSeenFrom[other] = block;
      }
    }
    neighbours.items.subarray(neighbours.starts[block], neighbours.length).sort();
    neighbours.close();
  }
  return neighbours;
}

/** @param further Sets of places that are joined by something other than an element. */
export function buildStructure(
  mesh: Discretisation,
  unknowns: Unknowns,
  further: readonly ArrayLike<number>[] = [],
): Structure {
  const { count: size, fixed } = unknowns;
  const blockOf = findBlocks(mesh, unknowns);
  const blockCount = size === 0 ? 0 : blockOf[size - 1] + 1;
  const firstOf = new Int32Array(blockCount + 1);
  for (let unknown = 0; unknown < size; unknown++) firstOf[blockOf[unknown] + 1] = unknown + 1;
  const { items, starts } = findNeighbours(
    findCliques(mesh, unknowns, blockOf, further),
    blockCount,
  );

  const rowStarts = new Int32Array(size + 1);
  for (let block = 0; block < blockCount; block++) {
    let beyond = 0;
    for (let k = starts[block]; k < starts[block + 1]; k++) {
      beyond += firstOf[items[k] + 1] - firstOf[items[k]];
    }
    for (let row = firstOf[block]; row < firstOf[block + 1]; row++) {
      rowStarts[row + 1] = rowStarts[row] + firstOf[block + 1] - row + beyond;
    }
  }
  const columns = recycledIntegers(rowStarts[size]);
  for (let row = 0, entry = 0; row < size; row++) {
    const block = blockOf[row];
    if (row > firstOf[block]) {
      // The row is the tail of the one before it.
      for (let from = rowStarts[row - 1] + 1; from < rowStarts[row]; from++) {
        columns[entry++] = columns[from];
      }
      continue;
    }
    for (let column = row; column < firstOf[block + 1]; column++) columns[entry++] = column - fixed;
    for (let k = starts[block]; k < starts[block + 1]; k++) {
      const other = items[k];
      for (let column = firstOf[other]; column < firstOf[other + 1]; column++) {
        columns[entry++] = column - fixed;
      }
    }
  }

  const offset = rowStarts[fixed];
  const free = {
    size: size - fixed,
    rowStarts: rowStarts.subarray(fixed).map((start) => start - offset),
    columns: columns.subarray(offset),
    runs: firstOf.filter((first) => first >= fixed).map((first) => first - fixed),
  };
  return { size, fixed, rowStarts, columns, blockOf, free };
}
