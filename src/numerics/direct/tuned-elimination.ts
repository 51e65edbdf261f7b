import { smallest, sum } from "../../support/lists.ts";
import type { Precision } from "../kernels/dense-kernels.ts";
import { Machine, newMemory } from "../kernels/machine.ts";
import { SimdKernels } from "../kernels/simd-kernels.ts";
import type { Crew } from "../threads/crew.ts";
import type { AssemblyTree, FactorCost } from "./assembly-tree.ts";
import { Branch, type BranchResult, type FactorJob, type Watcher } from "./branch.ts";
import { type Elimination, serialElimination } from "./elimination.ts";
import type { PivotSummary } from "./front.ts";
import { type Schedule, scheduleFronts } from "./schedule.ts";

/** In entries: as a rule, enough for the work areas of a small front. */
const PANEL_ROOM = 1 << 19;

/**
 * Makes eliminations with the WebAssembly kernels, on as many threads as there are. They share
 * the memory of their fronts, so only one may factor at a time.
 */
export function tunedEliminations(
  tree: AssemblyTree,
  { workingEntries }: FactorCost,
  crew?: Crew,
): (precision: Precision) => Promise<Elimination> {
  const memory = newMemory(crew !== undefined, 8 * (2 * workingEntries + PANEL_ROOM));
  const schedule = crew && scheduleFronts(tree, crew.helpers.length + 1);
  return async (precision): Promise<Elimination> => {
    const kernels = new SimdKernels(new Machine(precision, memory));
    if (!schedule) return serialElimination(tree, kernels);
    await crew.all((helper, k) => helper.call("adopt", precision, tree, schedule.branches[k + 1]));
    return new ParallelElimination(tree, schedule, kernels, crew);
  };
}

/** A helper works on its own copy of the right-hand sides. */
interface Share {
  /** The equations that it eliminates, and those of the trunk that they touch. */
  readonly interior: Int32Array;
  readonly boundary: Int32Array;
  x: Float64Array;
}

class ParallelElimination implements Elimination {
  private readonly precision: Precision;
  private readonly own: Branch;
  private readonly trunk: Branch;
  private shares: Share[] = [];

  constructor(
    private readonly tree: AssemblyTree,
    private readonly schedule: Schedule,
    private readonly kernels: SimdKernels,
    private readonly crew: Crew,
  ) {
    this.precision = kernels.machine.precision;
    this.own = new Branch(tree, schedule.branches[0], kernels);
    this.trunk = new Branch(tree, schedule.trunk, kernels);
  }

  async factor(job: FactorJob, watch: Watcher): Promise<PivotSummary> {
    const { crew, precision } = this;
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const helped = crew.all((helper) => helper.call("factor", precision, job, cancelled));
    let inBranches = 0;
    const results: BranchResult[] = [];
    try {
      const own = await this.own.factor(job, [], (operations) => {
        inBranches = operations * this.schedule.branches.length;
        return watch(inBranches);
      });
      results.push(own, ...(await helped));
    } finally {
      Atomics.store(cancelled, 0, 1);
    }
    if (!job.pivotsOnly)
      this.shares = results.slice(1).map((result, k) => this.shareOf(result, k + 1));
    const contributions = results.flatMap((result) => result.contributions);
    results.push(
      await this.kernels.machine.assistedBy(crew, () =>
        this.trunk.factor(job, contributions, (operations) => watch(inBranches + operations)),
      ),
    );
    return {
      negative: sum(results.map((result) => result.negative)),
      smallest: smallest(results.map((result) => result.smallest)),
      nullEquations: results.flatMap((result) => result.nullEquations),
    };
  }

  async solve(x: Float64Array, width: number): Promise<void> {
    const { crew, precision, shares } = this;
    for (const share of shares) {
      if (share.x.length < x.length)
        share.x = new Float64Array(new SharedArrayBuffer(x.byteLength));
      share.x.fill(0, 0, x.length);
      copyRows(share.interior, width, x, share.x, 0);
    }
    const forward = crew.all((helper, k) => helper.call("forward", precision, shares[k].x, width));
    this.own.panels.forward(x, width);
    await forward;
    for (const share of shares) copyRows(share.boundary, width, share.x, x, 1);
    this.trunk.panels.forward(x, width);
    this.trunk.panels.backward(x, width);
    for (const share of shares) copyRows(share.boundary, width, x, share.x, 0);
    const backward = crew.all((helper, k) =>
      helper.call("backward", precision, shares[k].x, width),
    );
    this.own.panels.backward(x, width);
    await backward;
    for (const share of shares) copyRows(share.interior, width, share.x, x, 0);
  }

  discard(): void {
    this.own.panels.discard();
    this.trunk.panels.discard();
    void this.crew.all((helper) => helper.call("discard", this.precision));
  }

  private shareOf({ contributions }: BranchResult, branch: number): Share {
    const { pivotStarts } = this.tree;
    const boundary = new Set(contributions.flatMap(({ rows }) => [...rows]));
    const interior: number[] = [];
    for (const front of this.schedule.branches[branch]) {
      for (let row = pivotStarts[front]; row < pivotStarts[front + 1]; row++) {
        if (!boundary.has(row)) interior.push(row);
      }
    }
    const x = this.shares[branch - 1]?.x ?? new Float64Array(0);
    return { interior: Int32Array.from(interior), boundary: Int32Array.from(boundary), x };
  }
}

/** target = source + kept target, in the given rows. */
function copyRows(
  rows: Int32Array,
  width: number,
  source: Float64Array,
  target: Float64Array,
  kept: 0 | 1,
): void {
  for (let k = 0; k < rows.length; k++) {
    const end = (rows[k] + 1) * width;
    for (let at = end - width; at < end; at++) target[at] = source[at] + kept * target[at];
  }
}
