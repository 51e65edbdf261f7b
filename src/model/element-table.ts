import { withRoom } from "../support/growth.ts";
import { EntityIndex, type TableContext } from "./entity-index.ts";

/** The numbers that point an element at its properties. */
export interface ElementAttributes {
  readonly type: number;
  readonly material: number;
  readonly real: number;
  readonly section: number;
  readonly coordinateSystem: number;
  /** The TSHAP code of a target segment; zero otherwise. */
  readonly targetShape: number;
}

export type AttributeName = keyof ElementAttributes;

const COLUMNS: Readonly<Record<AttributeName, number>> = {
  type: 1,
  material: 2,
  real: 3,
  section: 4,
  coordinateSystem: 5,
  targetShape: 6,
};
const HEADER = 7;

/** Elements by number. A row of the pool is the node count, the attributes, then the nodes. */
export class ElementTable {
  readonly index: EntityIndex;
  /** Rises with every change, so that what is derived from the elements can be cached. */
  revision = 0;
  private starts = new Int32Array(0);
  private pool = new Int32Array(0);
  private used = 0;

  constructor(private readonly context: TableContext) {
    this.index = new EntityIndex("element", context);
  }

  has(element: number): boolean {
    return this.index.defined.has(element);
  }

  /** In MAPDL's order, with zero for an absent node. A view: do not write to it. */
  nodes(element: number): Int32Array {
    const start = this.starts[this.index.require(element)];
    return this.pool.subarray(start + HEADER, start + HEADER + this.pool[start]);
  }

  /** With `node`, a way through many elements that is quicker than making a view of each. */
  nodeCount(element: number): number {
    return this.pool[this.starts[this.index.require(element)]];
  }

  /** Of an element that is known to exist, at a position below its `nodeCount`. */
  node(element: number, position: number): number {
    return this.pool[this.starts[element] + HEADER + position];
  }

  attribute(element: number, name: AttributeName): number {
    return this.pool[this.starts[this.index.require(element)] + COLUMNS[name]];
  }

  attributes(element: number): ElementAttributes {
    return {
      type: this.attribute(element, "type"),
      material: this.attribute(element, "material"),
      real: this.attribute(element, "real"),
      section: this.attribute(element, "section"),
      coordinateSystem: this.attribute(element, "coordinateSystem"),
      targetShape: this.attribute(element, "targetShape"),
    };
  }

  /** Defines or redefines an element, and selects it. */
  define(element: number, attributes: ElementAttributes, nodes: ArrayLike<number>): void {
    this.remember(element);
    this.write(element, attributes, nodes, true);
  }

  /** Changes an element without selecting it. */
  modify(element: number, changes: Partial<ElementAttributes>, nodes?: ArrayLike<number>): void {
    const attributes = { ...this.attributes(element), ...changes };
    this.remember(element);
    this.write(element, attributes, nodes ?? this.nodes(element), false);
  }

  delete(element: number): void {
    this.remember(element);
    this.index.remove(element);
    this.revision++;
  }

  private remember(element: number): void {
    if (!this.has(element)) return;
    const attributes = this.attributes(element);
    const nodes = this.nodes(element);
    this.context.journal.record(() => this.write(element, attributes, nodes, false));
  }

  private write(
    element: number,
    attributes: ElementAttributes,
    nodes: ArrayLike<number>,
    enter: boolean,
  ): void {
    const length = HEADER + nodes.length;
    if (this.used + length > this.pool.length) this.repack(length);
    if (enter) this.index.add(element);
    const { pool, used: start } = this;
    pool[start] = nodes.length;
    pool[start + COLUMNS.type] = attributes.type;
    pool[start + COLUMNS.material] = attributes.material;
    pool[start + COLUMNS.real] = attributes.real;
    pool[start + COLUMNS.section] = attributes.section;
    pool[start + COLUMNS.coordinateSystem] = attributes.coordinateSystem;
    pool[start + COLUMNS.targetShape] = attributes.targetShape;
    for (let k = 0; k < nodes.length; k++) pool[start + HEADER + k] = nodes[k];
    this.starts = withRoom(this.starts, element + 1);
    this.starts[element] = start;
    this.used += length;
    this.revision++;
  }

  /** Moves the live rows to a new pool. Rows are never overwritten, so earlier views stay true. */
  private repack(extra: number): void {
    const elements = this.index.defined.values();
    let live = extra;
    for (const element of elements) live += HEADER + this.pool[this.starts[element]];
    const pool = new Int32Array(2 * live + 256);
    this.used = 0;
    for (const element of elements) {
      const start = this.starts[element];
      const end = start + HEADER + this.pool[start];
      this.starts[element] = this.used;
      for (let k = start; k < end; k++) pool[this.used++] = this.pool[k];
    }
    this.pool = pool;
  }
}
