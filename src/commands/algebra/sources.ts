// Where *DMAT, *SMAT and *VEC get their matrices.

import { type FullFile, readFullFile } from "../../analysis/full-file.ts";
import { readModeFile } from "../../analysis/linear/mode-file.ts";
import { ResultFile } from "../../analysis/result-file.ts";
import { turnNodal } from "../../analysis/result-values.ts";
import type { ResultMesh } from "../../analysis/results.ts";
import { readSuperelement } from "../../analysis/substructure/files.ts";
import { valueCountOf } from "../../elements/superelement.ts";
import { readHarwellBoeing, readMatrixMarket } from "../../exchange/matrix-formats.ts";
import type { Argument } from "../../language/argument.ts";
import {
  asCompressed,
  buildPart,
  type Dense,
  type Matrix,
  type Part,
  transposed,
} from "../../numerics/algebra/matrices.ts";
import { joinVectors } from "../../numerics/dense/vectors.ts";
import { Fault } from "../../support/fault.ts";
import { indices, largest } from "../../support/lists.ts";
import { intoAxes } from "../../support/vector.ts";
import { readLabel } from "../fields.ts";
import type { Session } from "../session.ts";
import { findMatrix, MATRIX_FORMAT } from "./workspace.ts";

const MATRICES = { STIFF: "stiffness", MASS: "mass", DAMP: "damping" } as const;
const MATRIX_LABELS = ["STIFF", "MASS", "DAMP"] as const;

function column(values: ArrayLike<number>): Dense {
  return { rows: values.length, columns: 1, values: Float64Array.from(values) };
}

export function matrixIn<T>(
  file: Partial<Record<"stiffness" | "mass" | "damping", T>>,
  label: keyof typeof MATRICES,
): T {
  const matrix = file[MATRICES[label]];
  if (matrix) return matrix;
  throw new Fault(
    "no-matrices",
    `The analysis had no ${MATRICES[label]} matrix.`,
    "A static or buckling analysis has only stiffness.",
  );
}

function fromFull(file: FullFile, what: Argument): Part {
  const maps = ["NOD2SOLV", "NOD2BCS", "USR2SOLV", "BACK", "FORWARD"] as const;
  const label = what.blank ? "STIFF" : readLabel(what, [...MATRIX_LABELS, "RHS", ...maps]);
  const { nodes, dofs, places } = file;
  if (label === "RHS") return column(file.load);
  if (label === "BACK") return column(nodes);
  if (label === "FORWARD")
    return column(indices(largest(nodes)).map((k) => nodes.indexOf(k + 1) + 1));
  if (label === "STIFF" || label === "MASS" || label === "DAMP") return matrixIn(file, label);
  const columns = nodes.length * dofs.length;
  return buildPart({ rows: places.length, columns }, true, (add) => {
    for (const [row, place] of places.entries()) if (place < columns) add(row, place, 1);
  });
}

export function superelementMatrix(
  session: Session,
  path: string,
  label: keyof typeof MATRICES | "RHS",
): Dense {
  const { superelement } = readSuperelement(session.files, path);
  const size = valueCountOf(superelement);
  if (label === "RHS") return column(superelement.loads[0]);
  return { rows: size, columns: size, values: matrixIn(superelement, label) };
}

/** The vectors from the first to the last that two fields name, along the nodes' own axes. */
function nodalColumns(
  session: Session,
  mesh: Pick<ResultMesh, "nodes" | "dofs">,
  count: number,
  vectorAt: (index: number) => Float64Array,
  range: Argument,
): Dense {
  const chosen = indices(count).slice((range.number() || 1) - 1, range.next().number() || count);
  if (chosen.length === 0) throw new Fault("no-result-set", `The file has only ${count} vectors.`);
  const rows = mesh.nodes.length * mesh.dofs.length;
  const vectors = chosen.map((index) => {
    const values = { nodal: vectorAt(index).subarray(0, rows), reactions: new Float64Array(0) };
    return turnNodal(session.model, mesh, values, intoAxes).nodal;
  });
  return { rows, columns: vectors.length, values: joinVectors(vectors) };
}

function compressedRows(matrix: Matrix, what: Argument): Dense {
  const { starts, indices: columns, values } = asCompressed(transposed(matrix[0]));
  const label = readLabel(what, ["ROWPTR", "COLIND", "VALUES"]);
  return column(
    label === "VALUES" ? values : (label === "ROWPTR" ? starts : columns).map((k) => k + 1),
  );
}

/** @param format The field that names the format. The source and its options follow it. */
export async function importMatrix(session: Session, format: Argument): Promise<Matrix> {
  const { files, jobName } = session;
  const kind = readLabel(format, [
    "FULL",
    "SUB",
    "MODE",
    "RST",
    "HBMAT",
    "MMF",
    "MAT",
    "APDL",
    "SMAT",
  ]);
  const [source, option] = [format.next(), format.next(2)];
  if (kind === "APDL") return findMatrix(session, source.text.toUpperCase());
  if (kind === "SMAT")
    return [compressedRows(findMatrix(session, source.text.toUpperCase()), option)];
  const path = source.blank ? `${jobName}.${kind.toLowerCase()}` : source.string();
  if (kind === "FULL") return [fromFull(await readFullFile(session, path), option)];
  if (kind === "SUB")
    return [
      superelementMatrix(
        session,
        path,
        option.blank ? "STIFF" : readLabel(option, [...MATRIX_LABELS, "RHS"]),
      ),
    ];
  if (kind === "HBMAT") return readHarwellBoeing(files.readText(path), path);
  if (kind === "MMF") return readMatrixMarket(files.readText(path), path);
  if (kind === "MAT") return MATRIX_FORMAT.read(files, path);
  if (kind === "MODE") {
    const { layout, modes } = readModeFile({ files, jobName: path.replace(/\.mode$/i, "") });
    return [nodalColumns(session, layout, modes.length, (k) => modes[k].shape, option)];
  }
  if (!option.next(2).blank) readLabel(option.next(2), ["NSL"]);
  const results = new ResultFile(files, path);
  if (results.headings.length === 0) throw new Fault("no-results", `${path} holds no results.`);
  return [
    nodalColumns(
      session,
      results.read(0).mesh,
      results.headings.length,
      (k) => results.read(k, false).real.nodal,
      option,
    ),
  ];
}
