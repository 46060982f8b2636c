import { defineConfig } from "vitest/config";

const SLOW = "test/**/*.slow.test.ts";
const shared = { setupFiles: ["test/support/setup.ts"], testTimeout: 60_000 };

export default defineConfig({
  test: {
    coverage: { include: ["src/**"], reporter: ["text-summary", "html"] },
    projects: [
      // Loading the source anew for each file would take longer than the tests do.
      { test: { ...shared, name: "quick", isolate: false, include: ["test/**/*.test.ts"], exclude: [SLOW] } },
      { test: { ...shared, name: "slow", include: [SLOW] } },
    ],
  },
});
