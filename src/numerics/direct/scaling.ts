import { Fault } from "../../support/fault.ts";
import { diagonalOf, type SparseMatrix } from "../sparse-matrix.ts";

const MOST_SWEEPS = 20;
/** How many couplings away from a firm unknown its scale is carried. */
const LONGEST_CHAIN = 4;
/** Scaled entries up to this size, and down to its inverse, count as being near 1. */
const NEAR = 4;
/** A diagonal below this share of the median gives no scale to a constraint on its unknown. */
const FIRM = 1e-3;
/** Nor does a coefficient below this share of the constraint's largest. */
const SIGNIFICANT = 1e-6;

/** Enough for the square root of any double. A table is far quicker than `**`. */
const MOST_HALVINGS = 540;
const POWERS_OF_TWO = new Float64Array(2 * MOST_HALVINGS + 1).map(
  (_, k) => 2 ** (k - MOST_HALVINGS),
);

/**
 * Powers of two s that bring the largest entry in each row of diag(s) A diag(s) near 1, whatever
 * the units of the unknowns. They start from the diagonal, which suffices for a definite matrix,
 * and go on by Ruiz's iteration. An unsymmetric pair of entries counts as its geometric mean.
 */
export function equilibrate(matrix: SparseMatrix): Float64Array {
  const diagonal = diagonalOf(matrix).map(Math.abs);
  const scales = diagonal.map(balancing);
  const isBalanced = (largest: number): boolean =>
    largest === 0 || (largest > 1 / NEAR && largest < NEAR);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const largest = scaledRowMaxima(matrix, scales);
    if (largest.every(isBalanced) && (sweep > 0 || !diagonal.includes(0))) break;
    if (sweep === 0) scaleConstraints(matrix, diagonal, scales);
    else for (let row = 0; row < scales.length; row++) scales[row] *= balancing(largest[row]);
  }
  return scales;
}

/** Calls `visit` from both ends of each coupling that touches a row which is not settled. */
function forEachCoupling(
  { pattern, upper, lower }: SparseMatrix,
  isSettled: Uint8Array,
  visit: (row: number, other: number, size: number) => void,
): void {
  const { size, rowStarts, columns } = pattern;
  for (let row = 0; row < size; row++) {
    for (let entry = rowStarts[row] + 1; entry < rowStarts[row + 1]; entry++) {
      if (isSettled[row] && isSettled[columns[entry]]) continue;
      const mean = lower
        ? Math.sqrt(Math.abs(upper[entry] * lower[entry]))
        : Math.abs(upper[entry]);
      if (mean === 0) continue;
      visit(row, columns[entry], mean);
      visit(columns[entry], row, mean);
    }
  }
}

/**
 * A row whose diagonal is zero or is dwarfed by most of its entries, such as that of a Lagrange
 * multiplier, takes its scale from the firm unknowns that it ties, and leaves theirs alone. The
 * other unknowns that it ties, such as rotations with only a stress stiffness, then adapt to it.
 */
function scaleConstraints(
  matrix: SparseMatrix,
  diagonal: Float64Array,
  scales: Float64Array,
): void {
  const votes = diagonal.map((value) => (value === 0 ? Infinity : 0));
  const coefficients = new Float64Array(scales.length);
  forEachCoupling(matrix, new Uint8Array(scales.length), (row, other, size) => {
    coefficients[row] = Math.max(coefficients[row], size);
    if (diagonal[other] > 0) votes[row] += size * scales[row] * scales[other] > NEAR ? 1 : -1;
  });
  const ordinary = diagonal.filter((_, row) => votes[row] <= 0).sort();
  const firm = FIRM * (ordinary[ordinary.length >> 1] ?? 0);
  const isSettled = new Uint8Array(scales.length).map((_, row) =>
    votes[row] <= 0 && diagonal[row] >= firm ? 1 : 0,
  );
  for (let sweep = 0, hasSpread = true; hasSpread && sweep < LONGEST_CHAIN; sweep++) {
    const largest = new Float64Array(scales.length);
    forEachCoupling(matrix, isSettled, (row, other, size) => {
      if (isSettled[row] || !isSettled[other] || size < SIGNIFICANT * coefficients[row]) return;
      largest[row] = Math.max(largest[row], size * scales[other]);
    });
    hasSpread = largest.some((value) => value > 0);
    for (let row = 0; row < scales.length; row++) {
      if (largest[row] === 0) continue;
      scales[row] = balancing(Math.max(largest[row] ** 2, diagonal[row]));
      isSettled[row] = 1;
    }
  }
}

function balancing(entry: number): number {
  return entry === 0
    ? 1
    : (POWERS_OF_TWO[MOST_HALVINGS - Math.round(Math.log2(Math.abs(entry)) / 2)] ?? Number.NaN);
}

function scaledRowMaxima(
  { pattern, upper, lower }: SparseMatrix,
  scales: Float64Array,
): Float64Array {
  const { size, rowStarts, columns } = pattern;
  const largest = new Float64Array(size);
  let total = 0;
  for (let row = 0; row < size; row++) {
    const start = rowStarts[row];
    const end = rowStarts[row + 1];
    let inRow = Math.max(largest[row], Math.abs(upper[start]) * scales[row] ** 2);
    for (let entry = start + 1; entry < end; entry++) {
      const column = columns[entry];
      const mean = lower
        ? Math.sqrt(Math.abs(upper[entry] * lower[entry]))
        : Math.abs(upper[entry]);
      const scaled = mean * scales[row] * scales[column];
      total += scaled;
      if (scaled > inRow) inRow = scaled;
      if (scaled > largest[column]) largest[column] = scaled;
    }
    largest[row] = inRow;
    total += inRow;
  }
  if (!Number.isFinite(total)) throw notFinite("matrix");
  return largest;
}

export function notFinite(what: string): Fault {
  return new Fault(
    "not-finite",
    `The ${what} of the equations holds a value that is infinite or not a number.`,
    "Look for a material property, section or load that is zero, missing or far out of range.",
  );
}
