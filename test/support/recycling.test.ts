import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { afterEach, expect, test } from "vitest";
import { allowRecycling, recycledReals, releaseRecycled } from "../../src/support/recycling.ts";

const LENGTH = 5e6;

setFlagsFromString("--expose-gc");
const gc = runInNewContext("gc");
async function collect() {
  await new Promise((resolve) => setTimeout(resolve));
  gc();
}

allowRecycling();
afterEach(releaseRecycled);

test("memory is not lent again while any view of it lives", async () => {
  const tail = recycledReals(LENGTH)
    .fill(1)
    .subarray(LENGTH - 2);
  await collect();
  recycledReals(LENGTH).fill(2);
  expect([...tail]).toEqual([1, 1]);
});

test("a dead array's memory is lent again, as zeros", async () => {
  // A second handle, as another thread would have, shows whether the memory is the same.
  const witness = new Float64Array(structuredClone(recycledReals(LENGTH).fill(1).buffer));
  await collect();
  const next = recycledReals(LENGTH);
  expect(next.every((value) => value === 0)).toBe(true);
  next[7] = 3;
  expect(witness[7]).toBe(3);
});
