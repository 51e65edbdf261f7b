// Compiles src/numerics/assembly to WebAssembly, unless build/ already holds the same sources.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const SOURCES = "src/numerics/assembly";
const OUTPUT = "build/kernels.js";
const OPTIONS = "-O3 --noAssert --runtime stub --importMemory --maximumMemory 65536 --enable simd";
const SHARED = "--enable threads --sharedMemory";
const FUSED = "--enable relaxed-simd";
/** Each is a list of builds, best first. Not every engine has the fused multiply-add. */
const VARIANTS = {
  private: [`${OPTIONS} ${FUSED}`, OPTIONS],
  shared: [`${OPTIONS} ${SHARED} ${FUSED}`, `${OPTIONS} ${SHARED}`],
};
const PRECISIONS = {
  double: { entry: "index.ts", real: "f64" },
  single: { entry: "dense.ts", real: "f32" },
};

async function compile({ entry, real }, options) {
  const asc = await import("assemblyscript/asc");
  let binary;
  const { error, stderr } = await asc.main(
    [`${SOURCES}/${entry}`, "--outFile", "kernels.wasm", ...options.split(" ")],
    {
      readFile: (name) => {
        if (name.endsWith("/real.ts")) return `export type Real = ${real};`;
        return existsSync(name) ? readFileSync(name, "utf8") : null;
      },
      writeFile: (_name, contents) => {
        binary = contents;
      },
    },
  );
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return Buffer.from(binary).toString("base64");
}

export async function compileKernels() {
  const hash = createHash("sha256").update(JSON.stringify([VARIANTS, PRECISIONS]));
  for (const name of readdirSync(SOURCES).sort()) hash.update(readFileSync(`${SOURCES}/${name}`));
  const stamp = `// ${hash.digest("hex")}\n`;
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, "utf8").startsWith(stamp)) return;
  const builds = {};
  for (const [precision, source] of Object.entries(PRECISIONS)) {
    builds[precision] = { private: [], shared: [] };
    for (const [memory, variants] of Object.entries(VARIANTS)) {
      for (const options of variants)
        builds[precision][memory].push(await compile(source, options));
    }
  }
  writeFileSync(OUTPUT, `${stamp}export const builds = ${JSON.stringify(builds)};\n`);
}
