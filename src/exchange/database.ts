// The file of SAVE and RESUME: a line that names the format and its version, then encoded data.
import type { ElementAttributes } from "../model/element-table.ts";
import { ENTITY_KINDS, type EntityKind } from "../model/entity-index.ts";
import type { Model } from "../model/model.ts";
import { damaged, decode, encode } from "../support/codec.ts";
import { Fault } from "../support/fault.ts";
import { sum } from "../support/lists.ts";
import type { Pieces } from "../support/pieces.ts";
import { pointAt, type Vec3 } from "../support/vector.ts";

const DATABASE_VERSION = 1;

const SIGNATURE = /^apdl-ts database (\d+)\n/;
const LONGEST_SIGNATURE = 32;

const ATTRIBUTES = [
  "type",
  "material",
  "real",
  "section",
  "coordinateSystem",
  "targetShape",
] as const;

export interface Database<Parameters> {
  /** Ascending numbers. */
  readonly entities: Readonly<Record<EntityKind, { defined: Int32Array; selected: Int32Array }>>;
  /** x, y and z of each defined node. */
  readonly coordinates: Float64Array;
  readonly angles: ReadonlyMap<number, Vec3>;
  /** For each defined element: its attributes, the number of its nodes, and the nodes. */
  readonly elements: Int32Array;
  readonly parts: ReadonlyMap<string, object>;
  readonly parameters: Parameters;
}

function packNodes({ nodes }: Model): Pick<Database<unknown>, "coordinates" | "angles"> {
  const numbers = nodes.index.defined.values();
  const coordinates = new Float64Array(3 * numbers.length);
  const angles = new Map<number, Vec3>();
  numbers.forEach((node, k) => {
    for (let axis = 0; axis < 3; axis++) coordinates[3 * k + axis] = nodes.coordinate(node, axis);
    const turns = nodes.angles(node);
    if (turns) angles.set(node, turns);
  });
  return { coordinates, angles };
}

function packElements({ elements }: Model): Int32Array {
  const numbers = elements.index.defined.values();
  const packed = new Int32Array(
    sum(numbers.map((element) => ATTRIBUTES.length + 1 + elements.nodeCount(element))),
  );
  let next = 0;
  for (const element of numbers) {
    const count = elements.nodeCount(element);
    for (const name of ATTRIBUTES) packed[next++] = elements.attribute(element, name);
    packed[next++] = count;
    for (let k = 0; k < count; k++) packed[next++] = elements.node(element, k);
  }
  return packed;
}

/** @param omitted The names of saved parts that are to be left out. */
export function writeDatabase(
  model: Model,
  parameters: unknown,
  omitted: readonly string[] = [],
): Pieces {
  const entities = ENTITY_KINDS.map((kind) => {
    const { defined, selected } = model.entities(kind);
    return [kind, { defined: defined.values(), selected: selected.values() }];
  });
  const database: Database<unknown> = {
    entities: Object.fromEntries(entities),
    ...packNodes(model),
    elements: packElements(model),
    parts: new Map([...model.savedParts()].filter(([name]) => !omitted.includes(name))),
    parameters,
  };
  const signature = new TextEncoder().encode(`apdl-ts database ${DATABASE_VERSION}\n`);
  return [signature, ...encode(database)];
}

export function readDatabase<Parameters>(bytes: Uint8Array, name: string): Database<Parameters> {
  const signature = SIGNATURE.exec(new TextDecoder().decode(bytes.subarray(0, LONGEST_SIGNATURE)));
  if (!signature) {
    throw new Fault(
      "damaged-file",
      `The file ${name} is damaged, or was not saved by this program.`,
      "MAPDL's own databases cannot be read: write an archive there with CDWRITE, and use CDREAD.",
    );
  }
  const version = Number(signature[1]);
  if (version > DATABASE_VERSION) {
    const message = `The file ${name} has version ${version} of the format, and this program reads up to ${DATABASE_VERSION}.`;
    throw new Fault("file-version", message, "Use a newer release.");
  }
  const database = decode<Database<Parameters>>(
    bytes.subarray(signature[0].length),
    `The file ${name}`,
  );
  if (!(database?.parts instanceof Map)) throw damaged(`The file ${name}`);
  return database;
}

function unpackElements(model: Model, numbers: Int32Array, packed: Int32Array): void {
  let next = 0;
  for (const element of numbers) {
    const [type, material, real, section, coordinateSystem, targetShape, count] = packed.subarray(
      next,
      next + ATTRIBUTES.length + 1,
    );
    const attributes: ElementAttributes = {
      type,
      material,
      real,
      section,
      coordinateSystem,
      targetShape,
    };
    next += ATTRIBUTES.length + 1;
    model.elements.define(element, attributes, packed.subarray(next, next + count));
    next += count;
  }
}

/** Replaces the whole model. */
export function restoreModel(model: Model, database: Database<unknown>): void {
  const { entities, coordinates } = database;
  model.clear(database.parts);
  // Undoing the clearing brings back the old tables, so the new ones need no record.
  model.journal.unrecorded(() => {
    entities.node.defined.forEach((node, k) => {
      model.nodes.define(node, pointAt(coordinates, k));
    });
    for (const [node, angles] of database.angles) model.nodes.setAngles(node, angles);
    unpackElements(model, entities.element.defined, database.elements);
    for (const kind of ENTITY_KINDS) {
      const index = model.entities(kind);
      for (const number of entities[kind].defined) index.add(number);
      index.select(entities[kind].selected);
    }
  });
}
