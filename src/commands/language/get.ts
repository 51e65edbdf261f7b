// *GET, *VGET and *VPUT, which hand a request to the topic that declares its item.

import type { Argument } from "../../language/argument.ts";
import { store, targetOf } from "../../language/assignment.ts";
import { nearestInteger, type Scalar } from "../../language/values.ts";
import type { EntityKind } from "../../model/entity-index.ts";
import { Fault, unsupported } from "../../support/fault.ts";
import { command, type GetItem, type GetRequest, type Topic } from "../declare.ts";
import { checkWrittenNumber } from "../entity-fields.ts";
import { integer, raw, word } from "../fields.ts";
import type { Session } from "../session.ts";
import { arrayField, resultField, VectorLoop } from "./vectors.ts";

const KINDS: Readonly<Record<string, EntityKind>> = {
  NODE: "node",
  ELEM: "element",
  KP: "keypoint",
  LINE: "line",
  AREA: "area",
  VOLU: "volume",
};

/** The spellings of early releases, as today's fields; # stands for the number given. */
const OLD_FORMS: Readonly<Record<string, string>> = {
  CSYS: "ACTIVE,0,CSYS",
  TIME: "ACTIVE,0,SET,TIME",
  FREQ: "MODE,#,FREQ",
  NDMX: "NODE,0,NUM,MAX",
  NDMN: "NODE,0,NUM,MIN",
  ELMX: "ELEM,0,NUM,MAX",
  ELMN: "ELEM,0,NUM,MIN",
  MAX: "SORT,0,MAX",
  MIN: "SORT,0,MIN",
};

const REQUEST_FIELDS = {
  entity: raw("What to ask about, such as NODE."),
  number: raw("Its number."),
  item: raw("What to ask for, such as LOC."),
  qualifier: raw("Which part, such as X."),
  item2: raw("A second item."),
  qualifier2: raw("Its part."),
};

function requestAt(number: Argument): GetRequest {
  return {
    number,
    item: number.next().word(),
    qualifier: number.next(2),
    secondItem: number.next(3),
    secondQualifier: number.next(4),
  };
}

function requireItem(session: Session, entity: string, { item }: GetRequest): GetItem {
  const found = session.registry.findGetItem(entity, item);
  if (found) return found;
  const known = session.registry.getItemsOf(entity).flatMap(({ items }) => items);
  const hint = known.length > 0 ? `${entity} has the items ${known.join(", ")}.` : undefined;
  throw unsupported(`The *GET item ${entity},,${item}`, hint);
}

/** The entities whose numbers may differ from MAPDL's. */
const NUMBERED_KINDS: Readonly<Record<string, "node" | "element">> = {
  NODE: "node",
  ELEM: "element",
};

function getValue(entity: Argument, session: Session): Scalar {
  const name = entity.word();
  const request = requestAt(entity.next());
  if (!session.registry.findGetItem(name, request.item)) {
    const { machine } = session;
    const modern = OLD_FORMS[name]?.replace("#", request.number.text);
    if (modern) return getValue(machine.argument(modern), session);
    const definition = machine.scope.findFunction(name);
    if (definition) return definition.call([request.number.number()]);
  }
  const kind = NUMBERED_KINDS[name.slice(0, 4)];
  if (kind) checkWrittenNumber(request.number, kind, session);
  return requireItem(session, name, request).get(request, session);
}

/** Reads the item for one value of the field that *VGET steps. */
function readerOf(
  entity: Argument,
  stepped: number,
  session: Session,
): (value: number) => Scalar | undefined {
  const name = entity.word();
  const request = requestAt(entity.next());
  const item = requireItem(session, name, request);
  const direct = stepped === 2 ? item.reader?.(request, session) : undefined;
  if (direct) return direct;
  const kind = stepped === 2 && !request.item.endsWith("SEL") ? KINDS[name.slice(0, 4)] : undefined;
  const field = { 2: "number", 4: "qualifier", 6: "secondQualifier" }[stepped];
  if (!field) throw unsupported(`Stepping field ${stepped} in *VGET`);
  return (value) => {
    if (kind && !session.model.entities(kind).defined.has(value)) return undefined;
    return item.get({ ...request, [field]: session.machine.argument(String(value)) }, session);
  };
}

export const GET: Topic = {
  title: "Asking about the model",
  commands: [
    command({
      name: "*GET",
      summary: "Sets a parameter to a fact about the model or its results.",
      fields: { parameter: raw("The parameter to set."), ...REQUEST_FIELDS },
      run({ parameter, entity }, session) {
        store(session.parameters, targetOf(parameter), getValue(entity, session));
      },
    }),
    command({
      name: "*VGET",
      summary: "Fills an array with a fact about each of a run of entities.",
      fields: {
        result: resultField("The array, from an entry on."),
        ...REQUEST_FIELDS,
        stepped: integer("The field to step: 2 the number, 4 or 6 a qualifier.").or(2),
      },
      run({ result, entity, item, stepped }, session) {
        const loop = new VectorLoop(session);
        const kind = KINDS[entity.word().slice(0, 4)];
        const index = kind && session.model.entities(kind);
        if (index && /^[NEKLAV]LIS/.test(item.word())) {
          const numbers = index.selected.values();
          const list = result(numbers.length);
          for (const row of loop.resultRows(list))
            if (row < numbers.length) loop.store(list, numbers[row], row);
          return;
        }
        const first = nearestInteger(entity.next((stepped || 2) - 1).number()) || 1;
        const read = readerOf(entity, stepped || 2, session);
        const target = result(loop.length((index?.defined.highest ?? 0) - first + 1));
        for (const row of loop.resultRows(target)) {
          const value = read(first + row);
          if (value !== undefined) loop.store(target, value, row);
        }
      },
    }),
    command({
      name: "*VPUT",
      summary: "Writes an array over a result of each of a run of entities.",
      fields: {
        source: arrayField("The array, from an entry on."),
        ...REQUEST_FIELDS,
        entity: word("NODE or ELEM.").required(),
      },
      run({ source, entity, number }, session) {
        const loop = new VectorLoop(session);
        const request = requestAt(number);
        const item = requireItem(session, entity, request);
        if (!item.put)
          throw new Fault("read-only", `${entity},,${request.item} cannot be written.`);
        const first = nearestInteger(number.number()) || 1;
        const rows = [...loop.resultRows(source)];
        item.put(
          request,
          new Map(rows.map((row) => [first + row, loop.number(0, source, row)])),
          session,
        );
      },
    }),
  ],
};
