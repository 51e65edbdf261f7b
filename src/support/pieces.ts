import { sum } from "./lists.ts";

/** Bytes that follow one another, kept apart so that large ones need no copy. */
export type Pieces = readonly Uint8Array[];

export function lengthOf(pieces: Pieces): number {
  return sum(pieces.map((piece) => piece.length));
}

export function joined(pieces: Pieces): Uint8Array {
  const bytes = new Uint8Array(lengthOf(pieces));
  let offset = 0;
  for (const piece of pieces) {
    bytes.set(piece, offset);
    offset += piece.length;
  }
  return bytes;
}

/** In bytes. A shorter piece is copied more quickly than it is written on its own. */
const SMALL = 1 << 15;

export function withSmallOnesJoined(pieces: Pieces): Pieces {
  const runs: Uint8Array[][] = [];
  for (const piece of pieces) {
    const run = runs.at(-1);
    if (run && piece.length < SMALL && run[0].length < SMALL) run.push(piece);
    else runs.push([piece]);
  }
  return runs.map((run) => (run.length === 1 ? run[0] : joined(run)));
}
