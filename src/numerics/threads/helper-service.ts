import { Fault } from "../../support/fault.ts";
import { lazy } from "../../support/lists.ts";
import { silentTask } from "../../support/task.ts";
import { type AssemblyTree, analyseGraph, type EquationGraph } from "../direct/assembly-tree.ts";
import { Branch, type BranchResult, type FactorJob } from "../direct/branch.ts";
import type { Precision } from "../kernels/dense-kernels.ts";
import { instantiate, Machine, newMemory } from "../kernels/machine.ts";
import { SimdKernels } from "../kernels/simd-kernels.ts";
import { SharedLoop } from "./shared-loop.ts";

export interface Reply {
  readonly value?: unknown;
  readonly fault?: [code: string, message: string, hint?: string];
}

/** What a helper thread can be asked to do for a solver. It keeps one branch of each factor. */
export class HelperService {
  private readonly branches = {} as Record<Precision, Branch>;
  /** Fronts leave nothing in it that is needed later, so both precisions work there. */
  private readonly memory = lazy(() => newMemory(false));

  analyse(graph: EquationGraph): Promise<AssemblyTree> {
    return analyseGraph(graph, silentTask);
  }

  adopt(precision: Precision, tree: AssemblyTree, fronts: Int32Array): void {
    const kernels = new SimdKernels(new Machine(precision, this.memory()));
    this.branches[precision] = new Branch(tree, fronts, kernels);
  }

  /** Gives up once `cancelled[0]` is set. */
  factor(precision: Precision, job: FactorJob, cancelled: Int32Array): Promise<BranchResult> {
    return this.branches[precision].factor(job, [], () => {
      if (Atomics.load(cancelled, 0)) throw new Fault("cancelled", "The run was cancelled.");
      return undefined;
    });
  }

  forward(precision: Precision, x: Float64Array, width: number): void {
    this.branches[precision].panels.forward(x, width);
  }

  backward(precision: Precision, x: Float64Array, width: number): void {
    this.branches[precision].panels.backward(x, width);
  }

  discard(precision: Precision): void {
    this.branches[precision].panels.discard();
  }

  assist(memory: WebAssembly.Memory, precision: Precision, control: SharedArrayBuffer): void {
    new SharedLoop(instantiate(memory, precision), control).assist();
  }
}

/** Turns the requests of a `Crew` into calls of a service. */
export function createResponder(service: HelperService): (request: unknown) => Promise<Reply> {
  return async (request) => {
    const { method, values } = request as { method: keyof HelperService; values: unknown[] };
    try {
      return { value: await Reflect.apply(service[method], service, values) };
    } catch (error) {
      if (error instanceof Fault) return { fault: [error.code, error.message, error.hint] };
      throw error;
    }
  };
}
