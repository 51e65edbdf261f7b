import {
  columnStart,
  type DenseKernels,
  TILE_COLUMNS,
  triangleLength,
} from "../kernels/dense-kernels.ts";

/** The pivots that are found before the rest of the front is brought up to date. */
const PANEL = 112;
/** Those that are found before the rest of their own panel is. */
const STEP = 16;
/** A pivot is stable if it is at least this share of its column (Duff and Reid)... */
const THRESHOLD = 0.01;
/** ...or if it changes no entry of the scaled matrix by more than this; so is any definite one. */
const SMALL_GROWTH = 16;
/** A diagonal and a column of the scaled matrix that are both this small are rounding error. */
const NULL_DIAGONAL = 1e-15;
const NULL_COLUMN = 1e-12;

/** What the pivots of a factorisation say about the matrix. */
export interface PivotSummary {
  negative: number;
  smallest: number;
  /** Equations with nothing left in them; each was given a pivot of 1. */
  readonly nullEquations: number[];
}

/**
 * A dense front, factored as L D Uᵀ with pivots of order 1 and 2 that are taken from its leading
 * `candidates` rows; those that are not stable are left for the parent. Side 0 is the lower
 * triangle, and side 1, which a symmetric front lacks, is the transposed upper triangle.
 */
export class Front {
  readonly order: number;
  /** How many rows have been eliminated. */
  pivots = 0;
  /** Three entries for each row of D⁻¹: left of the diagonal, on it, and right of it. */
  readonly inverse: Float64Array;
  private panelStart = 0;
  private panelEnd = 0;
  /** How many pivots have been applied to the panel's remaining columns, and to those beyond it. */
  private appliedWithin = 0;
  private appliedBeyond = 0;
  private readonly workStart: number;

  constructor(
    readonly kernels: DenseKernels,
    private readonly start: number,
    readonly rows: Int32Array,
    private readonly candidates: number,
    readonly sides: number,
    private readonly summary: PivotSummary,
  ) {
    this.order = rows.length;
    this.inverse = new Float64Array(3 * candidates);
    this.workStart = 8 * Math.ceil(this.end / 8);
    kernels.reserve(this.workStart + (sides + 2) * (PANEL + 2) * (this.order + 8));
    kernels.clear(start, this.end - start);
    this.startPanel();
  }

  get end(): number {
    return this.triangle(this.sides);
  }

  triangle(side: number): number {
    return this.start + side * triangleLength(this.order);
  }

  /** Add a row to get the place of an entry. */
  column(side: number, column: number): number {
    return this.triangle(side) + columnStart(this.order, column);
  }

  /** Pauses after each panel, so that the caller can report progress or stop. */
  *eliminate(): Generator<void> {
    const isRoot = this.candidates === this.order;
    let threshold = THRESHOLD;
    while (this.pivots < this.candidates) {
      const before = this.pivots;
      for (let untried = this.candidates; this.pivots < untried; ) {
        if (!this.tryPivot(threshold)) this.swap(this.pivots, --untried);
        if (this.pivots < this.panelEnd) this.updateWithin();
        else if (this.pivots < this.candidates) {
          this.finishPanel();
          yield;
        }
      }
      if (this.pivots > before) continue;
      if (!isRoot) break;
      // A root has nobody to leave rows to. Only an unsymmetric one can get here.
      if (threshold > Number.EPSILON) threshold *= THRESHOLD;
      else this.takeNullPivot();
    }
    this.finishPanel();
  }

  private opposite(side: number): number {
    return this.sides - 1 - side;
  }

  /** Where a column of the current panel is kept as it was before division by its pivot. */
  private work(side: number, column: number): number {
    return this.workStart + (side * (PANEL + 1) + column - this.panelStart) * this.order;
  }

