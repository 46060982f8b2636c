import { spellFlow } from "../../formats/yaml/layOut.js";
import type { Part } from "../../formats/yaml/Part.js";
import type { Value } from "../../model/values.js";
import type { Edit } from "../Edit.js";
import type { List } from "../list/gaps.js";
import { hashList } from "../list/hashList.js";
import { insertElement } from "../list/insertElement.js";
import { Layout } from "../list/Layout.js";
import { removeAndClose } from "../list/removeElements.js";
import type { Items } from "./Items.js";
import { plainOf, type YamlText } from "./YamlText.js";

/** Items between brackets or braces. */
export class FlowItems implements Items {
  private readonly list: List;

  constructor(
    private readonly yaml: YamlText,
    private readonly part: Part,
  ) {
    this.list = hashList(
      yaml.text,
      part.start,
      part.end,
      part.items.map(({ span }) => span),
    );
  }

  replace(index: number, value: Value): Edit[] {
    const { yaml } = this;
    const { key, part, lead } = this.part.items[index];
    const { start, end } = part;
    const spelled = spellFlow(yaml.plainInPlaceOf(part, value), yaml.quoteOf(part));
    if (start < end) return [{ start, end, content: spelled }];
    const lacksColon = key !== null && !lead.some(({ type }) => type === "map-value-ind");
    const before = lacksColon ? ": " : yaml.text[start - 1] === " " ? "" : " ";
    return [{ start, end, content: before + spelled + (yaml.text[end] === "#" ? " " : "") }];
  }

  insert(index: number, key: string | undefined, value: Value): Edit[] {
    const neighbour = Math.max(0, index - 1);
    const model = this.part.items.at(neighbour);
    const spelled = spellFlow(plainOf(value), model && this.yaml.quoteOf(model.part));
    const item = key === undefined ? spelled : `${key}: ${spelled}`;
    return insertElement(this.list, index, item, new Layout(this.list, neighbour));
  }

  remove(indices: readonly number[]): Edit[] {
    return removeAndClose(this.list, indices);
  }
}
