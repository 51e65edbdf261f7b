// The owner's side of one pass over some elements: it sends cells ahead, and hands the responses
// that helpers found to the workspace. Sums are still formed in the order of the elements, so the
// results do not depend on who evaluated what.

import type { Response } from "../../elements/kernel.ts";
import type { Instant } from "../state.ts";
import { groupAt } from "../system/discretisation.ts";
import { ElementCell } from "../system/element-cell.ts";
import type { Group } from "../system/groups.ts";
import type { Foresight, Workspace } from "../system/workspace.ts";
import { BATCH_SIZE, type BatchRing } from "./batch-ring.ts";
import {
  ANSWERED,
  ASKED,
  EMPTY,
  HEADER,
  moveCell,
  moveResponse,
  ParcelCursor,
  REFUSED,
} from "./parcel.ts";

export interface Work {
  readonly workspace: Workspace;
  readonly elements: Int32Array;
  readonly instant: Instant;
  readonly withTangent: boolean;
}

export class Relay implements Foresight {
  /** One past the number of its last batch. */
  readonly end: number;
  private readonly scout: ElementCell;
  private readonly cursor: ParcelCursor;
  /** The batches from the first of these up to the second are on offer. */
  private collected: number;
  private offered: number;
  private isHelped = false;
  /** Of the element that the workspace is at, if a helper had it. */
  private parcel: number | undefined;

  /**
   * @param groups The number among the helpers' groups of each that they can evaluate.
   * @param first The number of its first batch.
   */
  constructor(
    private readonly ring: BatchRing,
    private readonly groups: Map<Group, number>,
    private readonly work: Work,
    private readonly first: number,
  ) {
    const { loading, cell } = work.workspace;
    this.end = first + Math.ceil(work.elements.length / BATCH_SIZE);
    this.scout = new ElementCell(loading);
    this.scout.inertiaFields = cell.inertiaFields;
    this.cursor = new ParcelCursor(ring.memory.numbers);
    this.collected = first;
    this.offered = first;
  }

  /** Call it before each element in turn, from the start of any batch on. */
  moveTo(position: number, sendsAhead: boolean): void {
    const batch = this.first + Math.floor(position / BATCH_SIZE);
    const member = position % BATCH_SIZE;
    if (member === 0) {
      const wasOffered = batch < this.offered;
      if (!wasOffered) [this.collected, this.offered] = [batch + 1, batch + 1];
      const limit = sendsAhead ? Math.min(this.end, batch + this.ring.slots) : 0;
      while (this.offered < limit) this.offerNext();
      this.isHelped = wasOffered && this.ring.collect(this.collected++);
    }
    this.parcel = this.isHelped ? this.ring.placeOf(batch, member) : undefined;
  }

  respond(cell: ElementCell, response: Response): void {
    const { parcel, cursor } = this;
    const status = parcel === undefined ? EMPTY : cursor.numbers[parcel + HEADER.status];
    if (
      parcel !== undefined &&
      status === ANSWERED &&
      (this.work.withTangent || !response.tangent)
    ) {
      cursor.open(parcel);
      moveResponse(cell.group, cell, response, cursor.read);
      return;
    }
    cell.group.kernel.evaluate(cell, response);
    // It did not break down, so its kernel needs something that helpers lack.
    if (status === REFUSED) this.groups.delete(cell.group);
  }

  close(): void {
    this.ring.withdraw(this.end);
    while (this.collected < this.offered) this.ring.collect(this.collected++);
  }

  private offerNext(): void {
    const { ring, offered: batch } = this;
    for (let member = 0; member < BATCH_SIZE; member++) {
      const position = (batch - this.first) * BATCH_SIZE + member;
      const parcel = ring.placeOf(batch, member);
      const isPacked =
        position < this.work.elements.length && this.pack(this.work.elements[position], parcel);
      ring.memory.numbers[parcel + HEADER.status] = isPacked ? ASKED : EMPTY;
    }
    ring.offer(this.offered++);
  }

  /** False for an element that needs more than a parcel holds. */
  private pack(element: number, parcel: number): boolean {
    const { scout: cell, cursor } = this;
    const { numbers } = cursor;
    const group = this.groups.get(groupAt(cell.loading.mesh, element));
    if (group === undefined) return false;
    cell.enter(element, this.work.instant);
    if (cell.dead || cell.initialState || cell.faceLoads.length + cell.directedPressures.length > 0)
      return false;
    numbers[parcel + HEADER.group] = group;
    numbers[parcel + HEADER.number] = cell.number;
    numbers[parcel + HEADER.hasInertia] = Number(cell.inertia !== undefined);
    numbers[parcel + HEADER.hasAxes] = Number(cell.axes !== undefined);
    if (cell.axes) numbers.set(cell.axes.flat(), parcel + HEADER.axes);
    cursor.open(parcel);
    moveCell(cell.group, cell, cursor.write);
    return true;
  }
}
