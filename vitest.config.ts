import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const ACTION = "test/action*.test.ts";

const shared = {
  testTimeout: 60_000,
  hookTimeout: 60_000,
  setupFiles: ["test/support/setup.ts"],
  // A worker keeps its modules from file to file, which spares a second for each. So no test may leave state behind.
  isolate: false,
  unstubEnvs: true,
};

export default defineConfig({
  test: {
    // The tests often wait, for a retry or a timeout, so even two cores carry several files at once.
    maxWorkers: Math.max(4, availableParallelism()),
    projects: [
      { test: { ...shared, name: "node", include: ["test/*.test.ts"], exclude: [ACTION] } },
      { test: { ...shared, name: "action", include: [ACTION] } },
      { test: { ...shared, name: "browser", include: ["test/browser/*.test.ts"] } },
      { test: { ...shared, name: "binary", include: ["test/binary/*.test.ts"] } },
    ],
  },
});
