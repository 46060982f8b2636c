import { limitExceeded } from "../../../model/limits/limits.js";
import { withSite } from "../model/errors.js";
import type { Layout } from "../model/fieldTypes.js";
import type { InstanceStore } from "../model/InstanceStore.js";
import { keptInPlace } from "../model/protection.js";
import type { SkillContext } from "../model/SkillContext.js";
import { siteOf } from "../model/UserType.js";
import { BlockWriter } from "./BlockWriter.js";
import type { Numbering } from "./Numbering.js";

/**
 * Writes a store that was checked. That takes one block, unless fields are kept as bytes: those can neither be
 * joined nor renumbered, so the pools that they depend on keep their blocks, and grow in one more.
 */
export function writeFile(store: InstanceStore, layout: Layout, context: SkillContext): Uint8Array {
  const { table, limits } = store;
  const fields = table.types.flatMap((type) => type.fields);
  for (const field of fields) {
    const dependsOnLayout =
      field.type.grounds.includes("annotation") || field.restrictions.constantLengthPointer;
    if (field.kept?.length && dependsOnLayout && layout !== table.layout)
      throw withSite(context.refusal(`bytes that were coded for the layout ${table.layout}`), siteOf(field));
  }
  const keptParts = [
    ...table.bases.flatMap((base) => base.pinned ?? []),
    ...fields.flatMap(({ kept }) => kept ?? []),
  ];
  const blocks = [...new Set([1, ...keptParts.map(({ block }) => block)])].sort(
    (left, right) => left - right,
  );
  const extraBlock = blocks[blocks.length - 1] + 1;
  if ((blocks.length - 1) * (table.types.length + fields.length + keptParts.length) > limits.steps)
    throw limitExceeded("steps", limits);

  const writer = new BlockWriter(store, layout, context);
  writer.strings.reserve(table.pinnedStrings, false);
  for (const numbering of writer.numberings.values()) numberPool(numbering, extraBlock);
  for (const block of [...blocks, extraBlock]) {
    const entries = writer.entriesOf(block);
    if (block === 1 || entries.length > 0) writer.write(block, entries);
  }
  return writer.output.finish();
}

function numberPool(numbering: Numbering, extraBlock: number): void {
  const { pool, indices } = numbering;
  const { pinned } = pool.base;
  let position = 0;
  for (const { block, count } of pinned ?? []) {
    const end = position + count;
    if (end > pool.length) throw keptInPlace(pool, pool.length);
    numbering.arrange(position, end, block);
    for (; position < end; position++)
      if (indices[position] !== position + 1) throw keptInPlace(pool, position);
  }
  numbering.arrange(position, pool.length, pinned === undefined ? 1 : extraBlock);
}
