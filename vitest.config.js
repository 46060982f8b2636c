import { defineConfig } from "vitest/config";

const SLOW = "test/**/*.slow.test.ts";
const shared = { setupFiles: ["test/support/setup.ts"], testTimeout: 60_000 };

export default defineConfig({
  test: {
    coverage: { include: ["src/**"], reporter: ["text-summary", "html"] },
    projects: [
      { test: { ...shared, name: "quick", include: ["test/**/*.test.ts"], exclude: [SLOW] } },
      { test: { ...shared, name: "slow", include: [SLOW] } },
    ],
  },
});
