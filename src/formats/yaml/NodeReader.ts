import {
  type CST,
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type Pair,
  type ParsedNode,
  type Scalar,
  type YAMLMap,
  type YAMLSeq,
} from "yaml";
import { listOf } from "../../model/arrays/arrays.js";
import { foreignText } from "../../model/conventions.js";
import { abridge } from "../../model/errors/printable.js";
import { newError } from "../../model/errors/SObjectError.js";
import type { Source } from "../../model/errors/Source.js";
import { checkDepth, type Limits } from "../../model/limits/limits.js";
import { type ArrayValue, bare, classOf, type Value, withClass } from "../../model/values.js";
import type { TextObserver } from "../../serialize/text/TextObserver.js";
import { dictionaryOf } from "../dictionaryOf.js";
import type { Doubt } from "../doubts.js";
import { Anchors } from "./Anchors.js";
import { identityOf, isMergeKey, mergedMembers } from "./merges.js";
import { type Bulk, endOfScalar, firstMark, type Member, type Part } from "./Part.js";
import { isOwnTag, NULL_KEY, plainValue, shortTag, taggedValue } from "./scalars.js";
import { trapIn } from "./traps.js";

export interface Listeners {
  readonly observer?: TextObserver;
  readonly doubt?: Doubt;
}

const NONE: readonly never[] = [];

/** Turns the library's nodes into values. Every error is thrown with `offset` at its place. */
export class NodeReader {
  offset = 0;
  readonly anchors: Anchors;
  private declaresOlderVersion = false;

  constructor(
    private readonly source: Source,
    private readonly limits: Limits,
    private readonly listeners: Listeners,
  ) {
    this.anchors = new Anchors(limits);
  }

  document({ contents, directives, range }: Document.Parsed, depth: number): Part {
    this.anchors.startDocument();
    this.declaresOlderVersion = directives.yaml.version === "1.1";
    return this.part(contents, range[1], depth);
  }

  /** `offset` is where a missing node would stand. */
  private part(node: ParsedNode | null, offset: number, depth: number): Part {
    if (node === null) return scalarPart(null, node, offset, offset);
    const [start, end] = node.range;
    this.offset = start;
    if (isAlias(node)) return { ...this.anchors.resolve(node.source, depth), node, start, end, items: NONE };
    const anchor = node.anchor ? this.anchors.open(node.anchor) : undefined;
    const part = isScalar(node)
      ? scalarPart(this.scalar(node), node, start, endOfScalar(node, this.source.text))
      : this.collection(node, depth);
    if (anchor) anchor.part = part;
    return part;
  }

  private scalar({ source: text, tag, type }: Scalar.Parsed): Value {
    if (tag !== undefined) return taggedValue(text, shortTag(tag), this.limits);
    if (type !== "PLAIN") return foreignText(text);
    const value = plainValue(text, this.limits);
    const trap = trapIn(text, this.declaresOlderVersion && value === text);
    if (trap !== undefined) this.doubt(trap);
    return value;
  }

  private doubt(reason: string): void {
    this.listeners.doubt?.(reason, this.source.place(this.offset));
  }

  private collection(node: YAMLMap.Parsed | YAMLSeq.Parsed, depth: number): Part {
    checkDepth(depth, this.limits);
    const items: Member[] = [];
    const entries = new Map<string, Member>();
    const bulk: Bulk = { elements: 0, characters: 0, height: 1 };
    if (isSeq(node)) {
      const tokens = (node.srcToken as CST.BlockSequence | CST.FlowCollection).items.filter(isElement);
      for (const element of node.items)
        items.push(this.element(element, tokens[items.length], bulk, depth + 1));
    } else {
      const own = new Set<string>();
      for (const pair of node.items) items.push(this.entry(pair, entries, own, bulk, depth + 1));
    }
    const members = isSeq(node) ? items : [...entries.values()];
    const bracket = node.srcToken?.type === "flow-collection" ? 1 : 0;
    const start = bracket ? node.range[0] : items[0].span.start;
    const end = bracket ? node.range[1] : items[items.length - 1].span.end;
    this.offset = start;
    if (this.source.text.startsWith("{{", start) && bracket === 1 && items[0].part.value === null)
      this.doubt("this is a mapping whose key is a mapping; put a template such as {{ name }} in quotes");
    const value = collectionValue(node, members);
    this.listeners.observer?.array?.(bare(value) as ArrayValue, {
      contentStart: start + bracket,
      contentEnd: end - bracket,
      elements: members.map(({ span }) => span),
    });
    return { value, node, start, end, members, items, bulk };
  }

