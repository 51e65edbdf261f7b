import { decode, encode } from "./codec.ts";
import { Fault } from "./fault.ts";
import type { Files } from "./files.ts";
import type { Pieces } from "./pieces.ts";

interface Envelope<T> {
  readonly name?: string;
  readonly version?: number;
  readonly content: T;
}

/** A file that holds one value, marked with its kind and version. */
export class StoredFormat<T> {
  /** @param name Such as "physics environment". It is written in the file, and never changes. */
  constructor(
    private readonly name: string,
    private readonly version: number,
  ) {}

  encode(content: T): Pieces {
    return encode({ name: this.name, version: this.version, content });
  }

  write(files: Files, path: string, content: T): void {
    files.write(path, this.encode(content));
  }

  read(files: Files, path: string): T {
    const stored = decode<Envelope<T> | undefined>(files.read(path), `The file ${path}`);
    if (stored?.name !== this.name) {
      throw new Fault("wrong-file-kind", `The file ${path} holds no ${this.name}.`);
    }
    if (stored.version === this.version) return stored.content;
    throw new Fault(
      "newer-format",
      `The file ${path} has version ${stored.version} of its format, and this program reads version ${this.version}.`,
      "Write it again with this program, or use a newer one.",
    );
  }

  isFormatOf(files: Files, path: string): boolean {
    try {
      return decode<Envelope<T> | undefined>(files.read(path))?.name === this.name;
    } catch {
      return false;
    }
  }
}
