export type { Fix } from "../engine/analysis/lints/Finding.js";
export { type CheckResult, check } from "./check.js";
export type { Step } from "./explain/Step.js";
export { explain } from "./explain.js";
export type { CheckOptions } from "./options.js";
export type { Problem } from "./Problem.js";
