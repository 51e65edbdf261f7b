// How fast a transient is changing, from Rayleigh quotients of the last substep's increment.
import { multiplyVector } from "../../numerics/dense/matrix.ts";
import { dotProduct } from "../../numerics/dense/vectors.ts";
import { sum } from "../../support/lists.ts";
import { assembleLinearPart, MatrixSet } from "../system/assembly.ts";
import type { Balance } from "./balance.ts";
import type { Equilibrium } from "./equilibrium.ts";
import { difference } from "./trajectory.ts";

const POINTS_PER_CYCLE = 20;
/** A first-order field's step times its eigenvalue; the smaller one where no step is the longest. */
const OSCILLATION_LIMIT = 0.5;
const UNBOUNDED_OSCILLATION_LIMIT = 0.05;

export interface ResponseRates {
  /** Of the second-order fields, in cycles per unit time. */
  readonly frequency: number;
  /** Of the first-order fields: the inverse of their time constant. */
  readonly eigenvalue: number;
  /** The longest step that resolves both. */
  readonly resolving: number;
}

/** Call it on a converged substep, before the commit. */
export async function responseRates(
  equilibrium: Equilibrium,
  balance: Balance,
): Promise<ResponseRates> {
  const { system, trajectory, forces, step } = equilibrium;
  const { unknowns } = system;
  const { orders, acting } = trajectory.integration;
  const set = new MatrixSet<"stiffness" | "damping" | "mass">(system.structure, true);
  const { workspace, options } = forces;
  const parts = [
    equilibrium.linear.part,
    await assembleLinearPart(
      workspace,
      system,
      set,
      equilibrium.active,
      trajectory.instant(),
      options.damping,
    ),
  ];
  const change = difference(trajectory.values, trajectory.last.values);

  const quotient = (order: number, denominator: "damping" | "mass"): number => {
    const x = change.map((value, k) =>
      orders[unknowns.codes[k]] === order ? value * acting[unknowns.codes[k]] : 0,
    );
    const form = (name: "stiffness" | typeof denominator): number =>
      sum(parts.map((part) => (part[name] ? dotProduct(x, part[name].multiply(x)) : 0)));
    const byPlace = unknowns.expand(x);
    const joined = balance.contributions.map(({ places, tangent }) => {
      const own = Float64Array.from(places, (place) => byPlace[place]);
      return tangent ? dotProduct(own, multiplyVector(tangent, own, own.length, own.length)) : 0;
    });
    const below = form(denominator);
    return below > 0 ? Math.abs(form("stiffness") + sum(joined)) / below : 0;
  };

  const frequency = Math.sqrt(quotient(2, "mass")) / (2 * Math.PI);
  const eigenvalue = quotient(1, "damping");
  const points = Math.max(POINTS_PER_CYCLE, step.cutLimits.NPOINT ?? 0);
  const usual = step.substeps.longest ? OSCILLATION_LIMIT : UNBOUNDED_OSCILLATION_LIMIT;
  const limit = step.integration.oscillationLimit ?? usual;
  return {
    frequency,
    eigenvalue,
    resolving: Math.min(1 / (points * frequency), limit / eigenvalue),
  };
}
