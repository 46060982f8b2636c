import { requirePath } from "../../src/api/addresses.js";
import { editAt } from "../../src/edit/editAt.js";
import { spellingHooks } from "../../src/edit/spellingHooks.js";
import { SObject } from "../../src/index.js";
import { unwrap } from "../../src/model/hooks/handle.js";

/** `set` takes an SObject or JavaScript data. */
export function editorOf(syntax) {
  const edit = (text, address, value) => editAt(text, syntax, requirePath(address, spellingHooks()), value);
  return {
    set: (text, address, value) => edit(text, address, unwrap(SObject.from_js(value))),
    remove: (text, address) => edit(text, address, undefined),
  };
}
