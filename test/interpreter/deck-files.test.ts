import { beforeEach, expect, test, vi } from "vitest";
import { ResultFile, ResultWriter } from "../../src/analysis/result-file.ts";
import { DeckFiles } from "../../src/interpreter/deck-files.ts";
import { MemoryFiles } from "../../src/interpreter/memory-files.ts";
import { silentTask } from "../../src/support/task.ts";

const newFiles = () => new DeckFiles(new MemoryFiles(), silentTask);

beforeEach(() => {
  vi.useFakeTimers({ toFake: ["performance"] });
  return () => vi.useRealTimers();
});

const onDisk = (files, path) => new TextDecoder().decode(files.system.read(path, 0, 99));

test("a file that is replaced again at once is written when it is asked for, by any name", () => {
  const files = newFiles();
  const skipped = vi.fn(() => "second");
  files.writeSoon("job.esav", () => "first");
  files.writeSoon("job.esav", skipped);
  files.writeSoon("job.esav", () => "third");
  files.write("other.txt", "");
  expect(onDisk(files, "job.esav")).toBe("first");
  expect(files.readText(".\\JOB.ESAV")).toBe("third");
  expect(skipped).not.toHaveBeenCalled();
});

test("or after a second", () => {
  const files = newFiles();
  files.writeSoon("job.esav", () => "first");
  files.writeSoon("job.esav", () => "second");
  vi.advanceTimersByTime(1001);
  files.writeOverdue();
  expect(onDisk(files, "job.esav")).toBe("second");
});

test("a postponed file lands in the folder that was current", () => {
  const files = newFiles();
  files.makeFolder("below");
  files.writeSoon("job.esav", () => "first");
  files.writeSoon("job.esav", () => "kept");
  files.changeFolder("below");
  files.writeSoon("job.esav", () => "below");
  files.flush();
  expect([files.readText("../job.esav"), files.readText("job.esav")]).toEqual(["kept", "below"]);
});

test("the last large set is not read again, unless its file is replaced", () => {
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
