// Files as decks name them: in any letter case, with backslashes, and on drives that we lack.

import { decodeText, toBytes } from "../support/encoding.ts";
import { Fault } from "../support/fault.ts";
import type { Content, WorkingFiles } from "../support/files.ts";
import { entryOf } from "../support/lists.ts";
import { type Pieces, withSmallOnesJoined } from "../support/pieces.ts";
import type { Task } from "../support/task.ts";
import type { FileSystem } from "./host.ts";
import { lastNameOf, parentOf } from "./memory-files.ts";

const ABSOLUTE = /^(?:[A-Za-z]:|[\\/])/;
const HELD_CHARACTERS = 1 << 16;
/** In milliseconds: how far a file on disk may lag behind a loop that keeps replacing it. */
const LONGEST_DELAY = 1000;

function join(folder: string, name: string): string {
  return folder === "" || folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}

function normalize(path: string): string {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return (path.startsWith("/") ? "/" : "") + parts.join("/");
}

/** The same for all ways of naming a file. */
function bareName(path: string): string {
  return lastNameOf(path.replaceAll("\\", "/")).toLowerCase();
}

function piecesOf(content: Content): Pieces {
  const isWhole = typeof content === "string" || content instanceof Uint8Array;
  return isWhole ? [toBytes(content)] : withSmallOnesJoined(content);
}

export class DeckFiles implements WorkingFiles {
  private current = "";
  /** Text for one file, gathered so that a loop of *VWRITE is not a loop of system calls. */
  private held: { readonly path: string; readonly resolved: string; text: string } | undefined;
  /** By bare name: when `writeSoon` last wrote, and what it has put off since. */
  private readonly rewritten = new Map<string, number>();
  private readonly postponed = new Map<
    string,
    { readonly path: string; readonly make: () => Content }
  >();
  private warnedOfDrive = false;
  /** Of the files whose stamps were asked for: the clock may not tick between two writes. */
  private readonly replacements = new Map<string, number>();

  constructor(
    readonly system: FileSystem,
    private readonly task: Pick<Task, "warn">,
    private readonly encoding?: string,
  ) {}

  get folder(): string {
    return this.current || ".";
  }

  size(path: string): number | undefined {
    const info = this.system.info(this.resolve(path));
    return info && !info.isFolder ? info.size : undefined;
  }

  modified(path: string): Date | undefined {
    return this.system.info(this.resolve(path))?.modified;
  }

  stamp(path: string): string {
    const resolved = this.resolve(path);
    const info = this.system.info(resolved);
    const replaced = entryOf(this.replacements, resolved, () => 0);
    return `${resolved} ${replaced} ${info?.size} ${info?.modified?.getTime()}`;
  }

  read(path: string): Uint8Array {
    return this.readRange(path, 0, Number.POSITIVE_INFINITY);
  }

  readRange(path: string, offset: number, length: number): Uint8Array {
    const resolved = this.resolve(path);
    const info = this.system.info(resolved);
    if (!info || info.isFolder) throw new Fault("missing-file", `There is no file ${path}.`);
    const available = Math.max(0, Math.min(length, info.size - offset));
    return this.attempt("read", path, () => this.system.read(resolved, offset, available));
  }

  readText(path: string): string {
    return decodeText(this.read(path), this.encoding);
  }

  write(path: string, content: Content): void {
    const resolved = this.resolve(path);
    const replaced = this.replacements.get(resolved);
    if (replaced !== undefined) this.replacements.set(resolved, replaced + 1);
    this.attempt("write", path, () => this.system.write(resolved, piecesOf(content)));
  }

  writeSoon(path: string, make: () => Content): void {
    const name = bareName(path);
    if (this.postponed.get(name)?.path !== path) this.writePostponed(name);
    this.postponed.set(name, { path, make });
    this.writeOverdue();
  }

  /** Call it often. */
  writeOverdue(): void {
    for (const name of this.postponed.keys()) {
      if (performance.now() - (this.rewritten.get(name) ?? -Infinity) > LONGEST_DELAY)
        this.writePostponed(name);
    }
  }

  append(path: string, content: Content): void {
    if (typeof content === "string" && this.held?.path === path) {
      this.held.text += content;
      if (this.held.text.length > HELD_CHARACTERS) this.writeHeldText();
      return;
    }
    const resolved = this.resolve(path);
    for (const piece of piecesOf(content)) {
      this.attempt("write", path, () => this.system.append(resolved, piece));
    }
    if (typeof content === "string") this.held = { path, resolved, text: "" };
  }

  flush(): void {
    this.writeHeldText();
    for (const name of this.postponed.keys()) this.writePostponed(name);
    this.rewritten.clear();
  }

  remove(path: string): void {
    if (this.size(path) === undefined) return;
    this.attempt("delete", path, () => this.system.remove(this.resolve(path)));
  }

  changeFolder(path: string): void {
    this.flush();
    const located = this.locate(path);
    if (this.system.info(located)?.isFolder) this.current = located;
    else if (ABSOLUTE.test(path)) this.warnOfDrive(path);
    else throw new Fault("missing-file", `There is no folder ${path}.`, "Create it with /MKDIR.");
  }

  makeFolder(path: string): void {
    this.attempt("create", path, () => this.system.makeFolder(this.resolve(path)));
  }

  removeFolder(path: string): void {
    const resolved = this.resolve(path);
    if (!this.system.info(resolved)?.isFolder) return;
    this.attempt("delete", path, () => this.system.remove(resolved));
  }

  private writeHeldText(): void {
    const { held } = this;
    this.held = undefined;
    if (!held?.text) return;
    this.attempt("write", held.path, () => this.system.append(held.resolved, toBytes(held.text)));
  }

  private writePostponed(name: string): void {
    const postponed = this.postponed.get(name);
    if (!postponed) return;
    this.postponed.delete(name);
    this.rewritten.set(name, performance.now());
    this.write(postponed.path, postponed.make());
  }

  /** The host's path for a deck's. */
  private resolve(path: string): string {
    const located = this.locate(path);
    if (!ABSOLUTE.test(path) || this.system.info(parentOf(located))) return located;
    this.warnOfDrive(path);
    return this.locate(lastNameOf(located));
  }

  /** Whoever asks for a path may be about to look at the file, so what is held is written first. */
  private locate(path: string): string {
    this.writeHeldText();
    if (this.postponed.size > 0) this.writePostponed(bareName(path));
    const forward = path.replaceAll("\\", "/");
    return this.matchCase(normalize(ABSOLUTE.test(path) ? forward : join(this.current, forward)));
  }

  private matchCase(path: string): string {
    if (path === "" || path === "/" || this.system.info(path)) return path;
    const folder = this.matchCase(parentOf(path));
    const name = lastNameOf(path);
    const names = this.system.info(folder)?.isFolder ? this.system.list(folder) : [];
    return join(folder, names.find((other) => other.toLowerCase() === name.toLowerCase()) ?? name);
  }

  private warnOfDrive(path: string): void {
    if (this.warnedOfDrive) return;
    this.warnedOfDrive = true;
    this.task.warn(
      "foreign-path",
      `${path} is not on this machine, so the working folder is used.`,
    );
  }

  private attempt<T>(verb: string, path: string, action: () => T): T {
    try {
      return action();
    } catch (error) {
      if (error instanceof Fault) throw error;
      const reason = error instanceof Error ? error.message : String(error);
      throw new Fault("file", `Cannot ${verb} ${path}: ${reason}.`);
    }
  }
}
