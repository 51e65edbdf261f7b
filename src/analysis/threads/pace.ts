/** Helpers are used only while they save this share of the time: other work may need the cores. */
const WORTHWHILE = 0.2;
/** One round in this many tries the way that seems the slower. */
const TRIAL_INTERVAL = 12;
/** The weight of a new measurement in a running mean. */
const WEIGHT = 0.4;

/** Compares the time that an element takes with helpers and without, round after round. */
export class Pace {
  private readonly times = new Map<boolean, number>();
  private rounds = 0;

  /** Whether the next round is to have helpers. */
  choose(): boolean {
    const [alone, helped] = [this.times.get(false), this.times.get(true)];
    if (helped === undefined || alone === undefined) return helped === undefined;
    const pays = helped < (1 - WORTHWHILE) * alone;
    return ++this.rounds % TRIAL_INTERVAL === 0 ? !pays : pays;
  }

  record(isHelped: boolean, timePerElement: number): void {
    const before = this.times.get(isHelped) ?? timePerElement;
    // A slow round may be one of compiling, or of a pause, but a quick one is no accident.
    this.times.set(isHelped, Math.min(timePerElement, before + WEIGHT * (timePerElement - before)));
  }
}
