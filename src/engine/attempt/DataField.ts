import { Field } from "../plan/Field.js";

/** What an attempt has read is read again if it gives up. So a key that has a getter while it warms up is never read here. */
export class DataField extends Field {
  protected override warmUp(object: unknown, key: string): unknown {
    if (typeof object !== "object" || object === null) return undefined;
    if (Object.getOwnPropertyDescriptor(object, key)?.get === undefined) return super.warmUp(object, key);
    this.read = () => undefined;
    return undefined;
  }
}
