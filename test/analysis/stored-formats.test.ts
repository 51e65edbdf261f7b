// The fixtures are the versions of each format, as DECK wrote them.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { readModeFile } from "../../src/analysis/linear/mode-file.ts";
import { errorOf, runDeck } from "../helpers.ts";

const MODEL = `/PREP7
ET,1,COMBIN14,,1 $ ET,2,MASS21,,,4
R,1,100 $ R,2,4
N,1 $ N,2,1
E,1,2
TYPE,2 $ REAL,2 $ E,2
D,1,UX $ D,2,UY
`;

const DECK = `${MODEL}/SOLU
ANTYPE,MODAL $ MODOPT,LANB,1 $ SOLVE
ANTYPE,STATIC $ F,2,FX,50 $ LSWRITE $ NSUBST,2 $ OUTRES,ALL,ALL $ SOLVE
FINISH
`;

function fixture(name) {
  return new Uint8Array(readFileSync(`test/fixtures/${name}`));
}

describe("files of version 1", () => {
  it("restarts from a checkpoint", async () => {
    const files = { "file.esav": fixture("checkpoint-1.esav") };
    const deck = `${MODEL}/SOLU\nANTYPE,,REST\nF,2,FX,150\nSOLVE\n/POST1\nSET,2,1`;
    expect((await runDeck(deck, { files })).value("UX(2)")).toBeCloseTo(1, 12);
  });

  it("solves a load step file", async () => {
    const files = { "file.s01": fixture("load-step-1.s01") };
    const { value } = await runDeck(`${MODEL}/SOLU\nLSSOLVE,1`, { files });
    expect(value("UX(2)")).toBeCloseTo(0.5, 12);
  });

  it("reads paths", async () => {
    const files = { "file.path": fixture("paths-1.path") };
    const { value } = await runDeck("/POST1\nPARESU\n*GET,length,PATH,0,LAST,S", { files });
    expect(value("length")).toBeCloseTo(5, 12);
  });

  it("reads modes", async () => {
    const { session } = await runDeck(MODEL, { files: { "file.mode": fixture("modes-1.mode") } });
    expect(readModeFile(session).modes[0].eigenvalue).toBeCloseTo(25, 9);
  });
});

it.each([1, 2])("reads nodal and element results of version %i", async (version) => {
  const files = { "file.rst": fixture(`results-${version}.rst`) };
  const { value } = await runDeck(`${MODEL}/POST1\nSET,1,1\n*GET,force,ELEM,1,SMISC,1`, { files });
  expect(value("UX(2)")).toBeCloseTo(0.25, 12);
  expect(value("force")).toBeCloseTo(25, 12);
});

describe("a results file that came to harm", () => {
  const written = async () => (await runDeck(DECK)).session.files.read("file.rst").slice();
  const readLast = `${MODEL}/POST1\nSET,LAST`;

  it("keeps the whole sets before a cut", async () => {
    const files = { "file.rst": (await written()).slice(0, -5) };
    expect((await runDeck(readLast, { files })).value("UX(2)")).toBeCloseTo(0.25, 12);
  });

  it("is refused where a byte has changed", async () => {
    const bytes = await written();
    bytes[bytes.length - 20] ^= 1;
    const error = await errorOf(readLast, { files: { "file.rst": bytes } });
    expect(error.code).toBe("damaged-results");
  });

  it("is told apart from another program's", async () => {
    const error = await errorOf(readLast, { files: { "file.rst": "something else entirely" } });
    expect(error.code).toBe("foreign-results");
  });
});
