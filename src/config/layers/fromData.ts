import { unpackAll } from "../../api/serialization.js";
import { badArgument, locate } from "../../model/errors/SObjectError.js";
import { fromJs } from "../../model/js/fromJs.js";
import { isPlainObject } from "../../model/js/kinds.js";
import { asLimitError } from "../../model/limits/limits.js";
import { type ConfigLayer, defineLayer } from "./ConfigLayer.js";

/**
 * A layer of plain JS data, whose strings are never expressions. A property that is undefined changes nothing.
 * `name` stands in messages where a file's name would.
 *
 * @example
 * parseConfig(["port: 80, debug: false", fromData({ port: 8080 })]); // { port: 8080, debug: false }
 */
export function fromData(data: object, name: string = "<data>"): ConfigLayer {
  if (typeof data !== "object" || data === null) throw badArgument("the data of fromData", "an object");
  return defineLayer(name, ({ limits, hooks, convert }) => {
    try {
      const value = fromJs(data, { limits, convert, offersConvert: true, replace: withoutUndefined });
      return { value: unpackAll(value, hooks), file: name, isData: true };
    } catch (error) {
      throw locate(asLimitError(error), { file: name });
    }
  });
}

function withoutUndefined(data: unknown): unknown {
  if (typeof data !== "object" || data === null || !isPlainObject(data)) return data;
  if (!Object.values(data).includes(undefined)) return data;
  return Object.fromEntries(Object.entries(data).filter(([, value]) => value !== undefined));
}
