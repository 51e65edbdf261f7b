// The results file: a signature and a version, then records that are only ever appended. A record
// is its kind, its length and one encoded value, which carries a checksum. Each set is a heading, any
// element results and a body, and belongs to the last mesh before it. In version 1 the element
// results were in the body.

import { decode, encode } from "../support/codec.ts";
import { Fault } from "../support/fault.ts";
import type { Files } from "../support/files.ts";
import { lengthOf, type Pieces } from "../support/pieces.ts";
import { noteSet, recallSet } from "./recent-set.ts";
import { withNodalValues } from "./result-values.ts";
import type { ResultMesh, ResultSet, ResultValues, SetHeading } from "./results.ts";

const SIGNATURE = "APDL-RST";
const VERSION = 2;
const FILE_HEADER = SIGNATURE.length + 4;
const RECORD_HEADER = 8;
const KINDS = { mesh: 1, heading: 2, body: 3, elements: 4 } as const;

type SetBody = Omit<ResultSet, "heading" | "mesh">;

/** They are most of a set, and a history of nodal values has no need to read them. */
interface ElementResults {
  readonly real?: Float64Array;
  readonly imaginary?: Float64Array;
}

function withElementResults<T extends SetBody>(body: T, results: ElementResults): T {
  const part = (values: ResultValues, elementValues: Float64Array | undefined): ResultValues => {
    const { elementValues: _, ...rest } = values;
    return elementValues ? { ...rest, elementValues } : rest;
  };
  const imaginary = body.imaginary && { imaginary: part(body.imaginary, results.imaginary) };
  return { ...body, real: part(body.real, results.real), ...imaginary };
}

interface RecordPlace {
  readonly kind: number;
  /** Of the encoded value. */
  readonly offset: number;
  readonly length: number;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function damaged(path: string): Fault {
  return new Fault("damaged-results", `The results file ${path} is damaged.`, "Solve again.");
}

function checkFileHeader(files: Files, path: string, size: number): void {
  const bytes = files.readRange(path, 0, Math.min(size, FILE_HEADER));
  const signature = String.fromCharCode(...bytes.subarray(0, SIGNATURE.length));
  if (size < FILE_HEADER || signature !== SIGNATURE) {
    throw new Fault(
      "foreign-results",
      `${path} is not a results file of this program.`,
      "Results files written by MAPDL cannot be read. Solve the model here.",
    );
  }
  const version = viewOf(bytes).getUint32(SIGNATURE.length, true);
  if (version > VERSION) {
    const message = `${path} has format version ${version}; this program reads up to ${VERSION}.`;
    throw new Fault("newer-format", message, "Update the program, or solve again.");
  }
}

/** A record that was cut off, as by a run that was killed, ends the list. */
function* recordPlaces(files: Files, path: string, size: number): Generator<RecordPlace> {
  let start = FILE_HEADER;
  while (start + RECORD_HEADER <= size) {
    const view = viewOf(files.readRange(path, start, RECORD_HEADER));
    const offset = start + RECORD_HEADER;
    const length = view.getUint32(4, true);
    if (offset + length > size) return;
    yield { kind: view.getUint32(0, true), offset, length };
    start = offset + length;
  }
}

/** The sets of a file, as it was when opened. Only their headings are held in memory. */
export class ResultFile {
  readonly headings: SetHeading[] = [];
  private readonly places: { mesh: RecordPlace; body: RecordPlace; elements?: RecordPlace }[] = [];
  private lastMesh: { place: RecordPlace; mesh: ResultMesh } | undefined;

