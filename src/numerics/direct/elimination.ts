import type { DenseKernels } from "../kernels/dense-kernels.ts";
import { PlainKernels } from "../kernels/plain-kernels.ts";
import { sequence } from "../ordering/graph.ts";
import type { AssemblyTree } from "./assembly-tree.ts";
import { Branch, type FactorJob, type Watcher } from "./branch.ts";
import type { PivotSummary } from "./front.ts";

/** Multifrontal factorisation and substitution over one tree. */
export interface Elimination {
  /** The watcher is told of the operations of all threads. */
  factor(job: FactorJob, watch: Watcher): Promise<PivotSummary>;
  /** Overwrites `width` interleaved right-hand sides with their solutions. */
  solve(x: Float64Array, width: number): Promise<void> | undefined;
  /** Gives up the memory of the factor. */
  discard(): void;
}

export function serialElimination(
  tree: AssemblyTree,
  kernels: DenseKernels = new PlainKernels(),
): Elimination {
  const branch = new Branch(tree, sequence(tree.parents.length), kernels);
  return {
    factor: (job, watch): Promise<PivotSummary> => branch.factor(job, [], watch),
    solve(x, width): undefined {
      branch.panels.forward(x, width);
      branch.panels.backward(x, width);
    },
    discard: (): void => branch.panels.discard(),
  };
}
