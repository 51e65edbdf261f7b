import { Fault } from "../support/fault.ts";
import type { Journal } from "../support/journal.ts";
import { NumberSet } from "./number-set.ts";

export const ENTITY_KINDS = ["node", "element", "keypoint", "line", "area", "volume"] as const;

export type EntityKind = (typeof ENTITY_KINDS)[number];

export type ReadonlyNumberSet = Omit<NumberSet, "add" | "delete" | "replace">;

/** What the tables of one model have in common. */
export interface TableContext {
  readonly journal: Journal;
  /** The highest number that an entity may have. */
  readonly numberLimit: number;
}

/** Which entities of one kind exist, and which of them are selected. */
export class EntityIndex {
  private readonly existing = new NumberSet();
  private readonly chosen = new NumberSet();
  /** The new entities since the last other change, which one step of the journal takes back. */
  private newcomers: { readonly epoch: number; readonly numbers: number[] } | undefined;

  constructor(
    readonly kind: EntityKind,
    private readonly context: TableContext,
  ) {}

  get defined(): ReadonlyNumberSet {
    return this.existing;
  }

  get selected(): ReadonlyNumberSet {
    return this.chosen;
  }

  /** Returns `number`, or throws if there is no such entity. */
  require(number: number): number {
    if (this.existing.has(number)) return number;
    throw new Fault(`undefined-${this.kind}`, `There is no ${this.kind} ${number}.`);
  }

  /** Enters a new entity, or selects an old one that is being redefined. */
  add(number: number): void {
    const { numberLimit } = this.context;
    if (!Number.isInteger(number) || number < 1 || number > numberLimit) {
      throw new Fault(
        "entity-number",
        `${number} cannot be the number of a ${this.kind}.`,
        `Numbers run from 1 to ${numberLimit}.`,
      );
    }
    this.change(number, true, true);
  }

  remove(number: number): void {
    this.change(number, false, false);
  }

  /** Makes these the selected entities. Numbers of entities that do not exist are passed over. */
  select(numbers: ArrayLike<number>): void {
    const before = this.chosen.values();
    this.record(() => this.chosen.replace(before));
    const kept = new Int32Array(numbers);
    let count = 0;
    for (let k = 0; k < kept.length; k++) if (this.existing.has(kept[k])) kept[count++] = kept[k];
    this.chosen.replace(kept.subarray(0, count));
  }

  setSelected(number: number, selected: boolean): void {
    if (this.existing.has(number)) this.change(number, true, selected);
  }

  private change(number: number, exists: boolean, selected: boolean): void {
    const existed = this.existing.has(number);
    const wasSelected = this.chosen.has(number);
    if (existed === exists && wasSelected === selected) return;
    if (existed) this.record(() => this.change(number, true, wasSelected));
    else this.recordNewcomer(number);
    if (exists) this.existing.add(number);
    else this.existing.delete(number);
    if (selected) this.chosen.add(number);
    else this.chosen.delete(number);
  }

  private record(undo: () => void): void {
    this.newcomers = undefined;
    this.context.journal.record(undo);
  }

  private recordNewcomer(number: number): void {
    const { epoch } = this.context.journal;
    if (this.newcomers?.epoch === epoch) {
      this.newcomers.numbers.push(number);
      return;
    }
    const numbers = [number];
    this.record(() => {
      for (const newcomer of numbers.reverse()) this.remove(newcomer);
    });
    this.newcomers = { epoch, numbers };
  }
}
