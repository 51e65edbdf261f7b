// Stresses, strains, fluxes and their kin: at an element's own nodes, and averaged between elements.
import { TOPOLOGIES } from "../elements/topology.ts";
import { TENSOR_COMPONENTS } from "../materials/material-law.ts";
import { equivalentStrain, vonMises } from "../materials/tensor.ts";
import { typeOfElement } from "../model/attributes.ts";
import { elementsAtNode } from "../model/element-nodes.ts";
import { addMultiple } from "../numerics/dense/vectors.ts";
import { unsupported } from "../support/fault.ts";
import { withRoom } from "../support/growth.ts";
import { distinct, entryOf } from "../support/lists.ts";
import { intoAxes, pointAt } from "../support/vector.ts";
import { type FieldQuantity, PRINCIPAL_COMPONENTS, VECTOR_COMPONENTS } from "./quantities.ts";
import type { ElementRecord, ResultView } from "./result-view.ts";
import { principalValues, turnTensor } from "./tensors.ts";

const STORED_EQUIVALENT = 6;
const KEPT_AVERAGES = 20_000;

/** By node. */
type Averages = Map<number, Float64Array>;

const recentAverages = new WeakMap<ResultView, Map<FieldQuantity, Averages>>();

/** Picks one number from a quantity's stored components. */
export type Derivation = (components: Float64Array) => number;

export interface CornerValues {
  readonly nodes: number[];
  readonly values: Float64Array[];
}

export class FieldReader {
  /** The names of the stored components. */
  readonly stored: readonly string[];
  private readonly averages: Averages;
  private readonly buffer: Float64Array;
  private readonly total: Float64Array;
  private own: Float64Array = new Float64Array(0);

  constructor(
    private readonly view: ResultView,
    readonly quantity: FieldQuantity,
  ) {
    const ofView = entryOf(recentAverages, view, () => new Map<FieldQuantity, Averages>());
    this.averages = entryOf(ofView, quantity, (): Averages => new Map());
    const fields = view.set.mesh.groups.map(({ layout }) => layout.fields[quantity.fields[0]]);
    this.stored = {
      stress:
        view.set.real.equivalentStress && quantity.fields[0] === "stress"
          ? [...TENSOR_COMPONENTS, "EQV"]
          : TENSOR_COMPONENTS,
      strain: [...TENSOR_COMPONENTS, "EQV"],
      vector: ["X", "Y", "Z"],
      scalars: distinct(fields.flatMap((field) => field?.components ?? [])),
    }[quantity.kind];
    this.buffer = new Float64Array(this.stored.length);
    this.total = this.buffer.slice();
  }

  /** The labels that `derivation` takes. */
  get components(): readonly string[] {
    if (this.quantity.kind === "scalars") return this.stored;
    if (this.quantity.kind === "vector") return VECTOR_COMPONENTS;
    return [...TENSOR_COMPONENTS, ...PRINCIPAL_COMPONENTS];
  }

  derivation(component: string): Derivation {
    const isStrain = this.quantity.kind === "strain";
    // After load cases are combined, the stored equivalent strain no longer fits the components.
    const poisson =
      this.view.settings.effectivePoisson ?? (this.view.set.heading.combined ? 0 : undefined);
    if (isStrain && component === "EQV" && poisson !== undefined) {
      return (values) => equivalentStrain(values, 0, poisson);
    }
    const lead = component.slice(0, 4);
    const index = this.stored.findIndex((name) => name.slice(0, 4) === lead || name === "");
    if (index >= 0) return (values) => values[index];
    if (!this.components.includes(component)) {
      if (this.stored.length === 0) return () => 0;
      const hint = `It has ${this.components.join(", ")}.`;
      throw unsupported(
        `The component '${component}' of ${this.quantity.about.toLowerCase()}`,
        hint,
      );
    }
    if (component === "SUM") return (values) => Math.hypot(values[0], values[1], values[2]);
    if (component === "EQV") return (values) => vonMises(values);
    return (values) => {
      const principal = principalValues(values, isStrain);
      return component === "INT" ? principal[0] - principal[2] : principal[Number(component) - 1];
    };
  }

  /** The components at each of the element's nodes that has them. */
  atCorners(element: number): CornerValues | undefined {
    const record = this.view.record(element);
    const places = record && this.placesIn(record);
    if (!record || !places) return undefined;
    const all = this.view.model.elements.nodes(element);
    const nodes = places.map((place) => all[place]);
    return { nodes, values: nodes.map((node, point) => this.read(record, point, node)) };
  }

