import { compile } from "../../src/jit/index.js";

// Stands in for these two of the main entry point.

export { compile };
export const evaluate = (source, variables, options) => compile(source, options)(variables);
