import { expect, test, vi } from "vitest";
import { ElementCrew } from "../../src/analysis/threads/element-crew.ts";
import { Pace } from "../../src/analysis/threads/pace.ts";
import { Relay } from "../../src/analysis/threads/relay.ts";
import { Interpreter } from "../../src/index.ts";
import { allowFusedMultiplyAdd } from "../../src/node/engine-flags.ts";
import { startThread } from "../../src/node/threads.ts";

const MATERIAL = `/PREP7
MP,EX,1,2e5 $ MP,PRXY,1,0.3 $ MP,DENS,1,8e-9 $ MP,ALPX,1,1e-5
TB,BISO,1 $ TBDATA,1,200,2e3
LOCAL,11,0,,,,30 $ ESYS,11 $ CSYS,0`;

const SOLUTION = `NSEL,S,LOC,X,0 $ D,ALL,ALL
NSEL,S,LOC,X,40 $ D,ALL,UZ,2 $ ALLSEL
SFE,3,1,PRES,,1 $ ACEL,0,0,1e5 $ BFUNIF,TEMP,20
/SOLU $ NLGEOM,ON $ NSUBST,2 $ SOLVE`;

const MESHES = {
  solids: "ET,1,SOLID185 $ BLOCK,0,40,0,8,0,4 $ ESIZE,2 $ VMESH,1",
  shells: "ET,1,SHELL181 $ R,1,4 $ RECTNG,0,40,0,16 $ ESIZE,2 $ AMESH,1",
};

async function displacements(mesh, threads) {
  const apdl = new Interpreter({ threads, host: { startThread } });
  await apdl.run([MATERIAL, mesh, SOLUTION, "FINISH"].join("\n"));
  return Array.from({ length: 150 }, (_, k) => apdl.evaluate(`UX(${k + 1})`));
}

test.each(Object.keys(MESHES))("helpers change no bit of the results: %s", async (kind) => {
  // Starting a thread does this too, and it changes the rounding in the solver.
  allowFusedMultiplyAdd();
  const alone = await displacements(MESHES[kind], 1);
  expect(await displacements(MESHES[kind], 1)).toEqual(alone);

  // Helpers start at once, and are offered every batch.
  const { visit } = ElementCrew.prototype;
  vi.spyOn(ElementCrew.prototype, "visit").mockImplementation(async function (work, each) {
    await this.start(work.workspace.loading);
    return visit.call(this, work, each);
  });
  vi.spyOn(Pace.prototype, "choose").mockReturnValue(true);
  const { respond } = Relay.prototype;
  let answered = 0;
  vi.spyOn(Relay.prototype, "respond").mockImplementation(function (cell, response) {
    const own = vi.spyOn(cell.group.kernel, "evaluate");
    respond.call(this, cell, response);
    if (own.mock.calls.length === 0) answered++;
    own.mockRestore();
  });
  const helped = await displacements(MESHES[kind], 3);
  vi.restoreAllMocks();

  expect(answered).toBeGreaterThan(100);
  expect(helped).toEqual(alone);
  expect(alone.some((value) => value !== 0)).toBe(true);
});

test("helpers are dropped where they save too little, and tried again now and then", () => {
  const shareHelped = (helpedTime) => {
    const pace = new Pace();
    let helped = 0;
    for (let round = 0; round < 100; round++) {
      const isHelped = pace.choose();
      pace.record(isHelped, isHelped ? helpedTime : 1);
      if (isHelped) helped++;
    }
    return helped / 100;
  };
  expect(shareHelped(0.6)).toBeGreaterThan(0.85);
  expect(shareHelped(0.95)).toBeLessThan(0.15);
  expect(shareHelped(0.95)).toBeGreaterThan(0.05);
});
