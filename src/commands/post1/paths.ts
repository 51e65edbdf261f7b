import { coordinateSystemsPart } from "../../model/coordinate-systems.ts";
import type { Model } from "../../model/model.ts";
import {
  currentPath,
  definedPoints,
  GEOMETRY_LABELS,
  locatePlaces,
  type Path,
  type PathPoint,
  pathColumns,
  pathsPart,
  pathValues,
  placesAlong,
  setPathValues,
  storePath,
  valueAtPlace,
} from "../../post/paths.ts";
import { Fault } from "../../support/fault.ts";
import { largest, smallest, times } from "../../support/lists.ts";
import { command, type GetRequest, type Topic } from "../declare.ts";
import { entityNumber, readPick } from "../entity-fields.ts";
import {
  integer,
  label,
  optional,
  raw,
  real,
  repeated,
  toInteger,
  unused,
  vector,
  word,
} from "../fields.ts";
import type { Session } from "../session.ts";
import { currentView, findItem, IN_POST1, resultField } from "./context.ts";
import { headingRow, valueRow } from "./listing.ts";

const MOST_PLACES = 1_000_000;

function listPaths(session: Session): void {
  for (const { name, points, divisions, columns } of session.model.get(pathsPart).paths) {
    session.print(
      ` ${name.padEnd(10)}${points.length} points, ${divisions} divisions  ${columns.map(({ label }) => label).join(" ")}`,
    );
  }
}

function choosePath(
  session: Session,
  name: string,
  count: number | undefined,
  divisions: number,
): void {
  const { model } = session;
  if (name.startsWith("STAT") && !count) {
    listPaths(session);
    return;
  }
  const known = model.get(pathsPart).paths.find((path) => path.name === name);
  if (known && !count) {
    storePath(model, known);
    return;
  }
  const points = count || 2;
  if (points < 2 || divisions < 1 || points * divisions > MOST_PLACES) {
    throw new Fault("no-path", `A path cannot have ${points} points and ${divisions} divisions.`);
  }
  storePath(model, { name, points: times(points, () => undefined), divisions, columns: [] });
}

/** The indices of the points that PRANGE leaves in listings and plots. */
export function pointsInRange(model: Model): number[] {
  const { step, from, to } = model.get(pathsPart).range;
  const isInRange = (s: number): boolean =>
    !(Number(to) > Number(from ?? 0)) || (s >= (from ?? 0) && s <= Number(to));
  return pathValues(model, "S").flatMap((s, k) =>
    k % (step || 1) === 0 && isInRange(s) ? [k] : [],
  );
}

function aboutPoint(path: Path, { qualifier, secondItem }: GetRequest): number {
  const point = definedPoints(path)[toInteger(qualifier.number()) - 1];
  if (!point)
    throw new Fault("no-path", `The path ${path.name} has no point ${qualifier.number()}.`);
  return point.place["XYZ".indexOf(secondItem.word())] ?? point.system;
}

function aboutPath(request: GetRequest, { model }: Session): number | string {
  const { item, qualifier, secondQualifier, number } = request;
  const { paths } = model.get(pathsPart);
  if (item === "NUMPATH" || item === "MAXPATH") return paths.length;
  if (item === "NAME") return paths[toInteger(number.number()) - 1]?.name ?? "";
  const path = currentPath(model);
  if (item === "NODE") return path.points.length;
  if (item === "NVAL") return pathValues(model, "S").length;
  if (item === "SET")
    return pathColumns(model, path)[toInteger(qualifier.number()) - 1]?.label ?? "";
  if (item.startsWith("POIN")) return aboutPoint(path, request);
  const values = pathValues(model, qualifier.word());
  if (item === "MAX") return largest(values);
  if (item === "MIN") return smallest(values);
  const index = item === "LAST" ? values.length : toInteger(secondQualifier.number());
  if (index >= 1 && index <= values.length) return values[index - 1];
  throw new Fault(
    "subscript",
    `The path ${path.name} has no point ${index}.`,
    `It has ${values.length}.`,
  );
}

/** A number here counts the path's points, and names no node. */
const pathPoint = optional(
  { about: "Which point; P51X makes the picked nodes the points.", kind: "entity" },
  (argument, session) =>
    argument.isLiteral ? toInteger(argument.number()) : readPick(argument, "node", session),
);

