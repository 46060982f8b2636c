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
import { check, explain } from "simple-objects/analyze";
import { ruleEditor } from "simple-objects/codemirror";
import { communigate } from "simple-objects/communigate";
import { fromEnv, loadConfig, optional, parseConfig } from "simple-objects/config";
import { dotenv } from "simple-objects/dotenv";
import { extras } from "simple-objects/extras";
import { compile as generate } from "simple-objects/jit";
import { json } from "simple-objects/json";
import { preservesText } from "simple-objects/preserves";
import { createClient, createHandler, decode, encode, namespace } from "simple-objects/rpc";
import { skill } from "simple-objects/skill";
import { toml } from "simple-objects/toml";
import { yaml } from "simple-objects/yaml";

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

[json(), preservesText(), communigate(), skill(), yaml(), toml(), dotenv()] satisfies Format[];
SObject.parse("[a: 1]").get(".a").to_int() satisfies number;
compile("$a", { env, functions: { twice: (x: number) => 2 * x } }).variables satisfies readonly string[];
new SObjectError("my_id").line satisfies number | undefined;
parseConfig<{ port: number }>("port: 80").port satisfies number;
loadConfig(["app.sobj", optional("local.yaml"), fromEnv({}, "APP_")]) satisfies Promise<unknown>;
createClient<{ add(a: number, b: number): number }>("/rpc").add(1, 2) satisfies Promise<number>;
const methods = {
  math: namespace({
    async *count() {
      yield 1;
    },
  }),
};
createHandler(methods, { jsonRpc: true });
createClient<typeof methods>("/rpc").math.count() satisfies Promise<AsyncIterable<number>>;
decode(encode({ a: 1 }));
evaluate<boolean>('$s.matches("a")', { s: "a" }, { functions: extras, strict: true }) satisfies boolean;
generate<number, { n: number }>("$n + 1")({ n: 1 }) satisfies number;
generate("1").generated satisfies boolean;
check("$a", { sample: { a: 1 } }).problems[0].fix?.text satisfies string | undefined;
explain("1").children[0].skipped satisfies boolean;
ruleEditor({ result: "bool" });
for (const element of SObject.parse("[[a: 1]]")) element.need(["a"]).to_js<number>() satisfies number;
// @ts-expect-error
compile<number, { n: number }>("$n")({ n: "1" });
// @ts-expect-error
evaluate("1", {}, { numbers: "exact" });
// @ts-expect-error
SObject.parse("[a: 1]").get(".b", true).to_int();
