import { escapeName } from "./names.js";

/** The two layouts of a type block: `v1` of the released tools, and `tr13` of the 2013 report. */
export type Layout = "v1" | "tr13";
export const LAYOUTS: readonly Layout[] = ["v1", "tr13"];

/** In the order of their type ids. */
export const BUILT_INS = [
  "annotation",
  "bool",
  "i8",
  "i16",
  "i32",
  "i64",
  "v64",
  "f32",
  "f64",
  "string",
] as const;
export type BuiltIn = (typeof BUILT_INS)[number];

/** Appendix G. The ids below `FIRST_BUILT_IN` are those of constants, from i8 to v64. */
export const TypeId = { FIRST_BUILT_IN: 5, I8: 7, FIRST_USER: 32 } as const;
export const CONTAINER_IDS = { fixed: 15, array: 17, list: 18, set: 19, map: 20 } as const;
export type Container = "single" | keyof typeof CONTAINER_IDS;

/** Containers do not nest, so a type is one container and its ground types: one, or for a map two and more. */
export interface TypeOver<Ground> {
  readonly container: Container;
  readonly grounds: readonly Ground[];
  /** The length of a fixed array. */
  readonly length?: number;
}

export const INTEGER_BITS: ReadonlyMap<unknown, number> = new Map([
  ["i8", 8],
  ["i16", 16],
  ["i32", 32],
  ["i64", 64],
  ["v64", 64],
]);

export function isBuiltIn(name: string): name is BuiltIn {
  return (BUILT_INS as readonly string[]).includes(name);
}

export function isFloat(ground: unknown): boolean {
  return ground === "f32" || ground === "f64";
}

export function isNumber(ground: unknown): boolean {
  return isFloat(ground) || INTEGER_BITS.has(ground);
}

/** Whether values of a ground type refer to instances. */
export function isReference(ground: BuiltIn | object): boolean {
  return typeof ground === "object" || ground === "annotation";
}

/** Whether a value within so many maps is of a ground type, and no container. */
export function isGroundAt({ container, grounds }: TypeOver<unknown>, level: number): boolean {
  return container === "single" || (container === "map" && level === grounds.length - 1);
}

/** The least and the greatest value of a number type. */
export function boundsOf(ground: unknown): [number | bigint, number | bigint] {
  const bits = INTEGER_BITS.get(ground);
  if (bits === undefined) return [-Infinity, Infinity];
  return bits === 64 ? [-(2n ** 63n), 2n ** 63n - 1n] : [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1];
}

export function mapGrounds<From, To>(type: TypeOver<From>, convert: (ground: From) => To): TypeOver<To> {
  return { ...type, grounds: type.grounds.map((ground) => convert(ground)) };
}

/** The type as the specification language writes it. */
export function spellNames({ container, grounds, length }: TypeOver<string>): string {
  if (container === "single") return grounds[0];
  if (container === "fixed" || container === "array") return `${grounds[0]}[${length ?? ""}]`;
  return `${container}<${grounds.join(", ")}>`;
}

export function spellType(type: TypeOver<BuiltIn | { readonly name: string }>): string {
  return spellNames(mapGrounds(type, spellGround));
}

export function spellGround(ground: BuiltIn | { readonly name: string }): string {
  return typeof ground === "string" ? ground : escapeName(ground.name, isBuiltIn(ground.name));
}

/** The reverse of `spellNames`. Undefined for text that is no type. */
export function parseNames(text: string): TypeOver<string> | undefined {
  const generic = /^(list|set|map)<([^<>]*)>$/.exec(text);
  if (generic !== null) {
    const grounds = generic[2].split(",").map((name) => name.trim());
    const container = generic[1] as Container;
    return grounds.length > 1 === (container === "map") ? { container, grounds } : undefined;
  }
  const [, name, length] = /^([^[\]<>]+)(?:\[([1-9]\d{0,14}|)\])?$/.exec(text) ?? [];
  if (name === undefined) return undefined;
  if (length) return { container: "fixed", grounds: [name], length: Number(length) };
  return { container: length === undefined ? "single" : "array", grounds: [name] };
}
