import { classOf, withClass } from "../../model/values.js";
import { wordsWithoutKeys } from "../layers/readLayer.js";
import type { ConfigTree } from "./ConfigTree.js";
import { Entry, twinOf } from "./Entry.js";

/** Dictionaries merge deeply, and anything else is replaced. Gives what stands in the place of `base`. */
export function merge(base: Entry, overlay: Entry, tree: ConfigTree): Entry {
  if (overlay.isOnly) return replace(base, overlay);
  const { isDictionary } = overlay;
  if (isDictionary && base.isDictionary) return mergeDictionaries(base, overlay, tree);
  if (isDictionary && base.isComputed(tree.settings.limits)) tree.overComputed.push(overlay);
  if (overlay.layer.isWords && overlay.written === overlay.layer.value && base.isDictionary)
    tree.settings.refuse(wordsWithoutKeys(overlay.layer));
  return replace(base, overlay);
}

function mergeDictionaries(base: Entry, overlay: Entry, tree: ConfigTree): Entry {
  const children = overlay.children as Entry[];
  const firstKey = base.children?.[0]?.key ?? null;
  const matches = children.map(({ key }) => base.childWithKey(key) ?? twinIn(base, overlay, key));
  for (const [i, child] of children.entries()) {
    // Keys that are numbers keep the spelling of the first layer, which decides between a Map and an object.
    const model = matches[i]?.key ?? firstKey;
    const twin = twinOf(child.key);
    if (
      twin !== null &&
      twinOf(model) !== null &&
      typeof twin === typeof model &&
      !overlay.childWithKey(twin)
    )
      child.key = twin;
    const existing = matches[i];
    child.isAdded = true;
    base.adopt(existing ? merge(existing, child, tree) : child, existing?.position);
  }
  // The class `dict` only marks emptiness, so it neither replaces a class nor outlasts the first key.
  const className = [overlay, base]
    .map(({ written }) => classOf(written))
    .find((name) => name !== null && name !== "dict");
  if (base.children?.length) base.written = withClass(base.written, className ?? null);
  return base;
}

/** A layer that has both `404` and `"404"` means two keys. */
function twinIn(base: Entry, overlay: Entry, key: Entry["key"]): Entry | undefined {
  const twin = twinOf(key);
  return overlay.childWithKey(twin) ? undefined : base.childWithKey(twin);
}

function replace(base: Entry, overlay: Entry): Entry {
  base.isReplaced = true;
  overlay.replaced = base;
  return overlay;
}

/** Replaces a computed entry by what `derive` makes of its value, once that is known. */
export function deferred(base: Entry, name: string, derive: (replaced: Entry) => Entry): Entry {
  const entry = new Entry(base.key, null, { value: null, file: name }).standingFor(base);
  entry.derive = derive;
  return replace(base, entry);
}
