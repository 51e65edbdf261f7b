import { fibreEndLabel } from "../../post/fibre-end.ts";
import { type Complex, historyPart, type VariableSource } from "../../post/history/variables.ts";
import { JOINT_ITEMS, jointSequence } from "../../post/joint-results.ts";
import { postSettings } from "../../post/settings.ts";
import { times } from "../../support/lists.ts";
import { type Command, command, type Topic } from "../declare.ts";
import { entityNumber } from "../entity-fields.ts";
import { integer, label, raw, real, refused, repeated, string } from "../fields.ts";
import { type NamedResult, resultField, resultsPath } from "../post1/context.ts";
import type { Session } from "../session.ts";
import { boundArray } from "../solution/setting-fields.ts";
import { IN_POST26, resultNumber, setVariable, storedHistory } from "./context.ts";
import { storeFrequencies } from "./random.ts";

const result = resultField("The item and its component.", ["VEL", "ACC"]);
const name = string("A name for listings and plots.");
const node = entityNumber("node", "The node.").required();

interface Definition {
  readonly number: number;
  readonly result: NamedResult;
  readonly name: string | undefined;
  readonly node?: number;
  readonly element?: number;
}

/** Values are along the node's or element's own axes, unless `inResultsSystem`. */
function define(
  session: Session,
  kind: VariableSource["kind"],
  definition: Definition,
  inResultsSystem = false,
): void {
  const { model } = session;
  const { label: item, component } = definition.result;
  const { node: nodeNumber, element } = definition;
  if (nodeNumber) model.nodes.index.require(nodeNumber);
  if (element !== undefined) model.elements.index.require(element);
  const own = model.get(postSettings);
  const settings = inResultsSystem ? own : { ...own, system: "SOLU" as const };
  const source = { kind, node: nodeNumber, element, item, component, settings };
  setVariable(session, definition.number, {
    name: definition.name ?? item.slice(0, 4) + component.slice(0, 4),
    source,
  });
}

/** Variables outlast a visit to another processor, unless the results have changed meanwhile. */
function forgetIfStale(session: Session): void {
  const path = resultsPath(session);
  if (session.processor !== "POST26") {
    // Reduced solutions and matrices are no files for the next processor.
    if (/\.(?:rdsp|rfrq|full|sub)$/i.test(path))
      session.model.update(postSettings, { file: undefined });
    return;
  }
  const stamp = `${path} ${session.files.size(path)} ${session.files.modified(path)?.getTime()}`;
  if (session.model.get(historyPart).stamp !== stamp)
    session.model.set(historyPart, { ...historyPart.initial, stamp });
}

function dropStored({ model }: Session): void {
  const { variables } = model.get(historyPart);
  const defined = variables
    .filter(({ source }) => source)
    .map((variable) => ({ ...variable, values: undefined }));
  model.update(historyPart, {
    variables: defined,
    times: undefined,
    shapeFile: undefined,
    isComplex: false,
  });
}

/** Adds the sets of the file that FILE now names after those that are stored. */
function append(session: Session): void {
  const before = session.model.get(historyPart);
  dropStored(session);
  const added = storedHistory(session);
  const earlier = before.times ?? [];
  const variables = added.variables.map((variable, number) => {
    const kept = before.variables.get(number)?.values ?? earlier.map((): Complex => [0, 0]);
    return { ...variable, values: [...kept, ...(variable.values ?? [])] };
  });
  session.model.update(historyPart, { variables, times: [...earlier, ...added.times] });
}

function windowCommand(
  commandName: string,
  summary: string,
  window: "stored" | "printed" | "plotted",
): Command {
  return command({
    name: commandName,
    summary,
    processors: IN_POST26,
    fields: { from: real("The first time or frequency."), to: real("The last.") },
    run: (bounds, { model }) =>
      model.update(historyPart, { [window]: { ...model.get(historyPart)[window], ...bounds } }),
  });
}

function stepCommand(commandName: string, summary: string, window: "stored" | "printed"): Command {
  return command({
    name: commandName,
    summary,
    processors: IN_POST26,
    fields: { step: integer("Every so many points.").or(1) },
    run({ step }, { model }) {
      model.update(historyPart, {
        [window]: { ...model.get(historyPart)[window], step: Math.max(1, step) },
      });
    },
  });
}