  constructor(
    private readonly files: Files,
    readonly path: string,
  ) {
    const size = files.size(path);
    if (size === undefined) {
      const hint = "SOLVE first, or name the file with FILE.";
      throw new Fault("no-results", `There is no results file ${path}.`, hint);
    }
    checkFileHeader(files, path, size);
    let mesh: RecordPlace | undefined;
    let heading: RecordPlace | undefined;
    let elements: RecordPlace | undefined;
    for (const place of recordPlaces(files, path, size)) {
      if (place.kind === KINDS.mesh) mesh = place;
      else if (place.kind === KINDS.heading) [heading, elements] = [place, undefined];
      else if (place.kind === KINDS.elements) elements = place;
      else if (place.kind !== KINDS.body || !mesh || !heading) throw damaged(path);
      else {
        this.headings.push(this.value<SetHeading>(heading));
        this.places.push({ mesh, body: place, elements });
      }
    }
  }

  /**
   * Sets read in a row share their mesh object.
   * @param index Into `headings`.
   * @param withElements False lets it leave out the element results.
   */
  read(index: number, withElements = true): ResultSet {
    return withNodalValues(this.readAsStored(index, withElements));
  }

  /** A set of a reduced solution has coordinates in place of its nodal values. */
  readAsStored(index: number, withElements = true): ResultSet {
    const { mesh: place, body, elements } = this.places[index];
    const known = recallSet(this.files, this.path, body.offset + body.length);
    if (known) return known;
    if (this.lastMesh?.place !== place) this.lastMesh = { place, mesh: this.value(place) };
    const set = {
      heading: this.headings[index],
      mesh: this.lastMesh.mesh,
      ...this.value<SetBody>(body),
    };
    if (!withElements) return set;
    const whole = elements ? withElementResults(set, this.value(elements)) : set;
    noteSet(this.files, this.path, whole, body.offset + body.length);
    return whole;
  }

  /** Removes the sets after the first `count` from the file, for a restart. */
  truncate(count: number): void {
    if (count >= this.places.length) return;
    const last = this.places[count - 1]?.body;
    const end = last ? last.offset + last.length : FILE_HEADER;
    this.files.write(this.path, this.files.readRange(this.path, 0, end));
    this.headings.length = count;
    this.places.length = count;
  }

  private value<T>(place: RecordPlace): T {
    const bytes = this.files.readRange(this.path, place.offset, place.length);
    try {
      return decode(bytes) as T;
    } catch (error) {
      throw error instanceof Fault ? damaged(this.path) : error;
    }
  }
}

function fileHeader(): Uint8Array {
  const header = new Uint8Array(FILE_HEADER);
  header.set(new TextEncoder().encode(SIGNATURE));
  viewOf(header).setUint32(SIGNATURE.length, VERSION, true);
  return header;
}

function recordOf(kind: number, value: object): Pieces {
  const pieces = encode(value);
  const header = new Uint8Array(RECORD_HEADER);
  const view = viewOf(header);
  view.setUint32(0, kind, true);
  view.setUint32(4, lengthOf(pieces), true);
  return [header, ...pieces];
}

/** Adds sets to a file. A mesh that consecutive sets share is written once. */
export class ResultWriter {
  private mesh: ResultMesh | undefined;
  private appends: boolean;

  /** The first set replaces what the file holds, unless `keep` is set. */
  constructor(
    private readonly files: Files,
    readonly path: string,
    keep = false,
  ) {
    this.appends = keep && files.size(path) !== undefined;
  }

  append(set: ResultSet): void {
    const { files, path } = this;
    const { heading, mesh, ...body } = set;
    const elements = { real: body.real.elementValues, imaginary: body.imaginary?.elementValues };
    const hasMesh = mesh === this.mesh;
    const records = (): Pieces => [
      ...(hasMesh ? [] : recordOf(KINDS.mesh, mesh)),
      ...recordOf(KINDS.heading, heading),
      ...(elements.real ? recordOf(KINDS.elements, elements) : []),
      ...recordOf(KINDS.body, withElementResults(body, {})),
    ];
    if (this.appends) files.append(path, records());
    else files.writeSoon(path, () => [fileHeader(), ...records()]);
    this.appends = true;
    this.mesh = mesh;
    noteSet(files, path, set);
  }
}
