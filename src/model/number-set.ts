import { withRoom } from "../support/growth.ts";

/** With fewer numbers than this for each member, reading all flags is quicker than sorting. */
const DENSE = 16;

/** A set of positive integers with constant-time membership and a cached ascending list. */
export class NumberSet {
  size = 0;
  /** Zero for an empty set. */
  highest = 0;
  /** Grows with every change. */
  revision = 0;
  private flags = new Uint8Array(0);
  /** Every member, and while `tidy` is false also repeats and former members, in any order. */
  private list: Int32Array = new Int32Array(0);
  private listed = 0;
  private tidy = true;

  has(number: number): boolean {
    return this.flags[number] === 1;
  }

  add(number: number): void {
    if (this.has(number)) return;
    this.flags = withRoom(this.flags, number + 1);
    this.flags[number] = 1;
    this.size++;
    this.revision++;
    this.list = withRoom(this.list, this.listed + 1);
    this.list[this.listed++] = number;
    if (number < this.highest) this.tidy = false;
    else this.highest = number;
  }

  delete(number: number): void {
    if (!this.has(number)) return;
    this.flags[number] = 0;
    this.size--;
    this.revision++;
    this.tidy = false;
    if (number === this.highest) this.highest = Math.max(0, this.flags.lastIndexOf(1, number));
  }

  replace(numbers: Int32Array): void {
    for (let k = 0; k < this.listed; k++) this.flags[this.list[k]] = 0;
    this.list = new Int32Array(numbers.length);
    this.size = 0;
    this.revision++;
    this.highest = 0;
    this.listed = 0;
    this.tidy = true;
    for (let k = 0; k < numbers.length; k++) this.add(numbers[k]);
  }

  /** Ascending. Later changes to the set leave the returned array as it is; do not write to it. */
  values(): Int32Array {
    if (!this.tidy) {
      this.list = this.highest < DENSE * this.listed ? this.fromFlags() : this.fromList();
      this.listed = this.size;
      this.tidy = true;
    }
    return this.list.subarray(0, this.listed);
  }

  /** The lowest member above `number`, or zero. */
  after(number: number): number {
    return number >= this.highest ? 0 : this.flags.indexOf(1, Math.max(number, 0) + 1);
  }

  /** The highest member below `number`, or zero. */
  before(number: number): number {
    return number <= 1 ? 0 : Math.max(0, this.flags.lastIndexOf(1, number - 1));
  }

  /** The lowest number from `start` on that is not a member. */
  firstGap(start: number): number {
    if (start > this.highest) return start;
    if (this.size === this.highest) return this.highest + 1;
    const gap = this.flags.indexOf(0, start);
    return gap < 0 ? this.flags.length : gap;
  }

  private fromFlags(): Int32Array {
    const { flags, highest } = this;
    const members = new Int32Array(this.size);
    for (let number = 0, count = 0; number <= highest; number++) {
      if (flags[number] === 1) members[count++] = number;
    }
    return members;
  }

  private fromList(): Int32Array {
    const sorted = this.list.slice(0, this.listed).sort();
    return sorted.filter((number, k) => this.has(number) && number !== sorted[k - 1]);
  }
}
