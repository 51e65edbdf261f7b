import { joinVectors, splitVectors } from "./dense/vectors.ts";
import type { Factor } from "./linear-solver.ts";

/** Solves for one right-hand side, or gives up. */
export type Attempt = (load: Float64Array) => Promise<Float64Array | undefined>;

/**
 * Solves by a quick method while that works, and from then on by the factor that `fallBack` gives.
 * @param negativePivots What the quick method knows of them.
 */
export function withFallBack(
  size: number,
  attempt: Attempt,
  fallBack: () => Promise<Factor>,
  negativePivots?: number,
): Factor {
  let sure: Factor | undefined;
  const attemptAll = async (loads: Float64Array): Promise<Float64Array | undefined> => {
    const solutions: Float64Array[] = [];
    for (const load of splitVectors(loads, size)) {
      const solution = await attempt(load);
      if (!solution) return undefined;
      solutions.push(solution);
    }
    return joinVectors(solutions);
  };
  return {
    get negativePivots(): number | undefined {
      return sure ? sure.negativePivots : negativePivots;
    },
    get heldEquations(): readonly number[] {
      return sure?.heldEquations ?? [];
    },
    async solve(rightHandSides): Promise<Float64Array> {
      const solutions = sure ? undefined : await attemptAll(rightHandSides);
      if (solutions) return solutions;
      sure ??= await fallBack();
      return sure.solve(rightHandSides);
    },
  };
}
