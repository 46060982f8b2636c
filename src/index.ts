export { ClassEnv } from "./ClassEnv.js";
export { Env } from "./Env.js";
export type { Limits } from "./model/limits.js";
export { SObjectError } from "./model/SObjectError.js";
export { SObject } from "./SObject.js";
export { StdEnv } from "./StdEnv/StdEnv.js";
export type { Format } from "./serialize/Format.js";
