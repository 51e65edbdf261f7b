// Decks often SET the results that they have just solved or read. While its file is unchanged, the
// last large set is not read again.
import type { Files } from "../support/files.ts";
import type { ResultSet } from "./results.ts";

/** A set with fewer numbers is read about as quickly as a file's stamp. */
const LARGE_SET = 200_000;

interface Note {
  readonly stamp: string;
  /** Where the set ends in the file. */
  readonly end: number | undefined;
  readonly set: ResultSet;
}

const notes = new WeakMap<Files, Note>();

/** @param end By default, the end of the file. */
export function noteSet(files: Files, path: string, set: ResultSet, end?: number): void {
  const { nodal, elementValues } = set.real;
  if (nodal.length + (elementValues?.length ?? 0) < LARGE_SET) return;
  notes.set(files, { stamp: files.stamp(path), end: end ?? files.size(path), set });
}

export function recallSet(files: Files, path: string, end: number): ResultSet | undefined {
  const note = notes.get(files);
  return note?.end === end && note.stamp === files.stamp(path) ? note.set : undefined;
}

/** Frees its memory for the next analysis. */
export function forgetSet(files: Files): void {
  notes.delete(files);
}
