import { HASHED_LENGTH } from "./v8.js";

/** A Map that stays linear for keys that are long strings: it takes them in pieces that V8 hashes whole. */
export class LongKeyMap<Key, Item> {
  private readonly items = new Map<Key | string, Item>();
  private byFirstPiece: Map<string, LongKeyMap<Key, Item>> | undefined = undefined;

  get(key: Key | string): Item | undefined {
    let map: LongKeyMap<Key, Item> | undefined = this;
    for (; map !== undefined && isLong(key); key = key.slice(HASHED_LENGTH))
      map = map.byFirstPiece?.get(key.slice(0, HASHED_LENGTH));
    return map?.items.get(key);
  }

  set(key: Key | string, item: Item): void {
    let map: LongKeyMap<Key, Item> = this;
    for (; isLong(key); key = key.slice(HASHED_LENGTH)) {
      const piece = key.slice(0, HASHED_LENGTH);
      map.byFirstPiece ??= new Map();
      const rest: LongKeyMap<Key, Item> = map.byFirstPiece.get(piece) ?? new LongKeyMap();
      map.byFirstPiece.set(piece, rest);
      map = rest;
    }
    map.items.set(key, item);
  }
}

function isLong(key: unknown): key is string {
  return typeof key === "string" && key.length > HASHED_LENGTH;
}
