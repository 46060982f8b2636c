import type { SObject } from "../SObject.js";

// Deep equality sees no #private field, and a Proxy around an object cannot reach one. So each SObject has one
// ordinary property, which shows `{ text }` to the first and leads the second back to the object.

/** Asking a view for this key names its owner in `revealed`. A deep Proxy would wrap an answer that was returned. */
const REVEAL = Symbol("reveal");
let revealed: SObject | undefined;

class Content {
  readonly #owner: SObject;

  constructor(owner: SObject) {
    this.#owner = owner;
  }

  static ownerOf(content: Content): SObject {
    return content.#owner;
  }
}

/** Gives the function that makes a view. The text costs nothing until somebody looks at it. */
export function contentViews(textOf: (owner: SObject) => string): (owner: SObject) => object {
  const filled = (content: Content): Content => {
    if (!Object.hasOwn(content, "text"))
      Object.freeze(Object.assign(content, { text: textOf(Content.ownerOf(content)) }));
    return content;
  };
  const traps: ProxyHandler<Content> = {
    get(content, key) {
      if (key === REVEAL) revealed = Content.ownerOf(content);
      return Reflect.get(key === "text" ? filled(content) : content, key);
    },
    has: (content, key) => key === "text" || key in content,
    ownKeys: (content) => Reflect.ownKeys(filled(content)),
    getOwnPropertyDescriptor: (content, key) =>
      key === "text" ? Reflect.getOwnPropertyDescriptor(filled(content), key) : undefined,
    defineProperty: (content, key, property) => Reflect.defineProperty(filled(content), key, property),
    preventExtensions: (content) => Reflect.preventExtensions(filled(content)),
  };
  return (owner) => new Proxy(new Content(owner), traps);
}

/** The object that made a view, through any number of proxies. Undefined for anything else. */
export function ownerOfView(view: unknown): SObject | undefined {
  if (typeof view === "object" && view !== null) Reflect.get(view, REVEAL);
  const owner = revealed;
  revealed = undefined;
  return owner;
}
