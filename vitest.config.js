import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const SLOW = "test/**/*.slow.test.ts";
/** These mock a module, so they must share none with other tests. */
const MOCKING = ["test/jit/engine.test.ts", "test/**/*.mocking.test.ts"];

const project = (name, options) => ({
  test: { name, setupFiles: ["test/support/setup.ts"], testTimeout: 60_000, ...options },
});

export default defineConfig({
  test: {
    maxWorkers: availableParallelism(),
    coverage: { include: ["src/**"], reporter: ["text-summary", "html"] },
    projects: [
      // Loading the source anew for each file would take longer than the tests do.
      project("quick", { include: ["test/**/*.test.ts"], exclude: [SLOW, ...MOCKING], isolate: false }),
      project("mocking", { include: MOCKING }),
      project("slow", { include: [SLOW] }),
    ],
  },
});
