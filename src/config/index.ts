export { editText } from "./edit/editText.js";
export { loadConfig } from "./loadConfig.js";
export type { ConfigOptions, LoadConfigOptions } from "./options.js";
export { type ConfigText, parseConfig } from "./parseConfig.js";
export type { ConfigIssue } from "./schema.js";
