import { describe, vi } from "vitest";

// The engine's own tests and cases, with generated code behind `evaluate` and `compile`.

vi.mock("../../src/index.js", async (original) => ({
  ...(await original()),
  ...(await import("./engine.js")),
}));

describe("builtins", () => import("../engine/builtins.test.js"));
describe("calendar", () => import("../engine/calendar.test.js"));
describe("compile", () => import("../engine/compile.test.js"));
describe("data", () => import("../engine/data.test.js"));
describe("evaluate", () => import("../engine/evaluate.test.js"));
describe("functions", () => import("../engine/functions.test.js"));
describe("names", () => import("../engine/names.test.js"));
