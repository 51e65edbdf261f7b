import { expect, test, vi } from "vitest";
import { ResultFile, ResultWriter } from "../../src/analysis/result-file.ts";
import { DeckFiles } from "../../src/interpreter/deck-files.ts";
import { MemoryFiles } from "../../src/interpreter/memory-files.ts";
import { silentTask } from "../../src/support/task.ts";

const newFiles = () => new DeckFiles(new MemoryFiles(), silentTask);

test("a postponed file is written when it is asked for by any name, and only its last content", () => {
  const files = newFiles();
  const first = vi.fn(() => "first");
  files.writeSoon("job.esav", first);
  files.writeSoon("job.esav", () => "second");
  files.write("other.txt", "");
  expect(files.system.info("job.esav")).toBeUndefined();
  expect(files.readText(".\\JOB.ESAV")).toBe("second");
  expect(first).not.toHaveBeenCalled();
});

test("a postponed file lands in the folder that was current", () => {
  const files = newFiles();
  files.makeFolder("below");
  files.writeSoon("job.esav", () => "kept");
  files.changeFolder("below");
  files.writeSoon("job.esav", () => "below");
  files.flush();
  expect([files.readText("../job.esav"), files.readText("job.esav")]).toEqual(["kept", "below"]);
});

test("a large set that is still in memory is not read again, unless its file is replaced", () => {
  const files = newFiles();
  const setOf = (value) => ({
    heading: { loadStep: 1 },
    mesh: {},
    real: { nodal: new Float64Array(200_000).fill(value) },
  });
  new ResultWriter(files, "other.rst").append(setOf(2));
  const solved = setOf(1);
  new ResultWriter(files, "job.rst").append(solved);
  expect(new ResultFile(files, "job.rst").read(0).real).toBe(solved.real);
  files.write("job.rst", files.read("other.rst"));
  expect(new ResultFile(files, "job.rst").read(0).real.nodal[0]).toBe(2);
});
