import { builds } from "#generated/kernels";
import { Fault } from "../../support/fault.ts";
import type { Crew } from "../threads/crew.ts";
import { type Kernel, SharedLoop } from "../threads/shared-loop.ts";
import type { Precision, Reals } from "./dense-kernels.ts";

const PAGE_BYTES = 65536;
const MOST_PAGES = 65536;
/** A larger need is met by growing, which explains itself if it fails. */
const MOST_FIRST_PAGES = 8192;
/** Kernels may read, but never use, a little past the end of their data. */
const SLACK_BYTES = 64;

/** By build. A module keeps the code that the engine has tuned, so each is compiled only once. */
const modules = new Map<string, WebAssembly.Module>();

/** Undefined if the engine lacks an instruction of that build. */
function moduleOf(build: string): WebAssembly.Module | undefined {
  if (!modules.has(build)) {
    const bytes = Uint8Array.from(atob(build), (character) => character.charCodeAt(0));
    if (WebAssembly.validate(bytes)) modules.set(build, new WebAssembly.Module(bytes));
  }
  return modules.get(build);
}

/** The functions of assembly/, working on `memory`. */
export function instantiate(
  memory: WebAssembly.Memory,
  precision: Precision,
): Record<string, Kernel> {
  for (const build of builds[precision][
    memory.buffer instanceof ArrayBuffer ? "private" : "shared"
  ]) {
    const module = moduleOf(build);
    if (!module) continue;
    return new WebAssembly.Instance(module, { env: { memory } }).exports as Record<string, Kernel>;
  }
  throw new Fault(
    "no-webassembly",
    "A model of this size needs WebAssembly with SIMD, which this engine lacks.",
    "Use a current browser, or Node.js 20 or later.",
  );
}

/**
 * @param bytes What it is expected to hold. Growing a private memory detaches its buffer, and V8
 * answers the first such event by throwing away all optimised code that touches a typed array.
 */
export function newMemory(shared: boolean, bytes = 0): WebAssembly.Memory {
  const wanted = Math.min(Math.ceil((bytes + SLACK_BYTES) / PAGE_BYTES), MOST_FIRST_PAGES);
  return new WebAssembly.Memory({ initial: wanted, maximum: MOST_PAGES, shared });
}

/** The WebAssembly kernels on a memory, which other threads may join in on if it is shared. */
export class Machine {
  reals: Reals;
  integers = new Int32Array(0);
  readonly kernels: Record<string, Kernel>;
  private readonly View: new (
    buffer: ArrayBuffer,
  ) => Reals;
  private loop: SharedLoop | undefined;

  constructor(
    readonly precision: Precision = "double",
    readonly memory = newMemory(false),
  ) {
    this.View = precision === "double" ? Float64Array : Float32Array;
    this.reals = new this.View(new ArrayBuffer(0));
    this.kernels = instantiate(memory, precision);
  }

  /** Makes room for `length` reals, keeping the contents. The views may be replaced. */
  reserve(length: number): void {
    const bytes = this.reals.BYTES_PER_ELEMENT * length + SLACK_BYTES;
    if (bytes <= this.reals.byteLength) return;
    // Another machine on the same memory may have made the room.
    if (bytes > this.memory.buffer.byteLength) this.grow(bytes);
    this.reals = new this.View(this.memory.buffer);
    this.integers = new Int32Array(this.memory.buffer);
  }

  /** Runs `work`, during which the crew takes its share of every `forEachPart`. */
  async assistedBy<T>(crew: Crew | undefined, work: () => T | Promise<T>): Promise<T> {
    if (!crew || this.loop) return work();
    const loop = new SharedLoop(this.kernels);
    const released = crew.all((helper) =>
      helper.call("assist", this.memory, this.precision, loop.control),
    );
    this.loop = loop;
    try {
      return await work();
    } finally {
      this.loop = undefined;
      loop.close();
      await released;
    }
  }

  /** Calls `kernel(part, ...values)` for each part below `parts`, in any order. */
  forEachPart(kernel: string, parts: number, ...values: number[]): void {
    if (this.loop && parts > 1) this.loop.run(kernel, parts, values);
    else for (let part = 0; part < parts; part++) this.kernels[kernel](part, ...values);
  }

  private grow(bytes: number): void {
    const pages = this.memory.buffer.byteLength / PAGE_BYTES;
    const needed = Math.ceil(bytes / PAGE_BYTES);
    try {
      this.memory.grow(Math.max(needed, Math.min(Math.ceil(1.5 * pages), MOST_PAGES - 1)) - pages);
    } catch {
      throw new Fault(
        "out-of-memory",
        `The solver could not get ${(bytes / 1e9).toFixed(1)} GB of working memory.`,
        "Use a coarser mesh or symmetry. A solid model needs much less with EQSLV,PCG.",
      );
    }
  }
}
