/** Strings become text nodes, so nothing that a user types is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...content: (string | Node)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...content);
  return made;
}

export function byId<Found extends HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

export function choice<Option extends string>(
  label: string,
  options: readonly Option[],
  chosen: Option,
  choose: (option: Option) => void,
): HTMLElement {
  const select = element("select", {}, ...options.map((option) => element("option", {}, option)));
  select.value = chosen;
  select.onchange = (): void => choose(select.value as Option);
  return element("label", {}, `${label} `, select);
}
