// Where nodes are, for one vector of the model's values.

import { type Dof, ROTATIONS, TRANSLATIONS } from "../../elements/dofs.ts";
import type { Model } from "../../model/model.ts";
import { StampedCache } from "../../support/same.ts";
import { add, addScaled, GLOBAL_AXES, ORIGIN, scale, type Vec3 } from "../../support/vector.ts";
import type { InteractionView } from "../interaction.ts";

export const MOTIONS: readonly Dof[] = [...TRANSLATIONS, ...ROTATIONS];

/** What a unit of one node's value, in global directions, adds to a vector. */
export interface MotionTerm {
  readonly node: number;
  readonly dof: Dof;
  readonly vector: Vec3;
  /** What it adds to the contact normal. */
  readonly turn?: Vec3;
}

export class Configuration {
  private readonly positions = new Map<number, Vec3>();
  private lastNodes: readonly number[] = [];
  private lastPositions: readonly Vec3[] = [];

  /** Without a view, it is the undeformed one. */
  constructor(
    readonly model: Model,
    private readonly view?: InteractionView,
    private readonly values = view?.values,
  ) {}

  value(node: number, dof: Dof): number {
    const place = this.view?.placeOf(node, dof) ?? -1;
    return place < 0 || !this.values ? 0 : this.values[place];
  }

  position(node: number): Vec3 {
    let position = this.positions.get(node);
    if (!position) {
      position = add(this.model.nodes.position(node), this.vector(node, TRANSLATIONS));
      this.positions.set(node, position);
    }
    return position;
  }

  rotation(node: number): Vec3 {
    return this.vector(node, ROTATIONS);
  }

  /** Σ weights(k) position(nodes(k)) */
  blend(nodes: readonly number[], weights: ArrayLike<number>): Vec3 {
    return blend(this.positionsOf(nodes), weights);
  }

  /** The samples of one patch ask in a row. */
  private positionsOf(nodes: readonly number[]): readonly Vec3[] {
    if (this.lastNodes !== nodes) {
      this.lastPositions = nodes.map((node) => this.position(node));
      this.lastNodes = nodes;
    }
    return this.lastPositions;
  }

  /** The vector that the terms give, as if the motion were small. */
  apply(terms: readonly MotionTerm[]): Vec3 {
    let total = ORIGIN;
    for (const { node, dof, vector } of terms)
      total = addScaled(total, vector, this.value(node, dof));
    return total;
  }

  private vector(node: number, dofs: readonly Dof[]): Vec3 {
    return [this.value(node, dofs[0]), this.value(node, dofs[1]), this.value(node, dofs[2])];
  }
}

const shared = new StampedCache<Configuration>();

/** All pairs share them: one for an evaluation, which has conditions of its own, and one for a substep. */
export function configurationsAt(
  model: Model,
  view: InteractionView,
): { now: Configuration; before: Configuration } {
  const { values, previousValues, conditions, loading } = view;
  return {
    now: shared.get(conditions, [values], () => new Configuration(model, view)),
    before: shared.get(
      loading,
      [previousValues],
      () => new Configuration(model, view, previousValues),
    ),
  };
}

export function blend(points: readonly Vec3[], weights: ArrayLike<number>): Vec3 {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let k = 0; k < points.length; k++) {
    x += weights[k] * points[k][0];
    y += weights[k] * points[k][1];
    z += weights[k] * points[k][2];
  }
  return [x, y, z];
}

/** The terms of a weighted sum of the nodes' translations, or of their rotations. */
export function blendTerms(
  nodes: readonly number[],
  weights: ArrayLike<number>,
  dofs = TRANSLATIONS,
): MotionTerm[] {
  return nodes.flatMap((node, k) =>
    dofs.map((dof, axis) => ({ node, dof, vector: scale(GLOBAL_AXES[axis], weights[k]) })),
  );
}

/** Adds up the terms of one node and degree of freedom, each list times its factor. */
export function mergeTerms(
  parts: readonly (readonly [readonly MotionTerm[], number])[],
): MotionTerm[] {
  const merged = new Map<number, MotionTerm>();
  for (const [terms, factor] of parts) {
    for (const { node, dof, vector, turn } of terms) {
      const key = node * MOTIONS.length + MOTIONS.indexOf(dof);
      const earlier = merged.get(key);
      merged.set(key, {
        node,
        dof,
        vector: addScaled(earlier?.vector ?? ORIGIN, vector, factor),
        turn: turn ? addScaled(earlier?.turn ?? ORIGIN, turn, Math.abs(factor)) : earlier?.turn,
      });
    }
  }
  return [...merged.values()];
}
