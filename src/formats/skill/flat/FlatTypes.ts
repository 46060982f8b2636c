import type { Keys } from "../../../model/arrays/Keys.js";
import { ownKeys } from "../../../model/arrays/shapes.js";
import { detached } from "../../../model/text/text.js";
import { ArrayValue, type Value } from "../../../model/values.js";
import { TYPES_KEY } from "../document/describeTypes.js";
import { CONTAINER_IDS, spellType } from "../model/fieldTypes.js";
import { classNameOf } from "../model/names.js";
import type { TypeTable } from "../model/TypeTable.js";
import { type Field, idOf, type UserType } from "../model/UserType.js";

// Building and checking a type table takes fifty times as long as the values of a small message, and the general
// way visits each value several times. Types that need none of its checks are therefore prepared once, and their
// files are read and written in one pass. That pass gives up on anything unusual, and so reports no errors.

const REMEMBERED = 8;
const MAX_FIELDS = 256;

/** The type ids of Appendix G, as constants that V8 can switch on. */
export const enum Id {
  BOOL = 6,
  I8 = 7,
  I16 = 8,
  I32 = 9,
  I64 = 10,
  V64 = 11,
  F32 = 12,
  F64 = 13,
  STRING = 14,
  FIRST_USER = 32,
}

export interface FlatField {
  readonly ground: Id;
  readonly isList: boolean;
}

export interface FlatType {
  readonly name: string;
  readonly className: string;
  readonly keys: Keys;
  readonly fields: readonly FlatField[];
  /** Its `fields` in `"@types"`. */
  readonly description: Value;
}

/** A number in the header. */
interface HeaderItem {
  /** Undefined for a count of instances and for the end of a field's data, which differ from file to file. */
  readonly number: number | undefined;
  /** The string that it stands for, if it is an index into `names`, from 1. */
  readonly name: string | undefined;
}

let recent: readonly FlatTypes[] = [];

/** Types without subtypes or restrictions, whose fields hold scalars, strings, references and lists of these. */
export class FlatTypes {
  readonly types: readonly FlatType[];
  /** The names of all types and fields, in the order in which a file's strings start with them. */
  readonly names: readonly string[];
  /** The header of a v1 file with one block. */
  readonly header: readonly HeaderItem[];
  readonly typeKeys: Keys;
  readonly documentKeys: Keys;
  private readonly signature: string;

  /** Those that were made last, the latest first. */
  static get recent(): readonly FlatTypes[] {
    return recent;
  }

  /** Adds a table to the recent ones, if it is flat and new. `schema` is the one that was merged into it. */
  static learn(table: TypeTable, schema: TypeTable | undefined): boolean {
    const fieldCount = table.types.reduce((sum, { fields }) => sum + fields.length, 0);
    if (fieldCount === 0 || fieldCount > MAX_FIELDS || !table.types.every(isFlat)) return false;
    const made = new FlatTypes(table.types, schema);
    if (recent.some((known) => known.schema === schema && known.signature === made.signature)) return false;
    recent = [made, ...recent.slice(0, REMEMBERED - 1)];
    return true;
  }

  private constructor(
    types: readonly UserType[],
    readonly schema: TypeTable | undefined,
  ) {
    this.types = types.map(flatTypeOf);
    this.names = [...new Set(this.types.flatMap(({ name, keys }) => [name, ...(keys.list as string[])]))];
    this.header = headerOf(types).map((item) => {
      if (typeof item !== "string") return { number: item, name: undefined };
      const index = this.names.indexOf(item);
      return { number: index + 1, name: this.names[index] };
    });
    this.typeKeys = ownKeys(this.types.map(({ name }) => name)) as Keys;
    this.documentKeys = ownKeys([TYPES_KEY, ...this.typeKeys.list]) as Keys;
    this.signature = JSON.stringify(this.header);
  }
}

function isFlat({ parent, fields, restrictions, views, readOnly }: UserType): boolean {
  const isPlain = parent === null && !readOnly && views.length === 0 && isEmpty(restrictions);
  return isPlain && fields.length > 0 && fields.every(isFlatField);
}

function isFlatField({ type, restrictions, constant, auto, kept, hints }: Field): boolean {
  const isStored = constant === undefined && !auto && !kept && !hints?.ignore;
  const hasFlatType =
    ["single", "array", "list"].includes(type.container) && type.grounds[0] !== "annotation";
  return isStored && hasFlatType && isEmpty(restrictions);
}

function isEmpty(restrictions: object): boolean {
  return Object.keys(restrictions).length === 0;
}

/** The names are detached, so that the cache does not keep alive the text that they were read from. */
function flatTypeOf({ name, fields }: UserType): FlatType {
  const keys = ownKeys(fields.map((field) => detached(field.name))) as Keys;
  const typeKey = ownKeys(["type"]);
  return {
    name: detached(name),
    className: detached(classNameOf(name)),
    keys,
    fields: fields.map(({ type }) => ({
      ground: idOf(type.grounds[0]),
      isList: type.container !== "single",
    })),
    description: new ArrayValue(
      keys,
      fields.map(({ type }) => new ArrayValue(typeKey, [detached(spellType(type))])),
    ),
  };
}

/** The zeros stand for no restrictions and no supertype. */
function headerOf(types: readonly UserType[]): (number | string | undefined)[] {
  const declare = ({ name, type: { container, grounds } }: Field, i: number): ReturnType<typeof headerOf> => {
    const containerId = container === "single" ? [] : [CONTAINER_IDS[container]];
    return [i + 1, name, ...containerId, idOf(grounds[0]), 0, undefined];
  };
  return [
    types.length,
    ...types.flatMap(({ name, fields }) => [name, undefined, 0, 0, fields.length]),
    ...types.flatMap(({ fields }) => fields.flatMap(declare)),
  ];
}