export const PATHS: Topic = {
  title: "Paths",
  getItems: [
    {
      entity: "PATH",
      items: [
        "MAX",
        "MIN",
        "LAST",
        "ITEM",
        "NODE",
        "NVAL",
        "POINT",
        "SET",
        "NAME",
        "NUMPATH",
        "MAXPATH",
      ],
      summary: "An extreme, the last value or one value of a path item; facts about the paths.",
      get: aboutPath,
    },
  ],
  commands: [
    command({
      name: "PATH",
      summary: "Defines a path, or makes an earlier one current.",
      processors: ["PREP7", "POST1"],
      fields: {
        name: word("Its name, or STATUS.").or("STATUS"),
        points: integer("The number of points that define it."),
        sets: unused("The number of items, which is not limited."),
        divisions: integer("Between each two points.").or(20),
      },
      run: ({ name, points, divisions }, session) =>
        choosePath(session, name.slice(0, 8), points, divisions || 20),
    }),
    command({
      name: "PPATH",
      summary: "Sets one point of the path.",
      processors: ["PREP7", "POST1"],
      fields: {
        point: pathPoint,
        node: entityNumber("node", "A node at the point."),
        place: vector("Otherwise its global Cartesian coordinates."),
        system: integer("The system in which the path runs to it; the active one if blank."),
      },
      run({ point: number, node, place, system }, session) {
        const { model } = session;
        const path = currentPath(model);
        if (!number) return listPaths(session);
        const pointAt = (own: number | undefined): PathPoint => ({
          place: own ? model.nodes.position(own) : place,
          node: own ?? 0,
          system: system ?? model.get(coordinateSystemsPart).active,
        });
        if (typeof number !== "number")
          return storePath(model, { ...path, points: number.map(pointAt), columns: [] });
        if (number < 1 || number > path.points.length) {
          throw new Fault(
            "no-path",
            `The path ${path.name} has only ${path.points.length} points.`,
          );
        }
        storePath(model, {
          ...path,
          points: path.points.with(number - 1, pointAt(node)),
          columns: [],
        });
      },
    }),
    command({
      name: "PDEF",
      summary: "Interpolates a result onto the path.",
      processors: IN_POST1,
      fields: {
        name: word("The label of the new item; or CLEAR or STAT."),
        result: resultField("The item and its component."),
        average: label("Whether values are averaged between elements.", ["AVG", "NOAV"]).or("AVG"),
      },
      run({ name, result, average }, session) {
        const { model } = session;
        const path = currentPath(model);
        if (result.label === "")
          return name === "CLEAR" ? storePath(model, { ...path, columns: [] }) : listPaths(session);
        const item = findItem(currentView(session), result.label, result.component);
        const places = locatePlaces(model, placesAlong(model, path));
        const values = places.map(
          (place) => place && valueAtPlace(model, item, place, average === "AVG"),
        );
        const missing = values.filter((value) => value === undefined).length;
        if (missing > 0) {
          session.warn(
            "outside-model",
            `${missing} of the path's ${values.length} points have no ${item.name}, so zero is used there.`,
            "Do they lie in selected elements?",
          );
        }
        setPathValues(
          model,
          name ?? item.name,
          values.map((value) => value ?? 0),
        );
      },
    }),
    command({
      name: "PMAP",
      summary: "Path points are always spaced evenly.",
      processors: IN_POST1,
      fields: { form: label("UNIFORM.", ["UNIFORM", "UNI", ""]), breaks: label("Blank.", [""]) },
      run: () => {},
    }),
    command({
      name: "PRANGE",
      summary: "Limits the part of the path that is listed and plotted.",
      processors: IN_POST1,
      fields: {
        step: raw("Every so many points; DEFAULT for all.", ["DEFAULT"]),
        from: real("The first distance along the path."),
        to: real("The last."),
        across: word("The item along a plot's horizontal axis."),
      },
      run({ step, from, to, across }, { model }) {
        const range = {
          step: step.isNumeric() ? toInteger(step.number()) : undefined,
          from,
          to,
          across,
        };
        model.update(pathsPart, { range });
      },
    }),
    command({
      name: "PRPATH",
      summary: "Lists items along the path.",
      processors: IN_POST1,
      fields: { names: repeated(word("The items; all if blank."), 10) },
      run({ names }, session) {
        const { model } = session;
        const given = names.filter((name) => name !== undefined);
        const own = pathColumns(model, currentPath(model))
          .slice(GEOMETRY_LABELS.length)
          .map(({ label }) => label);
        const labels = ["S", ...(given.length > 0 ? given : own)];
        const columns = labels.map((name) => pathValues(model, name));
        session.print(`\n  ***** PATH VARIABLE SUMMARY *****\n\n${headingRow("", labels)}`);
        for (const k of pointsInRange(model))
          session.print(
            valueRow(
              "",
              columns.map((values) => values[k]),
            ),
          );
      },
    }),
    command({
      name: "PADELE",
      summary: "Deletes a path.",
      processors: ["PREP7", "POST1"],
      fields: { name: word("Its name or ALL; the current one if blank.") },
      run({ name }, { model }) {
        const { paths, current } = model.get(pathsPart);
        model.update(pathsPart, {
          paths: paths.filter((path) => name !== "ALL" && path.name !== (name ?? current)),
        });
      },
    }),
  ],
};
