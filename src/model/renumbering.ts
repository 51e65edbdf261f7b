// Deleting, merging and renumbering. Each part that stores numbers says how it follows them.

import type { Map as ImmutableMap } from "immutable";
import { entryOf } from "../support/lists.ts";
import { ENTITY_KINDS, type EntityKind } from "./entity-index.ts";
import type { Model } from "./model.ts";
import { NumberSet } from "./number-set.ts";
import type { Part } from "./part.ts";

export type NumberedKind =
  | EntityKind
  | "type"
  | "material"
  | "real"
  | "section"
  | "coordinateSystem"
  | "coupledSet"
  | "equation";

export interface Renumbering {
  readonly kind: NumberedKind;
  /**
   * From old numbers to new, all at once; the others stay. Zero deletes. A new number whose
   * holder stays is a merge into that holder.
   */
  readonly numbers: ReadonlyMap<number, number>;
}

const followers: ((model: Model, change: Renumbering) => void)[] = [];

/**
 * Declares, beside a part's definition, how its value follows a change of numbers.
 * @param follow Returns the value itself for a change that does not concern it.
 */
export function followNumbers<T extends object>(
  part: Part<T>,
  follow: (value: T, change: Renumbering, model: Model) => T,
): void {
  followers.push((model, change) => {
    const before = model.get(part);
    const after = follow(before, change, model);
    if (after !== before) model.set(part, after);
  });
}

/** Zero for one that was deleted. */
export function newNumber(change: Renumbering, number: number): number {
  return change.numbers.get(number) ?? number;
}

const changedByRenumbering = new WeakMap<Renumbering, NumberSet>();

/** The keys of `numbers`, for lookups by the million. */
export function changedNumbers(change: Renumbering): Pick<NumberSet, "has"> {
  return entryOf(changedByRenumbering, change, () => {
    const changed = new NumberSet();
    for (const number of change.numbers.keys()) changed.add(number);
    return changed;
  });
}

/** Keeps the order, and drops deleted numbers and repeats. */
export function renumberList(numbers: ArrayLike<number>, change: Renumbering): number[] {
  const renumbered = new Set(Array.from(numbers, (number) => newNumber(change, number)));
  renumbered.delete(0);
  return [...renumbered];
}

/** @param merge Combines two values that meet at one number; by default the holder's stays. */
export function renumberKeys<V>(
  map: ImmutableMap<number, V>,
  change: Renumbering,
  merge: (kept: V, merged: V) => V = (kept) => kept,
): ImmutableMap<number, V> {
  if (map.size === 0) return map;
  const moved = [...change.numbers].filter(([from]) => map.has(from));
  return map.withMutations((changed) => {
    for (const [from] of moved) changed.delete(from);
    for (const [from, to] of moved) {
      if (to === 0) continue;
      const value = map.get(from) as V;
      changed.set(to, changed.has(to) ? merge(changed.get(to) as V, value) : value);
    }
  });
}

export function isEntityKind(kind: NumberedKind): kind is EntityKind {
  return (ENTITY_KINDS as readonly string[]).includes(kind);
}

/** How to take an entity out of its table, and to put it back under another number. */
interface Table {
  take(number: number): (target: number) => void;
  remove(number: number): void;
}

function tableOf(model: Model, kind: EntityKind): Table {
  const { nodes, elements } = model;
  if (kind === "node") {
    return {
      take(node): (target: number) => void {
        const [position, angles] = [nodes.position(node), nodes.angles(node)];
        return (target) => {
          nodes.define(target, position);
          nodes.setAngles(target, angles);
        };
      },
      remove: (node) => nodes.delete(node),
    };
  }
  if (kind === "element") {
    return {
      take(element): (target: number) => void {
        const [attributes, members] = [elements.attributes(element), elements.nodes(element)];
        return (target) => elements.define(target, attributes, members);
      },
      remove: (element) => elements.delete(element),
    };
  }
  const index = model.entities(kind);
  return { take: () => (target) => index.add(target), remove: (number) => index.remove(number) };
}

function moveEntities(model: Model, kind: EntityKind, change: Renumbering): void {
  const index = model.entities(kind);
  const table = tableOf(model, kind);
  const existing = [...change.numbers].filter(([from]) => index.defined.has(from));
  const moves = existing
    .filter(([, to]) => to !== 0)
    .map(([from, to]) => ({ to, put: table.take(from), selected: index.selected.has(from) }));
  for (const [from] of existing) table.remove(from);
  for (const { to, put, selected } of moves) {
    if (index.defined.has(to)) continue;
    put(to);
    index.setSelected(to, selected);
  }
}

/** Points the elements at renumbered nodes or attributes. Deletions leave them as they are. */
function repointElements(model: Model, change: Renumbering): void {
  const { kind, numbers } = change;
  if (kind === "coupledSet" || kind === "equation") return;
  if (isEntityKind(kind) && kind !== "node") return;
  if (![...numbers.values()].some((to) => to !== 0)) return;
  const { elements } = model;
  const changed = kind === "node" ? changedNumbers(change) : numbers;
  for (const element of elements.index.defined.values()) {
    if (kind === "node") {
      let position = elements.nodeCount(element) - 1;
      while (position >= 0 && !changed.has(elements.node(element, position))) position--;
      if (position < 0) continue;
      const repointed = elements.nodes(element).map((node) => numbers.get(node) || node);
      elements.modify(element, {}, repointed);
    } else {
      const target = numbers.get(elements.attribute(element, kind));
      if (target) elements.modify(element, { [kind]: target });
    }
  }
}

export function renumber(model: Model, change: Renumbering): void {
  if (change.numbers.size === 0) return;
  if (isEntityKind(change.kind)) moveEntities(model, change.kind, change);
  repointElements(model, change);
  for (const follower of followers) follower(model, change);
}

/** Also drops what refers to them, such as their loads and their places in components. */
export function deleteEntities(model: Model, kind: NumberedKind, numbers: Iterable<number>): void {
  renumber(model, { kind, numbers: new Map(Array.from(numbers, (number) => [number, 0])) });
}
