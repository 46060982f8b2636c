const { hasOwnProperty: isOwn } = Object.prototype;

/** `Object.hasOwn` for hot paths. V8 runs this form faster, and drops it altogether within `for…in`. */
export function hasOwn(object: object, key: string): boolean {
  return isOwn.call(object, key);
}
