/** Remembers how to undo the running command's changes, so that a failure leaves no trace. */
export class Journal {
  private steps: (() => void)[] = [];
  private paused = false;
  /** While it stays the same, no rollback can stop between two steps, so they may be made one. */
  epoch = 0;

  record(undo: () => void): void {
    if (!this.paused) this.steps.push(undo);
  }

  /** For bulk work whose caller has recorded one step that undoes it all. */
  unrecorded(work: () => void): void {
    const { paused } = this;
    this.paused = true;
    this.epoch++;
    try {
      work();
    } finally {
      this.paused = paused;
      this.epoch++;
    }
  }

  /** Keeps every change so far. */
  commit(): void {
    this.epoch++;
    if (this.steps.length > 0) this.steps = [];
  }

  /** A point that `rollback` can return to. */
  mark(): number {
    this.epoch++;
    return this.steps.length;
  }

  /** Undoes every change since the mark, or since the last commit. */
  rollback(mark = 0): void {
    this.unrecorded(() => {
      for (const undo of this.steps.splice(mark).reverse()) undo();
    });
  }
}
