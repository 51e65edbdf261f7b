import { requireName } from "../language/parameters.ts";
import { END_OF_SCRIPT } from "../language/script.ts";
import { releaseSpareMemory } from "../numerics/kernels/spare-memory.ts";
import { releaseRecycled } from "../support/recycling.ts";
import {
  ApdlError,
  asFault,
  callersOf,
  type Diagnostic,
  diagnose,
  placeOf,
} from "./diagnostics.ts";
import { FileAccess } from "./file-access.ts";
import { type FieldValue, hostCommand, hostFunction } from "./host-definitions.ts";
import type { InterpreterOptions, RunOptions } from "./options.ts";
import { ParameterAccess } from "./parameter-access.ts";
import { ResultAccess } from "./result-access.ts";
import { Run } from "./run.ts";
import { Runtime } from "./runtime.ts";

export interface RunResult {
  /** The listing, unless the host took it. */
  readonly output: string;
  readonly diagnostics: readonly Diagnostic[];
}

const STATEMENTS_PER_TURN = 20_000;

const runtimes = new WeakMap<Interpreter, Runtime>();

/** @internal For this package's own tools, such as the playground. */
export function runtimeOf(interpreter: Interpreter): Runtime {
  return runtimes.get(interpreter) as Runtime;
}

/** Runs APDL. Parameters and the model last from one run to the next. */
export class Interpreter {
  readonly parameters: ParameterAccess;
  readonly files: FileAccess;
  readonly results: ResultAccess;
  readonly #runtime: Runtime;
  #busy = false;

  constructor(options: InterpreterOptions = {}) {
    this.#runtime = new Runtime(options);
    this.parameters = new ParameterAccess(this.#runtime.parameters);
    this.files = new FileAccess(this.#runtime.files);
    this.results = new ResultAccess(this.#runtime, (read) => this.#guard(read));
    runtimes.set(this, this.#runtime);
  }

  /** Rejects with an ApdlError. The failed command is undone, and the interpreter can go on. */
  run(source: string, options: RunOptions = {}): Promise<RunResult> {
    return this.#execute(options.name ?? "input", () => source, options);
  }

  /** Runs one of the interpreter's files, whatever its encoding. */
  runFile(path: string, options: RunOptions = {}): Promise<RunResult> {
    return this.#execute(options.name ?? path, () => this.#runtime.files.readText(path), options);
  }

  /** The value of an expression, such as `UY(NODE(0,0,4))`. Throws an ApdlError. */
  evaluate(expression: string): number | string {
    return this.#guard(() => this.#runtime.machine.argument(expression).value());
  }

  /** Makes a function callable in expressions. Its operands are numbers, or texts where quoted. */
  defineFunction<Operands extends (number | string)[] = number[]>(
    name: string,
    evaluate: (...operands: Operands) => number | string,
  ): void {
    const key = requireName(name);
    this.#runtime.functions.set(key, hostFunction(key, evaluate));
  }

  /** Adds a command, valid in every processor. It takes the place of any other of that name. */
  defineCommand(name: string, handle: (...fields: FieldValue[]) => void | Promise<void>): void {
    const key = requireName(name);
    this.#runtime.hostCommands.set(key, hostCommand(key, handle));
  }

  /** Turns a failure outside a run into an ApdlError. */
  #guard<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw new ApdlError([diagnose("error", asFault(error), this.#runtime.machine)], "", error);
    }
  }

  async #execute(name: string, read: () => string, options: RunOptions): Promise<RunResult> {
    if (this.#busy) throw new Error("The interpreter is already running; wait for that run first.");
    const runtime = this.#runtime;
    const { machine } = runtime;
    const outer = { run: runtime.run, current: machine.current, depth: machine.depth };
    const run = new Run(runtime.limits, options.signal);
    runtime.run = run;
    this.#busy = true;
    try {
      machine.begin(runtime.newScript(name, read()));
      await this.#runToEnd(outer.depth, options);
      runtime.files.flush();
      return { output: run.output, diagnostics: run.diagnostics };
    } catch (error) {
      throw this.#fail(error, run);
    } finally {
      releaseSpareMemory();
      releaseRecycled();
      machine.unwind(outer.depth);
      machine.current = outer.current;
      runtime.run = outer.run;
      this.#busy = false;
    }
  }

  async #runToEnd(depth: number, { beforeStatement }: RunOptions): Promise<void> {
    const { machine, run } = this.#runtime;
    while (machine.depth > depth) {
      const { current } = machine;
      if (beforeStatement && current && !current.origin && current.statement !== END_OF_SCRIPT) {
        const pause = beforeStatement(placeOf(current), callersOf(machine));
        if (pause) await this.#idle(run.pause(pause));
      }
      const turn = this.#runtime.checkpoint();
      if (turn) await turn;
      const work = machine.advance(beforeStatement ? 1 : STATEMENTS_PER_TURN);
      if (work) await work;
    }
  }

  async #idle(until: Promise<void>): Promise<void> {
    this.#busy = false;
    await until;
    this.#busy = true;
  }

  #fail(error: unknown, run: Run): ApdlError {
    const { machine, model, files, surroundings } = this.#runtime;
    const diagnostic = diagnose("error", asFault(error), machine);
    model.journal.rollback();
    try {
      files.flush();
    } catch {
      // The first error is the one to report.
    }
    surroundings.diagnostic?.(diagnostic);
    return new ApdlError([...run.diagnostics, diagnostic], run.output, error);
  }
}