  /** Brings a candidate's column up to date with the panel, in the work area. */
  private loadColumn(column: number): void {
    const { kernels, order, pivots, appliedWithin } = this;
    const { reals } = kernels;
    if (column >= this.panelEnd) this.updateBeyond();
    for (let side = 0; side < this.sides; side++) {
      const target = this.work(side, column);
      const source = this.column(side, column);
      const other = this.opposite(side);
      kernels.move(target + column, source + column, order - column);
      if (column > pivots) reals[target + pivots] = reals[this.column(other, pivots) + column];
      const weights = this.work(other, appliedWithin) + column;
      const count = pivots - appliedWithin;
      kernels.subtractColumns(
        target,
        this.triangle(side),
        order,
        appliedWithin,
        count,
        weights,
        order,
      );
    }
  }

  /** The largest entry of a loaded column from row `from` on; if unsymmetric, a mean with its row. */
  private largestFrom(column: number, from: number): number {
    const count = this.order - from;
    const below = this.kernels.largestMagnitude(this.work(0, column) + from, count);
    if (this.sides === 1) return below;
    return Math.sqrt(below * this.kernels.largestMagnitude(this.work(1, column) + from, count));
  }

  private tryPivot(threshold: number): boolean {
    const k = this.pivots;
    this.loadColumn(k);
    const pivot = this.kernels.reals[this.work(0, k) + k];
    const size = Math.abs(pivot);
    const largest = this.largestFrom(k, k + 1);
    if (size <= NULL_DIAGONAL && largest <= NULL_COLUMN) this.takeNullPivot();
    else if (size >= threshold * largest || largest ** 2 <= SMALL_GROWTH * size)
      this.takeSingle(pivot);
    else return this.tryPair(threshold);
    return true;
  }

  private takeNullPivot(): void {
    this.loadColumn(this.pivots);
    this.summary.nullEquations.push(this.rows[this.pivots]);
    this.takeSingle(1);
  }

  private takeSingle(pivot: number): void {
    const k = this.pivots++;
    for (let side = 0; side < this.sides; side++) {
      const source = this.work(side, k) + k + 1;
      const target = this.column(side, k) + k + 1;
      this.kernels.combine(target, this.order - k - 1, source, 1 / pivot, source, 0);
    }
    this.inverse[3 * k + 1] = 1 / pivot;
    this.record(pivot < 0 ? 1 : 0, Math.abs(pivot));
  }

  private tryPair(threshold: number): boolean {
    const k = this.pivots;
    const partner = this.strongestPartner();
    if (partner === k) return false;
    this.swap(k + 1, partner);
    this.loadColumn(k + 1);
    const { reals } = this.kernels;
    const [a, c] = [reals[this.work(0, k) + k], reals[this.work(0, k) + k + 1]];
    const [b, d] = [
      reals[this.work(this.sides - 1, k) + k + 1],
      reals[this.work(0, k + 1) + k + 1],
    ];
    const determinant = a * d - b * c;
    const coupling = Math.sqrt(Math.abs(b * c));
    const [first, second] = [this.largestFrom(k, k + 2), this.largestFrom(k + 1, k + 2)];
    const growth = Math.max(
      Math.abs(d) * first + coupling * second,
      coupling * first + Math.abs(a) * second,
    );
    // A pair that is nearly singular is better taken as two single pivots, the partner first.
    if (Math.abs(determinant) < Math.max(threshold * growth, coupling ** 2 / 2)) {
      this.swap(k + 1, partner);
      return false;
    }
    this.inverse.set(
      [0, d, -b, -c, a, 0].map((entry) => entry / determinant),
      3 * k,
    );
    this.takePair();
    const negative = determinant < 0 ? 1 : a < 0 ? 2 : 0;
    this.record(negative, Math.abs(determinant) / Math.max(Math.abs(a), Math.abs(d), coupling));
    return true;
  }

  private strongestPartner(): number {
    const { reals } = this.kernels;
    const k = this.pivots;
    const [column, row] = [this.work(0, k), this.work(this.sides - 1, k)];
    let partner = k;
    let strongest = 0;
    for (let i = k + 1; i < this.candidates; i++) {
      const strength = Math.abs(reals[column + i] * reals[row + i]);
      if (strength <= strongest) continue;
      strongest = strength;
      partner = i;
    }
    return partner;
  }

