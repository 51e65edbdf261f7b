// Ordering needs only the pattern, so another thread can do it while the matrix is assembled.
import type { Task } from "../../support/task.ts";
import type { EquationLayout } from "../linear-solver.ts";
import type { SparsePattern } from "../sparse-matrix.ts";
import { Crew } from "../threads/crew.ts";
import { type AssemblyTree, analyseGraph, graphOf } from "./assembly-tree.ts";

/** With fewer entries, ordering takes little longer than starting a thread. */
const WORTH_A_THREAD = 2e6;
/** In milliseconds. */
const BETWEEN_CHECKS = 20;

const started = new WeakMap<SparsePattern, Promise<AssemblyTree>>();

/** For a pattern that is sure to be factored. */
export function startOrdering(
  pattern: SparsePattern,
  layout: () => EquationLayout,
  task: Task,
): void {
  if (pattern.columns.length < WORTH_A_THREAD || started.has(pattern)) return;
  const crew = Crew.start(task, 1);
  if (!crew) return;
  const graph = graphOf(pattern, layout());
  const tree = crew.all((helper) => helper.call("analyse", graph)).then(([found]) => found);
  started.set(pattern, tree);
  const stop = (): void => crew.stop();
  tree.then(stop, stop);
}

/** The same tree, whether or not its ordering was started early. */
export async function treeOf(
  pattern: SparsePattern,
  layout: EquationLayout | undefined,
  task: Task,
): Promise<AssemblyTree> {
  const early = started.get(pattern);
  if (!early) return analyseGraph(graphOf(pattern, layout), task);
  for (;;) {
    const pause = new Promise<undefined>((resolve) => setTimeout(resolve, BETWEEN_CHECKS));
    const tree = await Promise.race([early, pause]);
    if (tree) return tree;
    task.check();
  }
}
