// One element as it travels between threads: a header, then its cell's numbers on the way out, and
// its response on the way back.
import type { Cell, Response } from "../../elements/kernel.ts";
import type { Group } from "../system/groups.ts";

/** The entries of the header. */
export const HEADER = {
  status: 0,
  group: 1,
  number: 2,
  hasInertia: 3,
  hasAxes: 4,
  axes: 5,
} as const;
const HEADER_LENGTH = HEADER.axes + 9;

/** What the status says of the numbers that follow. */
export const EMPTY = 0;
export const ASKED = 1;
export const ANSWERED = 2;
export const REFUSED = 3;

/** Copies `count` numbers of an array, from `from` on, to or from the next part of a parcel. */
export type Move = (array: Float64Array, count: number, from?: number) => void;

export class ParcelCursor {
  private at = 0;

  constructor(readonly numbers: Float64Array) {}

  open(parcel: number): void {
    this.at = parcel + HEADER_LENGTH;
  }

  // The methods of a typed array are slow on memory that threads share.
  readonly write: Move = (array, count, from = 0) => {
    const { numbers, at } = this;
    for (let k = 0; k < count; k++) numbers[at + k] = array[from + k];
    this.at += count;
  };

  readonly read: Move = (array, count, from = 0) => {
    const { numbers, at } = this;
    for (let k = 0; k < count; k++) array[from + k] = numbers[at + k];
    this.at += count;
  };
}

export function moveCell(
  { type, size, bodyPositions, kernel }: Group,
  cell: Cell,
  move: Move,
): void {
  move(cell.coordinates, 3 * type.nodeCount);
  move(cell.values, size);
  move(cell.previousValues, size);
  move(cell.rates, size);
  move(cell.temperatures, bodyPositions.length);
  move(cell.previousTemperatures, bodyPositions.length);
  move(cell.committed, kernel.stateSize, cell.stateOffset);
  move(cell.trial, kernel.stateSize, cell.stateOffset);
}

const flags = new Float64Array(4);

export function moveResponse(
  { size, kernel }: Group,
  cell: Cell,
  response: Response,
  move: Move,
): void {
  flags[0] = response.plasticIncrement;
  flags[1] = response.creepRatio;
  flags[2] = response.creepError;
  flags[3] = Number(response.statusChanged);
  move(flags, flags.length);
  response.plasticIncrement = flags[0];
  response.creepRatio = flags[1];
  response.creepError = flags[2];
  response.statusChanged = flags[3] === 1;
  move(response.force, size);
  move(response.load, size);
  move(cell.trial, kernel.stateSize, cell.stateOffset);
  if (response.tangent) move(response.tangent, size * size);
}

/** Enough for either direction. */
export function parcelLength({ type, size, bodyPositions, kernel }: Group): number {
  const cell = 3 * (type.nodeCount + size) + 2 * (bodyPositions.length + kernel.stateSize);
  return HEADER_LENGTH + flags.length + cell + size * size;
}
