import { type EvaluateOptions, type Settings, settingsOf } from "../engine/options.js";
import type { SObjectError } from "../model/errors/SObjectError.js";
import { Secrets } from "./Secrets.js";

export interface ConfigSettings extends Settings {
  readonly secrets: Secrets;
  /** Throws, unless a config is only being checked. It is for mistakes that leave the rest readable. */
  refuse(error: SObjectError): void;
}

/** `otherNames` are the options that the caller reads itself. */
export function configSettingsOf(
  options: EvaluateOptions,
  otherNames: readonly string[] = [],
): ConfigSettings {
  const settings = settingsOf(options, "spec", otherNames);
  const secrets = new Secrets();
  const sent = new Set<string>();
  const { hooks: shared } = settings;
  const hooks = shared.withLimits(settings.limits);
  // Parts of a config may be built or evaluated twice, and must not warn twice.
  hooks.warn = (warning) => {
    if (!sent.has(warning.message)) shared.warn(secrets.hideIn(warning));
    sent.add(warning.message);
  };
  const refuse = (error: SObjectError): never => {
    throw error;
  };
  // V8 is slow to add properties after a spread.
  return Object.assign(settings, { hooks, secrets, refuse });
}
