// How POST1's handlers reach the results.

import { currentResults } from "../../analysis/current-results.ts";
import { ResultFile } from "../../analysis/result-file.ts";
import { resultPathOf } from "../../analysis/result-paths.ts";
import type { ResultSet } from "../../analysis/results.ts";
import type { Argument } from "../../language/argument.ts";
import { coordinateSystemsPart } from "../../model/coordinate-systems.ts";
import { meshStamp } from "../../model/mesh-stamp.ts";
import { DERIVED_ITEMS } from "../../post/derived-items.ts";
import { elementTable, findColumn } from "../../post/element-table.ts";
import {
  itemAtCorners,
  itemOfElements,
  normalizeLabel,
  RESULT_LABELS,
  type ResultItem,
  resultItem,
} from "../../post/result-item.ts";
import { ResultView } from "../../post/result-view.ts";
import { allowables, withSafety } from "../../post/safety.ts";
import { postSettings } from "../../post/settings.ts";
import { Fault } from "../../support/fault.ts";
import { StampedCache } from "../../support/same.ts";
import type { Field } from "../declare.ts";
import type { Processor, Session } from "../session.ts";

export const IN_POST1: readonly Processor[] = ["POST1"];
export const ITEM_LABELS: readonly string[] = [
  ...RESULT_LABELS,
  ...Object.keys(DERIVED_ITEMS),
  "ETAB",
];

const openFiles = new WeakMap<object, { readonly stamp: string; readonly file: ResultFile }>();

/** The file that FILE named, or else the job's own. */
export function resultsPath(session: Session): string {
  const { model, files, jobName } = session;
  const { file } = model.get(postSettings);
  if (file !== undefined) return file;
  const solved = model.get(currentResults).file;
  const own = [resultPathOf(session, "rst"), resultPathOf(session, "rth")];
  if (solved && (solved.startsWith(`${jobName}.`) || own.includes(solved))) return solved;
  return own.find((path) => files.size(path) !== undefined) ?? solved ?? own[0];
}

/** A loop over SET does not read the file's headings again each time. */
export function openResults(session: Session, path = resultsPath(session)): ResultFile {
  const { files } = session;
  if (session.processor === "SOLU") forgetOpenResults(session);
  const stamp = files.stamp(path);
  const open = openFiles.get(session);
  if (open?.stamp === stamp) return open.file;
  const file = new ResultFile(files, path);
  openFiles.set(session, { stamp, file });
  return file;
}

/** A solution may have replaced a file with one of the same size within the clock's tick. */
export function forgetOpenResults(session: Session): void {
  openFiles.delete(session);
}

export function putInDatabase({ model }: Session, set: ResultSet): void {
  model.update(currentResults, { set });
}

/** The results in the database; where there are none, the last set of the job's file. */
export function currentSet(session: Session): ResultSet {
  const { set } = session.model.get(currentResults);
  if (set) return set;
  if (session.files.size(resultsPath(session)) === undefined) {
    throw new Fault(
      "no-results",
      "There are no results.",
      "SOLVE first, or read some with FILE and SET.",
    );
  }
  const file = openResults(session);
  if (file.headings.length === 0) throw new Fault("no-results", `${file.path} holds no results.`);
  const last = file.read(file.headings.length - 1);
  putInDatabase(session, last);
  return last;
}

const views = new StampedCache<ResultView>();

/** A view is kept while it holds, so that a loop of commands shares its averages. */
export function currentView(session: Session): ResultView {
  const { model } = session;
  const set = currentSet(session);
  const stamp = [...meshStamp(model), model.get(postSettings), model.get(coordinateSystemsPart)];
  return views.get(set, stamp, () => new ResultView(model, set));
}

/** X, EQV and 1 are labels even where a parameter has that name; a sequence number is a value. */
export function componentOf(label: string, argument: Argument): string {
  const numbered = /^(?:[SN]MIS|L[SEB]|NLIN|SURF)/.test(label) || /^[\d.]+$/.test(argument.text);
  return numbered && argument.isNumeric() ? String(Math.round(argument.number())) : argument.word();
}

export function findItem(view: ResultView, label: string, component: string): ResultItem {
  if (!label.startsWith("ETAB")) {
    const stored = resultItem(view, label, component, DERIVED_ITEMS);
    const table = view.model.get(allowables);
    const isReplaced = table.shown && normalizeLabel(label, component, ITEM_LABELS)[0] === "S";
    return isReplaced ? withSafety(table, stored, resultItem(view, "BFE", "TEMP")) : stored;
  }
  const { values } = findColumn(view.model.get(elementTable), component);
  const item = itemOfElements(view, component, (element) =>
    Number.isNaN(values[element]) ? undefined : values[element],
  );
  return { ...item, atNode: itemAtCorners(view, component, item.atCorners).atNode };
}

export interface NamedResult {
  readonly label: string;
  readonly component: string;
}

/** The two fields Item and Comp. */
export function resultField(
  about: string,
  extraLabels: readonly string[] = [],
): Field<NamedResult> {
  return {
    about,
    kind: "label",
    labels: [...ITEM_LABELS, ...extraLabels],
    width: 2,
    read: (argument) => ({
      label: argument.word(),
      component: componentOf(argument.word(), argument.next()),
    }),
  };
}

export function nodalReader(item: ResultItem): (node: number) => number | undefined {
  if (item.atNode) return item.atNode;
  const hint = "Use ETABLE, PRESOL or PLESOL.";
  throw new Fault("element-result", `${item.name} belongs to elements, not to nodes.`, hint);
}
