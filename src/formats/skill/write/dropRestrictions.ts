import { withSite } from "../model/errors.js";
import type { Layout } from "../model/fieldTypes.js";
import { hasWidePointers } from "../model/restrictionIds.js";
import type { SkillContext } from "../model/SkillContext.js";
import type { TypeTable } from "../model/TypeTable.js";
import { siteOf } from "../model/UserType.js";

/** Takes from a table the restrictions that are not to be written, once the data is checked and has its defaults. */
export function dropRestrictions(table: TypeTable, layout: Layout, context: SkillContext): void {
  for (const type of table.types) {
    if (!context.storesRestrictions) type.restrictions = {};
    // These two go without saying for an enum, and the Java runtime refuses a file that has them.
    if (type.isEnum) delete type.restrictions.abstract;
    if (type.isEnum && type.restrictions.default === type.children[0]) delete type.restrictions.default;
    for (const field of type.fields) {
      if (context.storesRestrictions || field.block !== undefined) continue;
      const { kept, restrictions } = field;
      if (
        kept &&
        (restrictions.coding !== undefined || (kept.length > 0 && hasWidePointers(restrictions, layout)))
      )
        throw withSite(context.refusal("coded bytes without the restriction that says so"), siteOf(field));
      field.restrictions = {};
    }
  }
}
