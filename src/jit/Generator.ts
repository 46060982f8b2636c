import type { Argument } from "../engine/analysis/scopes.js";
import type { OptionalPlan } from "../engine/plan/planPaths.js";
import { RuleArray } from "../engine/runtime/operands.js";
import type { Keys } from "../model/arrays/Keys.js";
import { foreignTextOf } from "../model/conventions.js";
import { isConstant } from "../model/isConstant.js";
import { Op } from "../model/operators.js";
import { ArrayValue, Expr, Reference, Template, type Value, WholeFloat } from "../model/values.js";
import { type Code, exact, joined, js, type Term } from "./Code.js";
import { Names } from "./Names.js";
import { RuleRecord, ScalarResult } from "./results.js";
import { MAX_WIDTH, Writer } from "./Writer.js";
import { writeCall } from "./writeCall.js";
import { writeOperator } from "./writeOperator.js";
import { writeIndex, writeSelection } from "./writePaths.js";
import { writeReference } from "./writeReference.js";
import { writeTemplate } from "./writeTemplate.js";

// V8 does not optimise a huge function, and parses a deep one on the stack. What is beyond these stays a closure.
const MAX_NODES = 400;
const MAX_DEPTH = 48;

/** Writes the statements that evaluate each part of a rule, in the order of the closures. */
export class Generator extends Writer {
  readonly names: Names = new Names(this);
  /** Those that stand before the rule's. */
  readonly functions: Code[] = [];
  private nodes = 0;
  private depth = 0;

  /** Unless it is `required`, a variable, key or element that is missing gives undefined. */
  write(value: Value, required: boolean = true): Term {
    const { planner } = this;
    if (isConstant(value, planner.settings.limits)) return this.literal(value);
    const hasRoom = this.nodes++ < MAX_NODES && this.depth < MAX_DEPTH;
    this.depth++;
    const term = hasRoom ? this.node(value, required) : undefined;
    this.depth--;
    return (
      term ?? {
        value: this.closure(() => (required ? planner.plan(value, 0) : planner.planOptional(value, 0))),
      }
    );
  }

  /** Undefined, with nothing written, for a node that is left to the planner. */
  private node(value: Value, required: boolean): Term | undefined {
    if (value instanceof Reference) return writeReference(value, this, required);
    if (value instanceof Template) return writeTemplate(value, this);
    if (value instanceof ArrayValue) return this.array(value);
    if (!(value instanceof Expr)) return undefined;
    if (value.operator === Op.SEL) return writeSelection(value, this, required);
    if (value.operator === Op.INDEX) return writeIndex(value, this, required);
    return value.operator === Op.CALL ? writeCall(value, this) : writeOperator(value, this);
  }

  /** Runs a closure of the planner, which is planned when it is first needed. `given` gives it the operand. */
  closure(plan: (given: OptionalPlan) => OptionalPlan, result: Code = this.variable(), operand?: Code): Code {
    const { planner } = this;
    const { scope } = this.names;
    let planned: OptionalPlan | undefined;
    let waiting: ReturnType<OptionalPlan>;
    const given: OptionalPlan = () => {
      const taken = waiting;
      waiting = undefined;
      return taken;
    };
    const call = this.slow((run, evaluated: typeof waiting) => {
      planned ??= planner.apart(scope, () => plan(given)).made;
      waiting = evaluated;
      return planned(run);
    }, operand ?? js`undefined`);
    this.names.share(() => this.line`${result} = ${call};`);
    return result;
  }

  /** The value of a loop's body for the element that its scope binds. It charges its own steps. */
  body({ written, scope }: Argument): Term {
    const { planner, names } = this;
    const { made, size } = planner.apart(scope, () => planner.plan(written, 0));
    this.lines.push(this.step(this.constant(Math.max(1, size))));
    // Each loop within would plan a huge body again, to learn its size.
    const write = (): Term =>
      size > MAX_NODES * 4 ? { value: this.closure(() => made) } : this.write(written);
    return names.perhaps(() => names.within(scope, write));
  }

  /** A computed key makes an own property, even `__proto__`. */
  private record({ list }: Keys, items: readonly Code[]): Code {
    return js`{ ${joined(list.map((key, i) => js`[${this.constant(key)}]: ${items[i]}`))} }`;
  }

  private builder(keys: Keys): Code {
    const name = js`build${this.functions.length}`;
    const items = keys.list.map((_, i) => js`items[${i}]`);
    this.functions.push(js`const ${name} = (items) => (${this.record(keys, items)});`);
    return name;
  }

  private literal(value: Value): Term {
    if (value instanceof WholeFloat)
      return { value: this.constant(value.number), float: this.constant(true) };
    const constant = this.constant(foreignTextOf(value) ?? value);
    return typeof value === "number"
      ? { value: constant, float: this.constant(false) }
      : { value: constant, constant: value };
  }

  private array(written: ArrayValue): Term | undefined {
    const { keys, values } = written;
    if (values.length > MAX_WIDTH || (keys !== null && !keys.areStrings)) return undefined;
    this.lines.push(this.buildArray(values.length));
    const terms = values.map((item) => this.write(item));
    if (written === this.root) {
      const scalars = new ScalarResult(this);
      for (const term of terms) scalars.add(term);
      const plain = terms.map(({ value }) => value);
      scalars.finish(keys === null ? js`[${joined(plain)}]` : this.record(keys, plain));
    }
    const items = terms.map(exact);
    const array =
      keys === null
        ? js`new ${this.constant(RuleArray)}(null, [${joined(items)}])`
        : js`new ${this.constant(RuleRecord)}(${this.constant(keys)}, [${joined(items)}], ${this.builder(keys)})`;
    return { value: this.variable(array) };
  }
}
