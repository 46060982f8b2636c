// A class of one's own, with all four hooks. Run it with: node examples/class-env.js
import { ClassEnv, evaluate, SObject, SObjectError, StdEnv } from "simple-objects";

const UNITS = { GiB: 2 ** 30, MiB: 2 ** 20, KiB: 2 ** 10, B: 1 };

function bytesPer(unit) {
  if (Object.hasOwn(UNITS, unit)) return UNITS[unit];
  throw new SObjectError("bad_unit", `the unit must be one of ${Object.keys(UNITS).join(", ")}`, { unit });
}

/** A size is written as {size}"2 GiB", and lives as an int of bytes. */
class Size extends ClassEnv {
  name = "size";

  unpack(object) {
    const [, count, unit] = /^(\d+) (\w+)$/.exec(object.to_string()) ?? [];
    if (count === undefined) throw new SObjectError("bad_size", 'a size is written like "2 GiB"');
    return SObject.INT(Number(count) * bytesPer(unit), this.name);
  }

  pack(object) {
    const bytes = object.to_int();
    const unit = Object.keys(UNITS).find((name) => bytes % UNITS[name] === 0);
    return SObject.STRING_raw(`${bytes / UNITS[unit]} ${unit}`, this.name);
  }

  call(object, method, args, env) {
    if (method.to_string() !== "in") return super.call(object, method, args, env);
    return SObject.FLOAT(object.to_int() / bytesPer(args.index(0).eval(env).to_string()));
  }

  /** The default class does the arithmetic, and a sum stays a size. */
  eval(expression, env) {
    const result = env.find_class(null).eval(expression, env);
    const isSum = expression.expr_type() === SObject.EXPR_PLUS && result?.type() === SObject.TYPE_INT;
    return isSum ? result.set_classname(this.name) : result;
  }
}

const env = new StdEnv();
env.add_class(new Size());

const sum = SObject.parse('{size}"1 GiB" + {size}"512 MiB"', SObject.CTX_EXPRESSION, env).eval();
console.log(sum.to_int(), new TextDecoder().decode(sum.pack(SObject.SER_TEXT, env)));
console.log(evaluate('$used > {size}"1 GiB" ? $used.in(GiB) : 0', { used: sum }, { env }));

try {
  SObject.parse('[cache: {size}"2 GB"]', SObject.CTX_GENERAL, env);
} catch (error) {
  console.log(`column ${error.column}: ${error.reason}`);
}