  /**
   * Visits the components at a node from each selected element that has it as a corner, in a buffer
   * that the next one reuses. As in MAPDL, beams, pipes and links do not join the average of shells
   * and solids.
   * @returns How many there were.
   */
  private visitContributions(node: number, visit: (components: Float64Array) => void): number {
    const { model } = this.view;
    const { elements } = model;
    const attached = elementsAtNode(model, node);
    let count = 0;
    let hasLines = false;
    for (let pass = 0; pass < 2; pass++) {
      for (let k = 0; k < attached.length; k++) {
        const element = attached[k];
        const record = elements.index.selected.has(element) ? this.view.record(element) : undefined;
        const point = record ? this.pointOf(record, node) : -1;
        if (!record || point < 0) continue;
        if (pass === 0 && this.isLine(element)) {
          hasLines = true;
          continue;
        }
        visit(this.read(record, point, node, this.buffer.fill(0)));
        count++;
      }
      if (count > 0 || !hasLines) break;
    }
    return count;
  }

  private isLine(element: number): boolean {
    const { topology, space } = typeOfElement(this.view.model, element);
    return TOPOLOGIES[topology].dimension < 2 && space !== "axisymmetric";
  }

  /** The averaged components at a corner node. Do not write to them. */
  averageAt(node: number): Float64Array | undefined {
    const { averages } = this;
    const known = averages.get(node);
    if (known) return known;
    const average = this.findAverage(node);
    if (averages.size > KEPT_AVERAGES) averages.clear();
    if (average) averages.set(node, average);
    return average;
  }

  private findAverage(node: number): Float64Array | undefined {
    const total = this.total.fill(0);
    const count = this.visitContributions(node, (values) => addMultiple(total, values, 1));
    return count > 0 ? total.map((value) => value / count) : undefined;
  }

  valueAt(node: number, derive: Derivation): number | undefined {
    if (!this.view.settings.averageDerived) {
      const average = this.averageAt(node);
      return average && derive(average);
    }
    let total = 0;
    const count = this.visitContributions(node, (values) => {
      total += derive(values);
    });
    return count > 0 ? total / count : undefined;
  }

  /** Which of the element's points is at the node, or -1. */
  private pointOf(record: ElementRecord, node: number): number {
    const { elements } = this.view.model;
    const places = this.placesIn(record) ?? [];
    const count = elements.nodeCount(record.element);
    for (let point = 0; point < places.length; point++) {
      if (places[point] < count && elements.node(record.element, places[point]) === node)
        return point;
    }
    return -1;
  }

  /** An element with stresses and no plastic strain has a plastic strain of zero. */
  private placesIn({ group }: ElementRecord): readonly number[] | undefined {
    const { fields } = group.layout;
    const [name] = this.quantity.fields;
    const implied = this.quantity.kind === "strain" || name === "nonlinear";
    return (fields[name] ?? (implied ? fields.elasticStrain : undefined))?.nodes;
  }

  /** @param values Zeroed. */
  private read(
    record: ElementRecord,
    point: number,
    node: number,
    values: Float64Array = new Float64Array(this.stored.length),
  ): Float64Array {
    const { kind, fields } = this.quantity;
    for (const name of fields) {
      const field = record.group.layout.fields[name];
      if (!field) continue;
      this.own = withRoom(this.own, field.components.length).fill(0);
      const { own } = this;
      this.view.addField(record, field, point, own);
      for (let k = 0; k < field.components.length; k++) {
        const index =
          field.components[k] === this.stored[k] ? k : this.stored.indexOf(field.components[k]);
        if (index >= 0) values[index] += own[k];
      }
      if (kind === "stress" && values.length > STORED_EQUIVALENT) {
        values[STORED_EQUIVALENT] = this.view.storedEquivalentStress(record, field, point);
      }
      if (kind === "strain" && !field.components.includes("EQV")) {
        values[STORED_EQUIVALENT] += Math.abs(own[0]);
      }
    }
    const axes = kind === "scalars" ? undefined : this.view.turnAt(record, point, node);
    if (axes && kind === "vector") values.set(intoAxes(axes, pointAt(values, 0)));
    else if (axes) turnTensor(values, axes, kind === "strain");
    return values;
  }
}
