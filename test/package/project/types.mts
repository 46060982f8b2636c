// Compiled in a project that has only the package: each line must be accepted, or refused where it says so.
import {
  ClassEnv,
  compile,
  type Env,
  evaluate,
  type Format,
  SObject,
  SObjectError,
  StdEnv,
} from "simple-objects";
import { communigate } from "simple-objects/communigate";
import { loadConfig, parseConfig } from "simple-objects/config";
import { json } from "simple-objects/json";
import { preservesText } from "simple-objects/preserves";
import { createClient } from "simple-objects/rpc";
import { skill } from "simple-objects/skill";

class AppEnv extends StdEnv {
  override vref(ref: string) {
    return ref === "user" ? SObject.STRING_raw("ada") : null;
  }
}
class Celsius extends ClassEnv {
  override name = "celsius";
  override call(object: SObject) {
    return SObject.FLOAT(object.to_double() * 1.8 + 32);
  }
}
const env: Env = new AppEnv();
env.add_class(new Celsius());

[json(), preservesText(), communigate(), skill()] satisfies Format[];
SObject.parse("[a: 1]").get(".a").to_int() satisfies number;
compile("$a", { env, functions: { twice: (x: number) => 2 * x } }).variables satisfies readonly string[];
new SObjectError("my_id").line satisfies number | undefined;
parseConfig<{ port: number }>("port: 80").port satisfies number;
loadConfig("app.sobj") satisfies Promise<unknown>;
createClient<{ add(a: number, b: number): number }>("/rpc").add(1, 2) satisfies Promise<number>;
// @ts-expect-error
evaluate("1", {}, { numbers: "exact" });
// @ts-expect-error
SObject.parse("[a: 1]").get(".b", true).to_int();
