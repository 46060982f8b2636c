import { describe, vi } from "vitest";

vi.mock("../../src/index.js", async (original) => ({
  ...(await original()),
  ...(await import("./engine.js")),
}));

describe("with generated code", () => import("../engine/agreement.test.js"));
