// A helper thread's side of element work: kernels of its own, which evaluate what parcels hold.
import type { KernelOptions } from "../../elements/element-type.ts";
import {
  type Cell,
  type Conditions,
  clearResponse,
  type FaceLoad,
  type Response,
} from "../../elements/kernel.ts";
import { noIncrements } from "../../materials/increments.ts";
import { attributeTables } from "../../model/attributes.ts";
import { coordinateSystemsPart } from "../../model/coordinate-systems.ts";
import type { ElementAttributes } from "../../model/element-table.ts";
import { Model } from "../../model/model.ts";
import { decode } from "../../support/codec.ts";
import { silentTask } from "../../support/task.ts";
import { type Axes, pointAt } from "../../support/vector.ts";
import { type Group, groupElements } from "../system/groups.ts";
import { BATCH_SIZE, BatchRing, type RingMemory } from "./batch-ring.ts";
import {
  ANSWERED,
  ASKED,
  HEADER,
  moveCell,
  moveResponse,
  ParcelCursor,
  REFUSED,
} from "./parcel.ts";

/** All that kernels are made from. It travels encoded, as it holds Immutable's maps. */
export interface Recipe {
  readonly attributes: (typeof attributeTables)["initial"];
  readonly systems: (typeof coordinateSystemsPart)["initial"];
  readonly options: KernelOptions;
  /** One element of each group. */
  readonly samples: readonly { attributes: ElementAttributes; nodes: Int32Array }[];
}

export interface Pass {
  /** Its batches have numbers below this. */
  readonly end: number;
  readonly conditions: Conditions;
  readonly withTangent: boolean;
  /** Whether any body load but the temperature is applied. */
  readonly hasBodyLoads: boolean;
}

/** A kernel that asks for what stayed behind is refused, and the owner evaluates it instead. */
function stayedBehind(): never {
  throw new Error("Only the thread that has the model can answer this.");
}

class TravellingCell implements Cell {
  number = 0;
  axes: Axes | undefined;
  conditions!: Conditions;
  hasBodyLoads = false;
  readonly stateOffset = 0;
  readonly faceLoads: readonly FaceLoad[] = [];
  readonly standingFaceLoads = this.faceLoads;
  readonly coordinates: Float64Array;
  readonly values: Float64Array;
  readonly previousValues: Float64Array;
  readonly rates: Float64Array;
  readonly temperatures: Float64Array;
  readonly previousTemperatures: Float64Array;
  readonly committed: Float64Array;
  readonly trial: Float64Array;
  readonly nodeNumber = stayedBehind;
  readonly isFreeInside = stayedBehind;

  constructor({ type, size, bodyPositions, kernel }: Group) {
    this.coordinates = new Float64Array(3 * type.nodeCount);
    this.values = new Float64Array(size);
    this.previousValues = new Float64Array(size);
    this.rates = new Float64Array(size);
    this.temperatures = new Float64Array(bodyPositions.length);
    this.previousTemperatures = new Float64Array(bodyPositions.length);
    this.committed = new Float64Array(kernel.stateSize);
    this.trial = new Float64Array(kernel.stateSize);
  }

  get jointLoading(): never {
    return stayedBehind();
  }

  get fibreEnd(): never {
    return stayedBehind();
  }

  bodyLoad(): undefined {
    return this.hasBodyLoads ? stayedBehind() : undefined;
  }
}

function bindKernels({ attributes, systems, options, samples }: Recipe): readonly Group[] {
  const model = new Model();
  model.set(attributeTables, attributes);
  model.set(coordinateSystemsPart, systems);
  for (const [k, sample] of samples.entries())
    model.elements.define(k + 1, sample.attributes, sample.nodes);
  // The owner has given the warnings of binding, and must give any later ones.
  let isBound = false;
  const warn = (): void => (isBound ? stayedBehind() : undefined);
  const { groups } = groupElements({ ...silentTask, model, tables: stayedBehind, warn }, options);
  isBound = true;
  return groups;
}

export class ElementService {
  private readonly groups: readonly Group[];
  private readonly cells: readonly TravellingCell[];
  private readonly ring: BatchRing;
  private readonly cursor: ParcelCursor;

  constructor(recipe: Uint8Array, memory: RingMemory) {
    this.groups = bindKernels(decode<Recipe>(recipe));
    this.cells = this.groups.map((group) => new TravellingCell(group));
    this.ring = new BatchRing(memory);
    this.cursor = new ParcelCursor(memory.numbers);
  }

  serve({ end, conditions, withTangent, hasBodyLoads }: Pass): void {
    const { numbers, stride } = this.ring.memory;
    const buffer = (): Float64Array => new Float64Array(stride);
    const tangent = withTangent ? buffer() : undefined;
    const response = {
      force: buffer(),
      load: buffer(),
      tangent,
      ...noIncrements(),
      statusChanged: false,
    };
    const underInertia = Object.defineProperty({ ...conditions }, "inertia", {
      enumerable: true,
      get: stayedBehind,
    });
    for (const cell of this.cells) cell.hasBodyLoads = hasBodyLoads;
    this.ring.serve(end, (batch) => {
      for (let member = 0; member < BATCH_SIZE; member++) {
        const parcel = this.ring.placeOf(batch, member);
        if (numbers[parcel + HEADER.status] !== ASKED) continue;
        try {
          this.answer(
            parcel,
            numbers[parcel + HEADER.hasInertia] ? underInertia : conditions,
            response,
          );
          numbers[parcel + HEADER.status] = ANSWERED;
        } catch {
          numbers[parcel + HEADER.status] = REFUSED;
        }
      }
    });
  }

  private answer(parcel: number, conditions: Conditions, response: Response): void {
    const { cursor } = this;
    const { numbers } = cursor;
    const group = this.groups[numbers[parcel + HEADER.group]];
    const cell = this.cells[numbers[parcel + HEADER.group]];
    cell.number = numbers[parcel + HEADER.number];
    cell.conditions = conditions;
    cell.axes = numbers[parcel + HEADER.hasAxes]
      ? axesAt(numbers, parcel + HEADER.axes)
      : undefined;
    cursor.open(parcel);
    moveCell(group, cell, cursor.read);
    clearResponse(response, group.size);
    group.kernel.evaluate(cell, response);
    cursor.open(parcel);
    moveResponse(group, cell, response, cursor.write);
  }
}

function axesAt(numbers: Float64Array, start: number): Axes {
  const nine = numbers.subarray(start, start + 9);
  return [pointAt(nine, 0), pointAt(nine, 1), pointAt(nine, 2)];
}
