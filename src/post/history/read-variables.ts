// Reads the variables that have a source, all in one pass through the results file.

import type { ResultFile } from "../../analysis/result-file.ts";
import type { ResultSet, SetHeading } from "../../analysis/results.ts";
import { dofOfForce } from "../../elements/dofs.ts";
import type { Model } from "../../model/model.ts";
import { unsupported } from "../../support/fault.ts";
import { sum, times } from "../../support/lists.ts";
import type { Task } from "../../support/task.ts";
import { DERIVED_ITEMS } from "../derived-items.ts";
import { NODAL_QUANTITIES } from "../quantities.ts";
import { resultItem, valueAtAnyNode } from "../result-item.ts";
import { ResultView } from "../result-view.ts";
import { type Complex, type History, indicesIn, type VariableSource } from "./variables.ts";

const ALIASES: Readonly<Record<string, string>> = { VEL: "V", ACC: "A" };
const NOT_LINEAR = ["1", "2", "3", "INT", "EQV", "SUM"];

function aboutSet(
  { item }: VariableSource,
  heading: SetHeading,
  before: SetHeading | undefined,
): number {
  const values: Record<string, number | undefined> = {
    NCMI: heading.iterations,
    EQIT: heading.iterations - (before?.iterations ?? 0),
    NCML: heading.loadStep,
    NCMS: heading.substep,
    DTIM: heading.time - (before?.time ?? 0),
    CNVG: 1,
  };
  const value = values[item.slice(0, 4)];
  if (value === undefined) throw unsupported(`The solution item ${item}`);
  return value;
}

function needsElements({ kind, item }: VariableSource): boolean {
  if (kind === "node") return !((ALIASES[item] ?? item) in NODAL_QUANTITIES);
  return kind === "element" || kind === "total";
}

function valueIn(view: ResultView, source: VariableSource): number | undefined {
  const { kind, node = 0, element = 0, component } = source;
  const label = ALIASES[source.item] ?? source.item;
  if (kind === "reaction") {
    const dof = dofOfForce(label + component) ?? dofOfForce(label.slice(0, 4));
    if (!dof) throw unsupported(`The reaction ${label},${component}`);
    return view.ownReaction(node, dof);
  }
  const item = resultItem(view, label, component, DERIVED_ITEMS);
  if (kind === "node") return valueAtAnyNode(view, item, node);
  if (kind === "total")
    return sum([...view.set.mesh.elements].map((each) => item.ofElement(each) ?? 0));
  const corners = node > 0 && item.atNode ? item.atCorners(element) : undefined;
  return corners ? corners.values[corners.nodes.indexOf(node)] : item.ofElement(element);
}

function complexValue(model: Model, set: ResultSet, source: VariableSource): Complex | undefined {
  const real = valueIn(new ResultView(model, set, source.settings), source);
  if (real === undefined) return undefined;
  const isNumbered = /^(?:[SN]MIS|L[SE])/.test(source.item);
  if (!set.imaginary || (NOT_LINEAR.includes(source.component) && !isNumbered)) return [real, 0];
  const other = new ResultView(model, { ...set, real: set.imaginary }, source.settings);
  return [real, valueIn(other, source) ?? 0];
}

export function chooseTimes(history: History, { headings }: ResultFile): History {
  const sets = indicesIn(
    history.stored,
    headings.map(({ time }) => time),
  );
  const isFrequency = ["harmonic", "modal"].includes(headings[0]?.analysis);
  return { ...history, sets, times: sets.map((index) => headings[index].time), isFrequency };
}

export function readVariables(
  model: Model,
  file: ResultFile,
  history: History,
  task: Task,
): History {
  const pending = [...history.variables].flatMap(([number, variable]) =>
    variable.source && !variable.values
      ? [{ number, variable, source: variable.source, values: [] as (Complex | undefined)[] }]
      : [],
  );
  const withElements = pending.some(({ source }) => needsElements(source));
  let { isComplex, variables } = history;
  for (const index of pending.length > 0 ? history.sets : []) {
    task.check();
    const set = file.read(index, withElements);
    isComplex ||= set.imaginary !== undefined;
    for (const { source, values } of pending) {
      const ofSet = source.kind === "set";
      values.push(
        ofSet
          ? [aboutSet(source, set.heading, file.headings[index - 1]), 0]
          : complexValue(model, set, source),
      );
    }
  }
  for (const { number, variable, values } of pending) {
    const missing = values.filter((value) => value === undefined).length;
    if (missing > 0) {
      const message = `Variable ${number} (${variable.name}) has no value in ${missing} of ${values.length} result sets, so zero is used there.`;
      task.warn("no-values", message, "Check the node and element, and what OUTRES stores.");
    }
    variables = variables.set(number, {
      ...variable,
      // After STORE,PSD there are more frequencies than sets.
      values: times(
        history.shapeFile ? (history.times?.length ?? 0) : values.length,
        (k) => values[k] ?? [0, 0],
      ),
    });
  }
  return { ...history, isComplex, variables };
}
