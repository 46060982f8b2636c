import { test } from "vitest";
import { expectOutcomes } from "./runCases.js";
import { CASES } from "./sizes.js";

test.each(Object.keys(CASES))("work just below limits.%s succeeds on the default heap", (name) => {
  expectOutcomes([], "sizes", name, ["done"]);
});