  private element(node: ParsedNode, { start: lead }: CST.CollectionItem, bulk: Bulk, depth: number): Member {
    const part = this.part(node, 0, depth);
    addTo(bulk, part.bulk);
    const start = firstMark(lead)?.offset ?? part.start;
    return { key: null, part, lead, span: { start, keyEnd: start, valueStart: part.start, end: part.end } };
  }

  /** Adds to `entries`. A key of the mapping itself wins over a merged one, and an earlier merge over a later. */
  private entry(
    pair: Pair<ParsedNode, ParsedNode | null>,
    entries: Map<string, Member>,
    own: Set<string>,
    bulk: Bulk,
    depth: number,
  ): Member {
    const key = this.part(pair.key, 0, depth);
    const part = this.part(pair.value, key.end, depth);
    addTo(bulk, key.bulk);
    addTo(bulk, part.bulk);
    // The parser places a missing key at the end of the line before.
    const colon =
      key.start === key.end ? pair.srcToken?.sep?.find(({ type }) => type === "map-value-ind") : undefined;
    const start = (firstMark(pair.srcToken?.start ?? NONE) ?? colon)?.offset ?? key.start;
    const span = { start, keyEnd: key.end, valueStart: part.start, end: part.end };
    const member = { key: key.value ?? NULL_KEY, part, span, lead: pair.srcToken?.sep ?? NONE };
    this.offset = start;
    if (isMergeKey(pair.key)) {
      for (const merged of mergedMembers(part)) {
        const identity = identityOf(merged.key);
        if (!entries.has(identity)) entries.set(identity, merged);
      }
      return { ...member, merges: true };
    }
    const identity = identityOf(member.key);
    if (own.has(identity)) {
      const text = abridge(this.source.text.slice(key.start, key.end));
      throw newError("duplicate_key", `the key ${text} is already defined`, { key: text });
    }
    own.add(identity);
    entries.set(identity, member);
    return member;
  }
}

function scalarPart(value: Value, node: ParsedNode | null, start: number, end: number): Part {
  const bulk = { elements: 0, characters: end - start, height: 0 };
  return { value, node, start, end, members: NONE, items: NONE, bulk };
}

function addTo(whole: Bulk, part: Bulk): void {
  whole.elements += part.elements + 1;
  whole.characters += part.characters;
  whole.height = Math.max(whole.height, part.height + 1);
}

/** The parser also makes items of comments and of a trailing comma. */
function isElement({ start, sep, value }: CST.CollectionItem): boolean {
  return value !== undefined || sep !== undefined || firstMark(start) !== undefined;
}

function collectionValue(node: YAMLMap.Parsed | YAMLSeq.Parsed, members: readonly Member[]): Value {
  const keys = members.map(({ key }) => key);
  const values = members.map(({ part }) => part.value);
  const value = isMap(node) ? dictionaryOf(keys, values) : listOf(values);
  const tag = node.tag === undefined ? undefined : shortTag(node.tag);
  if (tag === undefined || tag === (isMap(node) ? "!!map" : "!!seq")) return value;
  if (tag === "!!set" && isMap(node) && values.every((element) => element === null))
    return withClass(listOf(keys.map((key) => (key === NULL_KEY ? null : key))), "set");
  // An empty mapping has a class already, so its tag goes into the name with the braces.
  if (isOwnTag(tag)) return withClass(value, classOf(value) === null ? tag : `${tag} {}`);
  throw newError("syntax", `this ${isMap(node) ? "mapping" : "sequence"} is no ${tag}`, { expected: tag });
}
