import { test } from "vitest";
import { CASES } from "./depths.js";
import { expectOutcomes } from "./runCases.js";

// Optimized code has smaller frames, and would hide what happens in a process that has just started.
test.each(Object.keys(CASES))("%s work at the depth limit, in code that is not optimized", (name) => {
  expectOutcomes(["--no-opt"], "depths", name, ["done"]);
});
