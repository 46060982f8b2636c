import { duplicateDefinition, unknownName } from "../model/errors.js";
import { isBuiltIn, mapGrounds, spellNames } from "../model/fieldTypes.js";
import { foldCase } from "../model/names.js";
import { addToList } from "./addToList.js";
import {
  type Annotation,
  badSchema,
  type Change,
  type Declaration,
  type FieldSyntax,
  placeOf,
  type Token,
} from "./syntax.js";

/** Section 5.4.3: one declaration for each name, by that name in lower case. */
export function applyChanges(declarations: readonly Declaration[]): Map<string, Declaration> {
  const groups = new Map<string, Declaration[]>();
  for (const declaration of declarations) {
    const key = foldCase(declaration.name.text);
    if (isBuiltIn(key))
      throw badSchema(`"${declaration.name.text}" is the name of a built-in type`, declaration.name);
    addToList(groups, key, declaration);
  }
  const plainNames = declarations.filter(({ change }) => change === undefined).map(({ name }) => name.text);
  return new Map([...groups].map(([key, group]) => [key, combine(group, plainNames)]));
}

function combine(group: readonly Declaration[], plainNames: readonly string[]): Declaration {
  const only = (change: Change | undefined): Declaration | undefined => {
    const [first, second] = group.filter((declaration) => declaration.change === change);
    if (second !== undefined) throw duplicateDefinition("type", second.name.text, placeOf(second.name));
    return first;
  };
  const [plain, ultimate] = [only(undefined), only("==")];
  const main = ultimate ?? plain;
  if (main === undefined) throw unknownName("type", group[0].name.text, plainNames, placeOf(group[0].name));
  if (group.length === 1) return { ...main, fields: combineFields(group) };
  const changes = ultimate ? [] : group.filter(({ change }) => change !== undefined);
  const decorated = changes.find(
    ({ supers, restrictions, hints }) => supers.length + restrictions.length + hints.length > 0,
  );
  if (main.kind === "typedef" ? changes.length > 0 : main.kind !== "type" && decorated)
    throw badSchema(
      `this cannot be changed in the ${main.kind} ${main.name.text}`,
      (decorated ?? changes[0]).name,
    );
  const adjust = <Item>(
    itemsOf: (declaration: Declaration) => readonly Item[],
    keyOf: (item: Item) => string,
  ): Item[] => {
    const of = (change: Change): Item[] =>
      changes.filter((other) => other.change === change).flatMap(itemsOf);
    const removed = new Set(of("--").map(keyOf));
    return [...itemsOf(main), ...of("++")].filter((item) => !removed.has(keyOf(item)));
  };
  const nameOf = ({ name }: Annotation): string => foldCase(name.text);
  return {
    ...main,
    supers: adjust(
      ({ supers }) => supers,
      ({ text }: Token) => foldCase(text),
    ),
    restrictions: adjust(({ restrictions }) => restrictions, nameOf),
    hints: adjust(({ hints }) => hints, nameOf),
    customFields: adjust(
      ({ customFields }) => customFields,
      ({ language, name }) => foldCase(`${language.text} ${name.text}`),
    ),
    fields: combineFields([main, ...changes]),
  };
}

function signatureOf({ type, auto, constant, viewOf }: FieldSyntax): string {
  return foldCase(
    [spellNames(mapGrounds(type, ({ text }) => text)), !auto, constant?.text, viewOf?.field.text].join(),
  );
}

function combineFields(declarations: readonly Declaration[]): FieldSyntax[] {
  const all = declarations.flatMap(({ change, fields }) =>
    fields.map((field) => ({ ...field, change: field.change ?? (change === "==" ? undefined : change) })),
  );
  const fields = new Map<string, FieldSyntax[]>();
  const added = new Set<string>();
  const removed = new Set<string>();
  for (const field of [undefined, "++", "--"].flatMap((kind) =>
    all.filter(({ change }) => change === kind),
  )) {
    const { name, change } = field;
    const key = foldCase(name.text);
    const known = fields.get(key)?.[0];
    if (known === undefined && change === "--")
      throw unknownName("field", name.text, fields.keys(), placeOf(name));
    if (known !== undefined && change === undefined)
      throw duplicateDefinition("field", name.text, placeOf(name));
    if (known !== undefined && signatureOf(known) !== signatureOf(field))
      throw badSchema(`the field "${name.text}" is declared differently elsewhere`, name);
    if (change === "--" && added.has(key))
      throw badSchema(`the field "${name.text}" is both added and removed`, name);
    if (change !== undefined) (change === "++" ? added : removed).add(key);
    addToList(fields, key, field);
  }
  return [...fields].filter(([key]) => !removed.has(key)).map(([, mentions]) => joinDescriptions(mentions));
}

function joinDescriptions(mentions: readonly FieldSyntax[]): FieldSyntax {
  if (mentions.length === 1) return mentions[0];
  return {
    ...mentions[0],
    comment: mentions.find(({ comment }) => comment)?.comment,
    restrictions: mentions.flatMap(({ restrictions }) => restrictions),
    hints: mentions.flatMap(({ hints }) => hints),
  };
}
