// Fresh memory costs more than the work of filling it, so a loop over large models passes one on.

let spare: WebAssembly.Memory | undefined;

/** Its contents are whatever was left there. */
export function takeSpareMemory(): WebAssembly.Memory | undefined {
  const taken = spare;
  spare = undefined;
  return taken;
}

/** Nothing else may use it from now on. */
export function leaveSpareMemory(memory: WebAssembly.Memory): void {
  spare = memory;
}

export function releaseSpareMemory(): void {
  spare = undefined;
}
