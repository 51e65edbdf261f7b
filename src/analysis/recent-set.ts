// Decks often SET the results that they have just solved or read. While such a set is in memory
// and its file is unchanged, it is not read again.
import type { Files } from "../support/files.ts";
import type { ResultSet, ResultValues } from "./results.ts";

/** A set with fewer numbers is read about as quickly as a file's stamp. */
const LARGE_SET = 100_000;

interface Note {
  readonly stamp: string;
  /** Where the set ends in the file. */
  readonly end: number | undefined;
  /** It is the database that keeps the values, and through them the set, alive. */
  readonly values: WeakRef<ResultValues>;
}

const notes = new WeakMap<Files, Note>();
const sets = new WeakMap<ResultValues, ResultSet>();

/** @param end By default, the end of the file. */
export function noteSet(files: Files, path: string, set: ResultSet, end?: number): void {
  const { real } = set;
  notes.delete(files);
  if (real.nodal.length + (real.elementValues?.length ?? 0) < LARGE_SET) return;
  sets.set(real, set);
  notes.set(files, {
    stamp: files.stamp(path),
    end: end ?? files.size(path),
    values: new WeakRef(real),
  });
}

export function recallSet(files: Files, path: string, end: number): ResultSet | undefined {
  const note = notes.get(files);
  const values = note?.end === end && note.stamp === files.stamp(path) && note.values.deref();
  return values ? sets.get(values) : undefined;
}
