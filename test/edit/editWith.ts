import { requirePath } from "../../src/api/addresses.js";
import { editAt } from "../../src/edit/editAt.js";
import { spellingHooks } from "../../src/edit/spellingHooks.js";
import { SObject } from "../../src/index.js";
import { unwrap } from "../../src/model/hooks/handle.js";

/** Sets a value that is given as Simple Objects text, or without one deletes. */
export const edit = (text, syntax, address, value?) =>
  editAt(text, syntax, requirePath(address, spellingHooks()), value && unwrap(SObject.parse(value)));
