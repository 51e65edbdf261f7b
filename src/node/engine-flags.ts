// What later versions of Node do unasked, and Node 20 does only with a flag. Set none of the
// optimising compiler's: it has its own thread, and aborts the process if one changes under it.
import { createRequire } from "node:module";

const flagsSet = new Set<string>();

function setFlag(flag: string): void {
  if (!process.versions.node.startsWith("20.") || flagsSet.has(flag)) return;
  // V8 refuses a code cache that was written under other flags than those it starts with.
  if (process.env.APDL_WRITE_CACHE) return;
  flagsSet.add(flag);
  // Most runs set no flag, and should not wait for the module to load.
  const v8: typeof import("node:v8") = createRequire(import.meta.url)("node:v8");
  v8.setFlagsFromString(flag);
}

/** It makes the dense kernels nearly twice as fast. */
export function allowFusedMultiplyAdd(): void {
  setFlag("--experimental-wasm-relaxed-simd");
}

/** Of a process, in milliseconds. */
const YOUTH = 3000;

/** Call it again and again during a solution. Most are over before the engine is up to speed. */
export function favourShortRuns(): void {
  // Fresh pages for a larger nursery cost more than the collections that they save, at first.
  setFlag(`--semi-space-growth-factor=${performance.now() < YOUTH ? 1 : 2}`);
}
