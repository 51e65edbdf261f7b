import { defineConfig } from "vitest/config";

/** These watch the CAD kernel being loaded, so no earlier test may have loaded it for them. */
const ISOLATED = ["test/geometry/kernel-memory.test.ts", "test/geometry/solid-model.test.ts"];

export default defineConfig({
  test: {
    experimental: { fsModuleCache: true, fsModuleCachePath: "build/vitest" },
    testTimeout: 120_000,
    projects: [
      {
        extends: true,
        // Interpreters share no state, so test files can share loaded modules.
        test: { name: "shared", include: ["test/**/*.test.ts"], exclude: ISOLATED, isolate: false },
      },
      { extends: true, test: { name: "isolated", include: ISOLATED } },
    ],
  },
});
