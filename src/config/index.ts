export * from "./browser.js";
export { loadConfig, type OptionalFile, optional } from "./loadConfig.js";
export type { LoadConfigOptions } from "./options.js";
export { parseConfig } from "./parseConfigInNode.js";
