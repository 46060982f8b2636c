import type { ConfigSettings } from "../settings.js";
import type { Override } from "../tree/ConfigTree.js";
import type { Layer } from "./Layer.js";

/** A layer that is no text and no file, as `fromEnv` and `fromData` make it. */
export interface ConfigLayer {
  /** What messages call it. */
  readonly name: string;
}

type Open = (settings: ConfigSettings) => Layer | Override;

const openers = new WeakMap<object, Open>();

export function defineLayer(name: string, open: Open): ConfigLayer {
  const layer = Object.freeze({ name });
  openers.set(layer, open);
  return layer;
}

/** Undefined for anything but a ConfigLayer. */
export function openLayer(given: unknown, settings: ConfigSettings): Layer | Override | undefined {
  return openers.get(given as object)?.(settings);
}
