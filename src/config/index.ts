export * from "./browser.js";
export { loadConfig } from "./loadConfig.js";
export type { LoadConfigOptions } from "./options.js";
