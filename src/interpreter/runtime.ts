// One interpreter's state: the Session of its commands and the Scope of its expressions.
import type { GetFunction } from "../commands/declare.ts";
import { TOPICS } from "../commands/index.ts";
import { runState, titlesPart } from "../commands/language/state.ts";
import { type KnownCommand, Registry } from "../commands/registry.ts";
import type { Processor, Session } from "../commands/session.ts";
import { Machine } from "../language/machine.ts";
import { asNumber, mathFunctions } from "../language/math-functions.ts";
import { Parameters } from "../language/parameters.ts";
import { Random } from "../language/random.ts";
import type { FunctionDefinition, Scope } from "../language/scope.ts";
import { Script } from "../language/script.ts";
import { substituteText } from "../language/substitution.ts";
import { TEXT_FUNCTIONS } from "../language/text-functions.ts";
import type { Scalar } from "../language/values.ts";
import { Model } from "../model/model.ts";
import { Fault } from "../support/fault.ts";
import { DEFAULT_LIMITS, type Limits } from "../support/limits.ts";
import type { TableFunction } from "../support/quantity.ts";
import type { Progress } from "../support/task.ts";
import { Source } from "../syntax/source.ts";
import { DeckFiles } from "./deck-files.ts";
import { diagnose } from "./diagnostics.ts";
import { compileStatement } from "./dispatch.ts";
import type { Host } from "./host.ts";
import { MemoryFiles } from "./memory-files.ts";
import type { InterpreterOptions } from "./options.ts";
import { Overrides } from "./overrides.ts";
import { Run } from "./run.ts";

/** Declarations never change, so all interpreters can share one index of them. */
export const REGISTRY = new Registry(TOPICS);

/** Longer texts are not kept compiled: they are decks and archives, which run once. */
const LONGEST_KEPT_SCRIPT = 200_000;
const KEPT_SCRIPTS = 200;
const WARNING_STATUS = 2;

export class Runtime implements Session, Scope {
  readonly registry = REGISTRY;
  readonly parameters = new Parameters();
  readonly random = new Random();
  readonly machine: Machine = new Machine(this);
  readonly status = this.parameters.slot("_STATUS");
  readonly functions = new Map<string, FunctionDefinition>();
  readonly hostCommands = new Map<string, KnownCommand>();
  readonly surroundings: Host;
  readonly limits: Limits;
  readonly threads: number;
  readonly startThread: Host["startThread"];
  readonly model: Model;
  readonly files: DeckFiles;
  readonly overrides: Overrides;
  angleUnit = 1;
  run: Run;
  private readonly scripts = new Map<string, Script>();

  constructor(private readonly options: InterpreterOptions) {
    this.surroundings = options.host ?? {};
    this.limits = { ...DEFAULT_LIMITS, ...options.limits };
    this.threads = options.threads ?? 1;
    this.startThread = this.surroundings.startThread;
    this.run = new Run(DEFAULT_LIMITS);
    this.model = new Model(this.limits.entityNumber);
    this.model.update(runState, { jobName: options.jobName ?? runState.initial.jobName });
    this.model.journal.commit();
    this.files = new DeckFiles(
      this.surroundings.files ?? new MemoryFiles(),
      this,
      options.encoding,
    );
    this.overrides = new Overrides(options.overrides ?? {}, this.parameters);
    const ofModel = TOPICS.flatMap((topic) => topic.functions ?? []).map((get) => this.bind(get));
    for (const definition of [...mathFunctions(this), ...TEXT_FUNCTIONS, ...ofModel]) {
      this.functions.set(definition.name, definition);
    }
    for (const [name, content] of Object.entries(options.files ?? {}))
      this.files.write(name, content);
  }

  get processor(): Processor {
    return this.model.get(runState).processor;
  }

  get jobName(): string {
    return this.model.get(runState).jobName;
  }

  get title(): string {
    return substituteText(this.model.get(titlesPart).titles[0], this);
  }

  readonly tables = (name: string): TableFunction => this.parameters.tableFunction(name);

  readonly warn = (code: string, message: string, hint?: string): void => {
    const fault = new Fault(code, message, hint);
    if (this.options.strict) throw fault;
    this.status.setNumber(WARNING_STATUS);
    const diagnostic = diagnose("warning", fault, this.machine);
    if (!this.run.admits(diagnostic)) return;
    this.run.diagnostics.push(diagnostic);
    this.surroundings.diagnostic?.(diagnostic);
  };

  readonly progress = (progress: Progress): void => this.surroundings.progress?.(progress);

  readonly check = (): void => this.run.check();

  readonly checkpoint = (): Promise<void> | undefined =>
    this.run.checkpoint()?.then(() => this.files.writeOverdue());

  findFunction(name: string): FunctionDefinition | undefined {
    return this.functions.get(name);
  }

  readonly print = (text: string): void => this.write(`${text}\n`);

  write(text: string, path = this.model.get(runState).listingFile): void {
    this.run.countOutput(text);
    if (path !== undefined) this.files.append(path, text);
    else if (this.surroundings.output) this.surroundings.output(text);
    else this.run.output += text;
  }

  readonly fileName = (
    name: string | undefined,
    given: string | undefined,
    extension: string,
  ): string => {
    const base = name || this.jobName;
    const hasExtension = name !== undefined && /\.[A-Za-z]\w*$/.test(name);
    const suffix = given?.replace(/^\./, "") || (hasExtension ? "" : extension);
    return suffix === "" ? base : `${base}.${suffix}`;
  };

  readonly setReturn = (value: number): void => this.parameters.slot("_RETURN").setNumber(value);

  enter(processor: Processor): void {
    const left = this.processor;
    this.model.update(runState, { processor });
    for (const topic of TOPICS) topic.onProcessorChange?.(this, left);
  }

  include(name: string, text: string): void {
    const script = this.newScript(name, text);
    this.machine.call(() => script.from(0));
  }

  script(name: string, text: string): Script {
    const kept = this.scripts.get(name);
    if (kept?.source.text === text) return kept;
    const script = this.newScript(name, text);
    if (this.scripts.size >= KEPT_SCRIPTS) this.scripts.clear();
    if (text.length <= LONGEST_KEPT_SCRIPT) this.scripts.set(name, script);
    return script;
  }

  newScript(name: string, text: string): Script {
    return new Script(new Source(name, text), (instruction) => compileStatement(instruction, this));
  }

  resetParameters(): void {
    this.parameters.clear();
    this.overrides.apply();
  }

  /** Operands that were left out are zero. */
  private bind(get: GetFunction): FunctionDefinition {
    const call = (operands: readonly Scalar[]): number =>
      get.call(this, ...get.parameters.map((_, k) => asNumber(operands[k])));
    return { ...get, call };
  }
}
