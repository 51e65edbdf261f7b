import { expect, test, vi } from "vitest";
import { Interpreter } from "../../src/index.ts";

const kernels = vi.hoisted(() => []);
vi.mock("replicad-opencascadejs", async (importOriginal) => {
  const { default: initialise } = await importOriginal();
  return {
    default: async (options) => {
      kernels.push(await initialise(options));
      return kernels.at(-1);
    },
  };
});

/** The kernel's allocator has no count of its own. What has ever been written stands in for one. */
function writtenBytes() {
  const words = new Uint32Array(kernels[0].wasmMemory.buffer);
  let count = 0;
  for (let k = 0; k < words.length; k++) if (words[k] !== 0) count++;
  return 4 * count;
}

test("Booleans free their shapes in the CAD kernel", async () => {
  const apdl = new Interpreter();
  const subtract = async (times) => {
    for (let k = 0; k < times; k++) {
      await apdl.run("/CLEAR $ /PREP7 $ BLOCK,0,2,0,2,0,1 $ CYL4,1,1,0.5,,,,1 $ VSBV,1,2");
    }
  };
  await subtract(30);
  const before = writtenBytes();
  await subtract(30);
  expect(kernels).toHaveLength(1);
  expect((writtenBytes() - before) / 30).toBeLessThan(5000);
}, 120_000);
