import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { EvaluateOptions, Variables } from "../engine/options.js";

/** The options of `parseConfig`. Here `numbers` defaults to `"spec"`, because the text says what is an int. */
export interface ConfigOptions<Output = unknown> extends EvaluateOptions {
  /** The names that no entry has. The process environment is visible only if it is passed here. */
  variables?: Variables;
  /** Any Standard Schema, such as one from zod or valibot. It checks, converts and types the result. */
  schema?: StandardSchemaV1<unknown, Output>;
}

/** The options of `loadConfig`. */
export interface LoadConfigOptions<Output = unknown> extends ConfigOptions<Output> {
  /** The folder that `include` cannot leave, not even through a link. By default that of the first file. */
  root?: string | URL;
  /** The code page of files that have no byte-order mark, such as `"windows-1252"`. By default UTF-8. */
  encoding?: string;
}
