import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const shared = { testTimeout: 60_000, hookTimeout: 60_000, setupFiles: ["test/support/setup.ts"] };

export default defineConfig({
  test: {
    // The tests mostly wait, for a command or a retry, so even two cores carry several files at once.
    maxWorkers: Math.max(4, availableParallelism()),
    projects: [
      { test: { ...shared, name: "node", include: ["test/*.test.ts"] } },
      { test: { ...shared, name: "browser", include: ["test/browser/*.test.ts"] } },
    ],
  },
});
