// Runs a deck with a Boolean, a mesh and a solution a thousand times in one interpreter.
// Usage: node --expose-gc bench/memory.mjs
import { setTimeout } from "node:timers/promises";
import { Interpreter } from "../dist/index.js";

const deck = (run) => `/CLEAR
/PREP7
ET,1,PLANE183
use_material,'steel'
BLC4,0,0,2,1
CYL4,1,0.5,${0.2 + run / 1e4}
ASBA,1,2
ESIZE,0.3
AMESH,ALL
NSEL,S,LOC,X,0
D,ALL,ALL
ALLSEL
ACEL,,10
/SOLU
SOLVE
/POST1
PLNSOL,S,EQV`;

const apdl = new Interpreter();
for (let run = 1; run <= 1000; run++) {
  await apdl.run(deck(run));
  if (run % 200 !== 0) continue;
  // Buffers are freed after a collection, and only once the program has paused.
  for (let pass = 0; pass < 2; pass++) {
    await setTimeout(50);
    globalThis.gc();
  }
  const { heapUsed, external } = process.memoryUsage();
  const megabytes = (bytes) => (bytes / 2 ** 20).toFixed(1);
  console.log(
    `After ${run} runs: heap ${megabytes(heapUsed)} MB, WebAssembly and buffers ${megabytes(external)} MB`,
  );
}
