// C -= A Bᵀ on a packed triangle, in tiles of four columns that stay in registers (Goto's scheme).
import {
  address,
  columnAddress,
  LANES,
  multiplyAdd,
  subtractLanesAt,
  subtractVectorAt,
} from "./memory";
import { Real } from "./real";

/** The rows of a tile fill two vectors. */
const TILE_ROWS = 2 * LANES;
/** Rows of A that are used together, so that they stay in the second-level cache. */
const ROW_BLOCK = 256;

/**
 * Copies `count` columns of `rows` entries into tiles. The first two columns are
 * `stride` apart, and each later gap is `shrink` less. The last tile's spare rows hold whatever
 * follows the column: products with them are never stored.
 */
export function pack(
  target: i32,
  source: i32,
  rows: i32,
  count: i32,
  stride: i32,
  shrink: i32,
): void {
  let to = address(target);
  for (let row = 0; row < rows; row += TILE_ROWS) {
    let from = address(source + row);
    let gap = address(stride);
    for (let column = 0; column < count; column++) {
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
      to += 32;
      from += gap;
      gap -= address(shrink);
    }
  }
}

/** Updates strip `part`, `width` wide, of the first `columns`; A and B come from `pack`. */
export function updateStrip(
  part: i32,
  width: i32,
  columns: i32,
  triangle: i32,
  order: i32,
  a: i32,
  b: i32,
  depth: i32,
): void {
  const first = part * width;
  const end = min(first + width, columns);
  for (let block = first; block < order; block += ROW_BLOCK) {
    const blockEnd = min(block + ROW_BLOCK, order);
    for (let column = first; column < end; column += 4) {
      const diagonal = column & -TILE_ROWS;
      const tileOfB = address(b + diagonal * depth + column - diagonal);
      for (let row = max(block, diagonal); row < blockEnd; row += TILE_ROWS) {
        updateTile(triangle, order, row, column, address(a + row * depth), tileOfB, depth);
      }
    }
  }
}

function updateTile(
  triangle: i32,
  order: i32,
  row: i32,
  column: i32,
  a: usize,
  b: usize,
  depth: i32,
): void {
  let top0 = v128.splat<Real>(0);
  let top1 = top0;
  let top2 = top0;
  let top3 = top0;
  let bottom0 = top0;
  let bottom1 = top0;
  let bottom2 = top0;
  let bottom3 = top0;
  const end = a + 32 * (depth as usize);
  do {
    const top = v128.load(a);
    const bottom = v128.load(a, 16);
    let factor = v128.load_splat<Real>(b);
    top0 = multiplyAdd(top0, top, factor);
    bottom0 = multiplyAdd(bottom0, bottom, factor);
    factor = v128.load_splat<Real>(b, sizeof<Real>());
    top1 = multiplyAdd(top1, top, factor);
    bottom1 = multiplyAdd(bottom1, bottom, factor);
    factor = v128.load_splat<Real>(b, 2 * sizeof<Real>());
    top2 = multiplyAdd(top2, top, factor);
    bottom2 = multiplyAdd(bottom2, bottom, factor);
    factor = v128.load_splat<Real>(b, 3 * sizeof<Real>());
    top3 = multiplyAdd(top3, top, factor);
    bottom3 = multiplyAdd(bottom3, bottom, factor);
    a += 32;
    b += 32;
  } while (a !== end);

  const c0 = columnAddress(triangle, order, column) + address(row);
  const c1 = c0 + address(order - column - 1);
  const c2 = c1 + address(order - column - 2);
  const c3 = c2 + address(order - column - 3);
  if (row > column && row + TILE_ROWS <= order) {
    subtractAll(c0, top0, bottom0);
    subtractAll(c1, top1, bottom1);
    subtractAll(c2, top2, bottom2);
    subtractAll(c3, top3, bottom3);
  } else {
    // With a call here, V8 would save the sums to the stack in every step of the loop above.
    inline.always(subtractSome(c0, top0, bottom0, column - row, order - row));
    inline.always(subtractSome(c1, top1, bottom1, column - row + 1, order - row));
    inline.always(subtractSome(c2, top2, bottom2, column - row + 2, order - row));
    inline.always(subtractSome(c3, top3, bottom3, column - row + 3, order - row));
  }
}

function subtractAll(target: usize, top: v128, bottom: v128): void {
  subtractVectorAt(target, top);
  subtractVectorAt(target + 16, bottom);
}

/** For a tile that crosses the diagonal or the last row. */
function subtractSome(target: usize, top: v128, bottom: v128, from: i32, to: i32): void {
  inline.always(subtractLanesAt(target, top, from, to));
  inline.always(subtractLanesAt(target + 16, bottom, from - LANES, to - LANES));
}
