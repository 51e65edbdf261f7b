import { columnStart, type DenseKernels, WIDE } from "../kernels/dense-kernels.ts";
import type { Front } from "./front.ts";

/** The finished columns of one front. */
interface Panel {
  readonly rows: Int32Array;
  readonly pivots: number;
  readonly inverse: Float64Array;
  readonly store: Store;
  /** Where the leading columns of packed triangles begin; one serves as both if they are equal. */
  readonly lower: number;
  readonly upper: number;
}

/** A memory that holds panels. The vectors of a substitution go after them. */
interface Store {
  readonly kernels: DenseKernels;
  used: number;
}

/** In entries: a quarter of what WebAssembly can address. */
const LARGEST_STORE = 1 << 27;
/** As a rule, enough for the vectors. */
const VECTOR_ROOM = 1 << 15;
/** Columns are used in batches of about this many entries, which stay cached for all vectors. */
const BATCH_ENTRIES = 1 << 14;

/**
 * The factor's columns. They lie outside the memory of the fronts, in as many others as they need,
 * so that 4 GB are no limit on them.
 * Vectors hold `width` right-hand sides, interleaved; `width` is 1 or a multiple of WIDE.
 */
export class Panels {
  private panels: Panel[] = [];
  /** The next factor uses them again. */
  private readonly stores: Store[] = [];

  /**
   * @param kernels Of the kind to substitute with; their own memory is left alone.
   * @param entries Of the symmetric factor, if no pivot is delayed.
   */
  constructor(
    private readonly kernels: DenseKernels,
    private readonly entries: number,
  ) {}

  clear(): void {
    this.panels = [];
    for (const store of this.stores) store.used = 0;
  }

  /** Like `clear`, and gives up the memory. */
  discard(): void {
    this.panels = [];
    this.stores.length = 0;
  }

  add(front: Front): void {
    const { rows, pivots, inverse, sides } = front;
    const length = columnStart(rows.length, pivots) + pivots;
    const store = this.storeFor(sides * length);
    const lower = store.used;
    for (let side = 0; side < sides; side++) {
      const start = front.triangle(side);
      store.kernels.reals.set(front.kernels.reals.subarray(start, start + length), store.used);
      store.used += length;
    }
    this.panels.push({ rows, pivots, inverse, store, lower, upper: store.used - length });
  }

  /** x ← D⁻¹ L⁻¹ x */
  forward(x: Float64Array, width: number): void {
    for (const panel of this.panels) {
      const batch = this.gather(panel, x, width);
      for (let first = 0; first < panel.pivots; first += batch) {
        this.substitute("forward", panel, first, batch, width);
      }
      this.divideByPivots(panel, width);
      this.scatter(panel, panel.rows.length, x, width);
    }
  }

  /** x ← U⁻ᵀ x */
  backward(x: Float64Array, width: number): void {
    for (const panel of this.panels.toReversed()) {
      const batch = this.gather(panel, x, width);
      for (let first = batch * Math.floor((panel.pivots - 1) / batch); first >= 0; first -= batch) {
        this.substitute("backward", panel, first, batch, width);
      }
      this.scatter(panel, panel.pivots, x, width);
    }
  }

  private storeFor(length: number): Store {
    let store = this.stores.find(({ used }) => used === 0 || used + length <= LARGEST_STORE);
    if (!store) {
      const expected = Math.min(this.entries + VECTOR_ROOM, LARGEST_STORE);
      store = { kernels: this.kernels.withNewMemory(expected), used: 0 };
      store.kernels.reserve(Math.min(this.entries, LARGEST_STORE));
      this.stores.push(store);
    }
    store.kernels.reserve(store.used + length);
    return store;
  }

  /**
   * Copies a panel's rows of x to the end of its store, one group of interleaved right-hand sides
   * after another. Returns how many columns make a batch.
   */
  private gather({ rows, store }: Panel, x: Float64Array, width: number): number {
    const batch = 4 * Math.ceil(BATCH_ENTRIES / (4 * rows.length));
    store.kernels.reserve(store.used + rows.length * width);
    const { reals } = store.kernels;
    const lanes = Math.min(width, WIDE);
    let at = store.used;
    for (let group = 0; group < width; group += lanes) {
      for (let i = 0; i < rows.length; i++) {
        const source = rows[i] * width + group;
        for (let lane = 0; lane < lanes; lane++) reals[at++] = x[source + lane];
      }
    }
    return batch;
  }

  private scatter({ rows, store }: Panel, count: number, x: Float64Array, width: number): void {
    const { reals } = store.kernels;
    const lanes = Math.min(width, WIDE);
    for (let group = 0; group < width; group += lanes) {
      let at = store.used + group * rows.length;
      for (let i = 0; i < count; i++) {
        const target = rows[i] * width + group;
        for (let lane = 0; lane < lanes; lane++) x[target + lane] = reals[at++];
      }
    }
  }

  private substitute(
    direction: "forward" | "backward",
    panel: Panel,
    first: number,
    batch: number,
    width: number,
  ): void {
    const order = panel.rows.length;
    const end = Math.min(first + batch, panel.pivots);
    const { kernels, used } = panel.store;
    const triangle = direction === "forward" ? panel.lower : panel.upper;
    const columns = triangle + columnStart(order, first) + first;
    const lanes = Math.min(width, WIDE);
    for (let group = 0; group < width; group += lanes) {
      const x = used + group * order + first * lanes;
      kernels[direction](columns, order - first, end - first, x, lanes);
    }
  }

  private divideByPivots({ rows, pivots, inverse, store }: Panel, width: number): void {
    const { reals } = store.kernels;
    const lanes = Math.min(width, WIDE);
    for (let vector = 0; vector < width; vector++) {
      let at = store.used + (vector - (vector % lanes)) * rows.length + (vector % lanes);
      let previous = 0;
      for (let k = 0; k < pivots; k++, at += lanes) {
        const value = reals[at];
        const next = k + 1 < pivots ? reals[at + lanes] : 0;
        reals[at] =
          inverse[3 * k] * previous + inverse[3 * k + 1] * value + inverse[3 * k + 2] * next;
        previous = value;
      }
    }
  }
}
