import { largest, times } from "../../support/lists.ts";
import { ownersOf } from "../buckets.ts";
import { type Arena, addressOf, type Span } from "../kernels/arena.ts";
import { sequence } from "../ordering/graph.ts";
import type { SparseMatrix } from "../sparse-matrix.ts";

/** The integers in the record of a group; the first is its first row. */
const RECORD = 4;
/** Rows are handed to the kernels this many at a time, so that they stay in the cache. */
const STAGED_ROWS = 256;

/** A symmetric matrix in the kernels' memory, as assembly/groups.ts lays it out. */
export class GroupedMatrix {
  readonly size: number;
  /** The address and the number of the groups' records. */
  readonly groups: number;
  readonly count: number;
  private readonly records: Span;
  private readonly x: Span;
  private readonly y: Span;

  constructor(
    matrix: SparseMatrix,
    readonly arena: Arena,
  ) {
    this.size = matrix.pattern.size;
    this.x = arena.allocate(this.size);
    this.y = arena.allocate(this.size);
    this.records = arena.allocateIntegers(RECORD * (this.size + 1));
    this.groups = addressOf(this.records);
    // At worst each row is a group, with its own columns and with gaps that keep vectors aligned.
    const room = arena.allocate(1.5 * matrix.upper.length + 4 * this.size);
    arena.integers(this.records).set([0, addressOf(room)]);
    this.count = this.update(matrix);
    const end = arena.integers(this.records)[RECORD * this.count + 1] >>> 0;
    arena.resize(room, end / 8 - room.start);
  }

  /** Takes the values of another matrix with the same pattern. Returns the number of groups. */
  update({ pattern, upper }: SparseMatrix): number {
    const { arena, size } = this;
    const { rowStarts } = pattern;
    // A group that begins in a batch may end two rows beyond it.
    const batches = times(Math.ceil(size / STAGED_ROWS), (batch) => ({
      endRow: Math.min((batch + 1) * STAGED_ROWS, size),
      start: rowStarts[batch * STAGED_ROWS],
      end: rowStarts[Math.min((batch + 1) * STAGED_ROWS + 2, size)],
    }));
    const room = largest(
      batches.map(({ start, end }) => end - start),
      0,
    );
    return arena.temporarily(() => {
      const columns = arena.allocateIntegers(room);
      const values = arena.allocate(room);
      const staged = addressOf(
        arena.record({ size, rowStarts, columns, upper: values, skipped: 0 }),
      );
      let count = 0;
      for (const { endRow, start, end } of batches) {
        arena.integers(columns).set(pattern.columns.subarray(start, end));
        arena.reals(values).set(upper.subarray(start, end));
        count = arena.kernels.storeGroups(staged, start, this.groups, count, endRow);
      }
      return count;
    });
  }

  /** y = A x */
  multiply(x: Float64Array, y: Float64Array): void {
    const { arena } = this;
    arena.reals(this.x).set(x);
    arena.clear(this.y);
    arena.kernels.subtractProduct(this.groups, this.count, addressOf(this.x), addressOf(this.y));
    arena.kernels.combine(this.y.start, y.length, this.y.start, -1, this.y.start, 0);
    y.set(arena.reals(this.y));
  }

  /** Gauss-Seidel backward from zero: z = (D + U)⁻¹ b, and residual = b - A z. */
  presmooth(b: Span, z: Span, residual: Span): void {
    this.arena.copy(b, residual);
    this.arena.kernels.sweepBackward(this.groups, this.count, addressOf(z), addressOf(residual));
  }

  /** Gauss-Seidel forward: z ← (D + Uᵀ)⁻¹ (b - U z). Destroys b. */
  postsmooth(b: Span, z: Span): void {
    this.arena.kernels.sweepForward(this.groups, this.count, addressOf(z), addressOf(b));
  }

  /** Allocates a `RowReader` for the kernels. */
  rowReader(): Span {
    const { arena, size } = this;
    const records = arena.integers(this.records);
    const groupOfRow = ownersOf(sequence(this.count + 1).map((group) => records[RECORD * group]));
    const columns = arena.allocateIntegers(size + 1);
    const values = arena.allocate(size + 1);
    return arena.record({ groups: this.records, groupOfRow, columns, values });
  }
}
