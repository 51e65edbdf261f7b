// Fields that name nodes, elements or geometry: by number, ALL, a component, or a picked list.

import type { Argument } from "../language/argument.ts";
import { isOwnNumber } from "../meshing/own-numbers.ts";
import { componentMembers, picksPart } from "../model/components.ts";
import type { EntityKind } from "../model/entity-index.ts";
import { Fault } from "../support/fault.ts";
import type { Field } from "./declare.ts";
import { type OptionalField, optional, toInteger } from "./fields.ts";
import type { Session } from "./session.ts";

/** What a field named: one number, which a range may follow, or a whole group. */
export type EntityPick = number | readonly number[];

function pickedList(argument: Argument, session: Session): readonly number[] {
  const list = session.model.get(picksPart)[argument.position];
  if (list) return list.items;
  throw new Fault(
    "no-picked-list",
    `Field ${argument.position} asks for picking, and nothing was picked.`,
    "Give numbers, ALL or a component, or list the items first with FLST and FITEM.",
  );
}

/** For numbers that stand in the deck itself, and so were read off a mesh that MAPDL made. */
function checkWrittenNumbers(numbers: readonly number[], kind: EntityKind, session: Session): void {
  if (kind !== "node" && kind !== "element") return;
  const own = numbers.find((number) => isOwnNumber(session.model, kind, number));
  if (own === undefined) return;
  session.warn(
    "own-numbers",
    `The ${kind} ${own} was numbered in or after a free mesh, so in MAPDL it may lie elsewhere.`,
    "Find it by its place, with NODE(x,y,z), NSEL,S,LOC or ESLN.",
  );
}

export function checkWrittenNumber(argument: Argument, kind: EntityKind, session: Session): void {
  if (argument.isLiteral) checkWrittenNumbers([argument.number()], kind, session);
}

function readNumber(argument: Argument, kind: EntityKind, session: Session): number {
  checkWrittenNumber(argument, kind, session);
  return toInteger(argument.number());
}

export function entityNumber(kind: EntityKind, about: string): OptionalField<number> {
  return optional({ about, kind: "number" }, (argument, session) =>
    readNumber(argument, kind, session),
  );
}

export function readPick(argument: Argument, kind: EntityKind, session: Session): EntityPick {
  const { model } = session;
  const { selected } = model.entities(kind);
  const name = argument.word();
  if (name === "ALL") return Array.from(selected.values());
  if (name === "P51X" || (name === "P" && !argument.isNumeric())) {
    const picked = pickedList(argument, session);
    checkWrittenNumbers(picked, kind, session);
    return picked;
  }
  const members = argument.isNumeric() ? undefined : componentMembers(model, name, kind);
  if (members) return Array.from(members).filter((number) => selected.has(number));
  return readNumber(argument, kind, session);
}

/** The first field of a range whose end and step stand further on; see `expandPick`. */
export function entityPick(kind: EntityKind, about: string): OptionalField<EntityPick> {
  return optional({ about, kind: "entity", labels: ["ALL"] }, (argument, session) =>
    readPick(argument, kind, session),
  );
}

/** The selected entities that a pick and its range name, with a warning if there are none. */
export function expandPick(
  session: Session,
  kind: EntityKind,
  pick: EntityPick,
  last?: number,
  step?: number,
): readonly number[] {
  const { selected } = session.model.entities(kind);
  const numbers = typeof pick === "number" ? [] : [...pick];
  if (typeof pick === "number") {
    const stride = Math.abs(step || 1);
    const low = Math.min(pick, last || pick);
    const high = Math.min(Math.max(pick, last || pick), selected.highest);
    for (let number = low; number <= high; number += stride) {
      if (selected.has(number)) numbers.push(number);
    }
  }
  if (numbers.length === 0) {
    const single = typeof pick === "number" && (last || pick) === pick;
    session.warn(
      "nothing-selected",
      single
        ? `The ${kind} ${pick} is undefined or not selected.`
        : `The command names no selected ${kind}.`,
    );
  }
  return numbers;
}

function entityField(
  about: string,
  width: number,
  read: Field<readonly number[]>["read"],
): Field<readonly number[]> {
  return { about, kind: "entity", labels: ["ALL"], width, read };
}

/** One field. A blank means ALL where `blankIsAll` is set, and no entity otherwise. */
export function entities(
  kind: EntityKind,
  about: string,
  blankIsAll = false,
): Field<readonly number[]> {
  return entityField(about, 1, (argument, session) =>
    expandPick(session, kind, pickOrAll(argument, kind, session, blankIsAll)),
  );
}

/** Three fields: first, last and step. */
export function entityRange(
  kind: EntityKind,
  about: string,
  blankIsAll = false,
): Field<readonly number[]> {
  return entityField(about, 3, (argument, session) => {
    const pick = pickOrAll(argument, kind, session, blankIsAll);
    if (typeof pick !== "number") return expandPick(session, kind, pick);
    const last = toInteger(argument.next().number());
    return expandPick(session, kind, pick, last, toInteger(argument.next(2).number()));
  });
}

/** Up to `count` numbers in the order given, blanks and zeros left out, or one group. */
export function entityList(
  kind: EntityKind,
  about: string,
  count: number,
): Field<readonly number[]> {
  return entityField(about, count, (argument, session) => {
    const numbers: number[] = [];
    for (let k = 0; k < count; k++) {
      const field = argument.next(k);
      const pick = field.blank ? 0 : readPick(field, kind, session);
      if (typeof pick !== "number") return numbers.concat(pick);
      if (pick !== 0) numbers.push(pick);
    }
    return numbers;
  });
}

function pickOrAll(
  argument: Argument,
  kind: EntityKind,
  session: Session,
  blankIsAll: boolean,
): EntityPick {
  if (!argument.blank) return readPick(argument, kind, session);
  return blankIsAll ? Array.from(session.model.entities(kind).selected.values()) : 0;
}
