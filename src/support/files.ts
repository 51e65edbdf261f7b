import type { Pieces } from "./pieces.ts";

export type Content = Pieces | Uint8Array | string;

/**
 * The files of one interpreter, named as a deck names them. Letter case, Windows paths and the
 * working folder are resolved behind this interface, and every failure is a Fault.
 */
export interface Files {
  /** The length in bytes, or undefined where there is no such file. */
  size(path: string): number | undefined;
  /** Changes when the file does, or when the name comes to mean another. */
  stamp(path: string): string;
  read(path: string): Uint8Array;
  readRange(path: string, offset: number, length: number): Uint8Array;
  /** Reads a file in whatever encoding it has, with LF line ends. */
  readText(path: string): string;
  /** Replaces the file atomically: a failure leaves the earlier content whole. */
  write(path: string, content: Content): void;
  /**
   * Like `write`, for a file that a quick loop may replace again and again. The write is then put
   * off for up to a second, or until the file is asked for.
   */
  writeSoon(path: string, make: () => Content): void;
  append(path: string, content: Content): void;
  remove(path: string): void;
}

/** What the file commands need besides. */
export interface WorkingFiles extends Files {
  /** The working folder, relative to the one in which the interpreter started. */
  readonly folder: string;
  changeFolder(path: string): void;
  makeFolder(path: string): void;
  removeFolder(path: string): void;
  modified(path: string): Date | undefined;
  /** Writes out whatever is still held back. */
  flush(): void;
}
