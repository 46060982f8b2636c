// The entry point without `loadConfig`, which needs Node. Bundlers pick it by the `browser` condition.
import "../index.js";

export { editText } from "../edit/text/editText.js";
export type { ConfigLayer } from "./layers/ConfigLayer.js";
export { fromData } from "./layers/fromData.js";
export { fromEnv } from "./layers/fromEnv.js";
export type { ConfigOptions } from "./options.js";
export { type ConfigText, parseConfig } from "./parseConfig.js";
export type { ConfigIssue } from "./schema.js";