export const DEFINING_VARIABLES: Topic = {
  title: "Time histories: variables",
  onProcessorChange: forgetIfStale,
  commands: [
    command({
      name: "NSOL",
      summary: "Makes a variable of a node's degree of freedom, along its own axes.",
      processors: IN_POST26,
      fields: {
        number: resultNumber,
        node,
        result,
        name,
        sector: refused("A sector of a cyclic model."),
      },
      run: (definition, session) => define(session, "node", definition),
    }),
    command({
      name: "ANSOL",
      summary: "Makes a variable of a result that is averaged at a node.",
      processors: IN_POST26,
      fields: {
        number: resultNumber,
        node,
        result,
        name,
        subset: repeated(refused("Averaging over some of the elements."), 3),
      },
      run: (definition, session) => define(session, "node", definition, true),
    }),
    command({
      name: "ESOL",
      summary: "Makes a variable of an element's result, along its own axes.",
      processors: IN_POST26,
      fields: {
        number: resultNumber,
        element: entityNumber("element", "The element.").required(),
        node: integer("One of its nodes; if blank, their mean."),
        result,
        name,
      },
      run: (definition, session) => define(session, "element", definition),
    }),
    command({
      name: "JSOL",
      summary: "Makes a variable of a joint's relative motion or constraint force.",
      processors: IN_POST26,
      fields: {
        number: resultNumber,
        element: integer("The joint.").required(),
        item: label("The result.", Object.keys(JOINT_ITEMS)).required(),
        axis: label("Along or about the joint's own axes.", ["X", "Y", "Z"]).required(),
        name,
      },
      run({ number, element, item, axis, name }, session) {
        const result = { label: "SMISC", component: String(jointSequence(item, axis)) };
        define(session, "element", { number, element, result, name: name ?? item + axis });
      },
    }),
    command({
      name: "RFORCE",
      summary: "Makes a variable of a reaction.",
      processors: IN_POST26,
      fields: { number: resultNumber, node, result, name },
      run: (definition, session) => define(session, "reaction", definition),
    }),
    command({
      name: "SOLU",
      summary: "Makes a variable of the solution's progress: DTIME, EQIT, NCMIT, NCMLS or NCMSS.",
      processors: IN_POST26,
      fields: { number: resultNumber, result, name },
      run: (definition, session) => define(session, "set", definition),
    }),
    command({
      name: "GSSOL",
      summary:
        "Makes a variable of the motion or force of the fibres' end in generalised plane strain.",
      processors: IN_POST26,
      fields: {
        number: resultNumber,
        item: label("The result.", ["LENGTH", "ROT", "F", "M"]).required(),
        axis: label("Of a rotation or moment.", ["X", "Y"]).or("X"),
        name,
      },
      run({ number, item, axis, name }, session) {
        const component = item === "ROT" || item === "M" ? axis : "";
        const result = { label: fibreEndLabel(item, component), component: "" };
        define(session, "total", { number, result, name: name ?? item + component });
      },
    }),
    command({
      name: "ENERSOL",
      summary: "Makes a variable of the whole model's energy: SENE, KENE or AENE.",
      processors: IN_POST26,
      fields: { number: resultNumber, result, name },
      run: (definition, session) => define(session, "total", definition),
    }),
    command({
      name: "STORE",
      summary: "Reads the variables from the results file now.",
      processors: IN_POST26,
      fields: {
        mode: label("Keep what is stored, replace it, add to it, or make room without a file.", [
          "MERGE",
          "NEW",
          "APPEND",
          "ALLOC",
          "PSD",
        ]).or("MERGE"),
        count: integer("For ALLOC, the number of points; for PSD, those on each side of a peak."),
        frequencies: raw("For PSD: a further frequency, or an array of them as %name%."),
      },
      run({ mode, count, frequencies }, session) {
        if (mode === "PSD") {
          return storeFrequencies(
            session,
            count,
            boundArray(frequencies, session) ?? [frequencies.number()],
          );
        }
        if (mode === "APPEND") return append(session);
        if (mode !== "MERGE") dropStored(session);
        if (mode === "ALLOC")
          session.model.update(historyPart, { times: times(count ?? 1, () => 0), sets: [] });
        else storedHistory(session);
      },
    }),
    command({
      name: "VARNAM",
      summary: "Names a variable.",
      processors: IN_POST26,
      fields: { number: resultNumber, name: string("The name.").or("") },
      run({ number, name: newName }, session) {
        const variable = session.model.get(historyPart).variables.get(number);
        if (variable) setVariable(session, number, { ...variable, name: newName });
      },
    }),
    command({
      name: "VARDEL",
      summary: "Deletes a variable.",
      processors: IN_POST26,
      fields: { number: resultNumber },
      run: ({ number }, { model }) =>
        model.update(historyPart, { variables: model.get(historyPart).variables.delete(number) }),
    }),
    command({
      name: "RESET",
      summary: "Deletes all variables, and puts POST26's settings back.",
      processors: IN_POST26,
      fields: {},
      run: (_, { model }) => model.set(historyPart, historyPart.initial),
    }),
    windowCommand("TIMERANGE", "Limits the times that are stored.", "stored"),
    windowCommand("PRTIME", "Limits the times that are listed.", "printed"),
    windowCommand("PLTIME", "Limits the times that are plotted.", "plotted"),
    stepCommand("NSTORE", "Thins out the times that are stored.", "stored"),
    stepCommand("NPRINT", "Thins out the times that are listed.", "printed"),
  ],
};