  /** L = (columns) D⁻¹ and U = (rows)ᵀ D⁻ᵀ */
  private takePair(): void {
    const { kernels, inverse, pivots: k } = this;
    const count = this.order - k - 2;
    for (let side = 0; side < this.sides; side++) {
      const [first, second] = [this.work(side, k) + k + 2, this.work(side, k + 1) + k + 2];
      const [above, below] = [inverse[3 * k + 2 + side], inverse[3 * k + 3 - side]];
      kernels.reals[this.column(side, k) + k + 1] = 0;
      kernels.combine(
        this.column(side, k) + k + 2,
        count,
        first,
        inverse[3 * k + 1],
        second,
        below,
      );
      kernels.combine(
        this.column(side, k + 1) + k + 2,
        count,
        first,
        above,
        second,
        inverse[3 * k + 4],
      );
    }
    this.pivots += 2;
  }

  private record(negative: number, size: number): void {
    this.summary.negative += negative;
    this.summary.smallest = Math.min(this.summary.smallest, size);
  }

  private startPanel(): void {
    this.panelStart = this.pivots;
    this.panelEnd = Math.min(this.pivots + PANEL, this.candidates);
    this.appliedWithin = this.pivots;
    this.appliedBeyond = this.pivots;
  }

  private updateWithin(): void {
    const { pivots, panelEnd, appliedWithin } = this;
    if (pivots - appliedWithin < STEP || (panelEnd - pivots) % TILE_COLUMNS !== 0) return;
    this.apply(appliedWithin, pivots, pivots, panelEnd);
    this.appliedWithin = pivots;
  }

  /** Brings the columns beyond the panel level with its own, so that one can take another's place. */
  private updateBeyond(): void {
    this.apply(this.appliedBeyond, this.appliedWithin, this.panelEnd, this.order);
    this.appliedBeyond = this.appliedWithin;
  }

  private finishPanel(): void {
    if (this.pivots < this.panelEnd) this.updateBeyond();
    this.apply(this.appliedBeyond, this.pivots, this.pivots, this.order);
    this.startPanel();
  }

  /** Applies the pivots from `first` up to `end` to the columns from `from` up to `to`. */
  private apply(first: number, end: number, from: number, to: number): void {
    if (first === end || from === to) return;
    const scratch = 8 * Math.ceil(this.work(this.sides, this.panelStart) / 8);
    for (let side = 0; side < this.sides; side++) {
      const w = this.work(this.opposite(side), first);
      const update = { first, count: end - first, from, to, w, scratch };
      this.kernels.updateColumns(this.triangle(side), this.order, update);
    }
  }

  /** Exchanges rows p and q, and columns p and q; p ≤ q. */
  private swap(p: number, q: number): void {
    if (p === q) return;
    if (q >= this.panelEnd) this.updateBeyond();
    const { reals } = this.kernels;
    const exchange = (first: number, second: number): void => {
      const held = reals[first];
      reals[first] = reals[second];
      reals[second] = held;
    };
    for (let side = 0; side < this.sides; side++) {
      const [columnP, columnQ] = [this.column(side, p), this.column(side, q)];
      const other = this.opposite(side);
      for (let j = 0; j < p; j++) exchange(this.column(side, j) + p, this.column(side, j) + q);
      for (let j = p + 1; j < q; j++) exchange(columnP + j, this.column(other, j) + q);
      for (let i = q + 1; i < this.order; i++) exchange(columnP + i, columnQ + i);
      exchange(columnP + p, columnQ + q);
      for (let j = this.panelStart; j <= this.pivots; j++) {
        exchange(this.work(side, j) + p, this.work(side, j) + q);
      }
    }
    exchange(this.column(0, p) + q, this.column(this.sides - 1, p) + q);
    [this.rows[p], this.rows[q]] = [this.rows[q], this.rows[p]];
  }
}
