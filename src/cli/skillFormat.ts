import { type Layout, skill } from "../formats/skill/index.js";
import type { Format } from "../serialize/Format.js";
import type { FormatSettings } from "./formats.js";
import { loadSchema } from "./skillSchema.js";

export async function skillFormat(
  { strict, schema, encoding, restrictions }: FormatSettings,
  layout?: Layout,
): Promise<Format> {
  return skill({
    strict,
    layout,
    restrictions,
    schema: schema === undefined ? undefined : await loadSchema(schema, encoding),
  });
}
