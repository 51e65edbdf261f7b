import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism, totalmem } from "node:os";
import { resolve } from "node:path";
import { isatty } from "node:tty";
import { ApdlError } from "../interpreter/diagnostics.ts";
import type { Host } from "../interpreter/host.ts";
import { Interpreter } from "../interpreter/interpreter.ts";
import { decodeText } from "../support/encoding.ts";
import { allowRecycling } from "../support/recycling.ts";
import { allowFusedMultiplyAdd, favourShortRuns } from "./engine-flags.ts";
import { nodeHost } from "./host.ts";
import type { RunSettings } from "./run-options.ts";
import { Terminal } from "./terminal.ts";
import { UsageError } from "./usage.ts";

/** The share of the machine's memory that a solution may plan to use. */
const MEMORY_SHARE = 0.85;
const STANDARD_INPUT = 0;

async function askOnTerminal(question: string, fallback: string): Promise<string> {
  const { createInterface } = await import("node:readline/promises");
  const lines = createInterface({ input: process.stdin, output: process.stderr });
  return lines.question(`${question} [${fallback}] `).finally(() => lines.close());
}

function pictureWriter(folder: string): Host["picture"] {
  mkdirSync(folder, { recursive: true });
  let count = 0;
  return async (picture) => {
    const { rasterize } = await import("./rasterize.ts");
    const path = resolve(folder, `plot-${String(++count).padStart(3, "0")}.png`);
    writeFileSync(path, await rasterize(await picture.svg(), "png"));
  };
}

/** An interpreter on the disk, as the command line's settings describe it. */
export function commandLineInterpreter(settings: RunSettings, host: Host): Interpreter {
  const { folder, plots, strict, jobName, encoding } = settings;
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(`There is no folder ${folder}.`);
  }
  const interpreter = new Interpreter({
    host: {
      ...nodeHost(folder, settings),
      picture: plots === undefined ? undefined : pictureWriter(plots),
      ...host,
    },
    limits: { memory: MEMORY_SHARE * totalmem(), ...settings.limits },
    threads: settings.threads ?? availableParallelism(),
    strict,
    jobName,
    encoding,
  });
  for (const [name, value] of Object.entries(settings.parameters))
    interpreter.parameters.set(name, value);
  return interpreter;
}

/** The deck is looked for in the current folder, and then in the working folder. */
export function readDeck(deck: string, folder = ".", encoding?: string): string {
  const path = [deck, resolve(folder, deck)].find((candidate) => {
    const stats = statSync(candidate, { throwIfNoEntry: false });
    return stats && !stats.isDirectory();
  });
  if (path === undefined) throw new UsageError(`There is no file ${deck}.`);
  return decodeText(readFileSync(path), encoding);
}

/** Returns the exit status. Without a deck, standard input is the deck. */
export async function runDeck(settings: RunSettings): Promise<number> {
  const { deck, folder, encoding } = settings;
  const text =
    deck === undefined
      ? decodeText(readFileSync(STANDARD_INPUT), encoding)
      : readDeck(deck, folder, encoding);
  allowRecycling();
  const terminal = new Terminal(settings.output);
  const { output, diagnostic } = terminal;
  const progress: Host["progress"] = (report) => {
    // Setting these takes time, which a deck that neither meshes nor solves is spared.
    allowFusedMultiplyAdd();
    favourShortRuns();
    terminal.progress(report);
  };
  const prompt = !settings.batch && isatty(STANDARD_INPUT) ? askOnTerminal : undefined;
  const interpreter = commandLineInterpreter(settings, { output, diagnostic, progress, prompt });
  try {
    await interpreter.run(text, { name: deck ?? "input" });
    return 0;
  } catch (error) {
    if (!(error instanceof ApdlError)) throw error;
    if (process.env.APDL_DEBUG) console.error(error.cause);
    return 1;
  } finally {
    terminal.close();
  }
}
