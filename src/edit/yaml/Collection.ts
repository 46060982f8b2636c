import { isAlias, isMap } from "yaml";
import { identityOf, mergedMembers } from "../../formats/yaml/merges.js";
import type { Part } from "../../formats/yaml/Part.js";
import { spellKey } from "../../formats/yaml/toPlain.js";
import { abridge } from "../../model/errors/printable.js";
import type { SObjectError } from "../../model/errors/SObjectError.js";
import { Source } from "../../model/errors/Source.js";
import { classOf, type Value } from "../../model/values.js";
import type { Edit } from "../Edit.js";
import { notEditable } from "../notEditable.js";
import type { Container } from "../Syntax.js";
import { spellingContext } from "../writeWith.js";
import { BlockItems } from "./BlockItems.js";
import { FlowItems } from "./FlowItems.js";
import type { Items } from "./Items.js";
import { isBlock, isFlow, type YamlText } from "./YamlText.js";

export function containerOf(yaml: YamlText, part: Part): Container | undefined {
  if (isAlias(part.node) && part.bulk.height > 0)
    throw refusal(
      yaml,
      part.start,
      `this is the alias *${abridge(part.node.source)}, which can only be replaced as a whole`,
    );
  if (classOf(part.value) === "set")
    throw refusal(yaml, part.start, "a !!set can only be replaced as a whole");
  if (isBlock(part)) return new Collection(yaml, part, new BlockItems(yaml, part));
  return isFlow(part) ? new Collection(yaml, part, new FlowItems(yaml, part)) : undefined;
}

/** A mapping or a sequence. It finds the written item for a position, of which a merged key has none. */
class Collection implements Container {
  constructor(
    private readonly yaml: YamlText,
    private readonly part: Part,
    private readonly items: Items,
  ) {}

  child(position: number): Container | undefined {
    const member = this.part.members[position];
    if (member.part.bulk.height > 0 && !this.part.items.includes(member))
      throw this.merged("so it can only be overridden as a whole");
    return containerOf(this.yaml, member.part);
  }

  replace(position: number, value: Value): Edit[] | undefined {
    const member = this.part.members[position];
    const index = this.part.items.indexOf(member);
    if (index === -1) return this.insert(position, member.key, value);
    return [...this.yaml.dropTag(member), ...this.items.replace(index, value)];
  }

  insert(position: number, key: Value, value: Value): Edit[] | undefined {
    const { node, items } = this.part;
    if (isMap(node) !== (key !== null)) return undefined;
    if (key === null) return this.items.insert(position, undefined, value);
    return this.items.insert(items.length, spellKey(key, spellingContext("yaml")), value);
  }

  remove(positions: readonly number[]): Edit[] | undefined {
    const { members, items } = this.part;
    const merged = items.filter(({ merges }) => merges).flatMap(({ part }) => mergedMembers(part));
    const removed = new Set(positions.map((position) => members[position]));
    const identities = new Set([...removed].map(({ key }) => identityOf(key)));
    if (merged.some(({ key }) => identities.has(identityOf(key))))
      throw this.merged("so it cannot be deleted here");
    return this.items.remove([...items.keys()].filter((index) => removed.has(items[index])));
  }

  private merged(consequence: string): SObjectError {
    return refusal(
      this.yaml,
      this.part.start,
      `a merge key (<<) gives this mapping that key, ${consequence}`,
    );
  }
}

function refusal({ text }: YamlText, offset: number, cause: string): SObjectError {
  return notEditable(cause, new Source(text).place(offset));
}
