import { expect, test } from "vitest";
import { check } from "../../src/analyze/index.js";
import { options } from "./shop.js";

// A rule with its one problem between « and », the problem's identifier with ? for a warning, and the mended rule.
const MISTAKES = `
  «$usr».age ⇒ unknown_variable ⇒ $user.age
  «$it» > 1 ⇒ unknown_variable
  let(net: 1, «$nett» + 1) ⇒ unknown_variable ⇒ let(net: 1, $net + 1)
  let(a: «$b», b: 1, $a + $a) ⇒ unknown_variable
  let(a: «$nosuch», 1) ⇒ unknown_variable
  "Hi \${«usr».name}" ⇒ unknown_variable ⇒ "Hi \${user.name}"
  "Hi \${user.«nmae»}" ⇒ unknown_key ⇒ "Hi \${user.name}"
  "\${category.«nam»} \${category.name}" ⇒ unknown_key ⇒ "\${category.name} \${category.name}"
  "\${limits.«$ky»}" ⇒ unknown_variable
  $user.«aeg».abs() + 1 > 2 ⇒ unknown_key ⇒ $user.age.abs() + 1 > 2
  $user[«"aeg"»] ⇒ unknown_key ⇒ $user["age"]
  $user.«first_name» ⇒ unknown_key ⇒ $user."first name"
  $user.«age-1» ⇒ unknown_key ⇒ $user.age - 1
  $items.«length» > 1 ⇒ unknown_key ⇒ $items.length() > 1
  $items.«price» ⇒ unknown_key
  $user.age.«years» ⇒ unknown_key
  $user.«constructor» ⇒ unknown_key
  $user.«__proto__» ⇒ unknown_key
  has($user.«nik») ⇒ unknown_key ⇒ has($user.nick)
  has($user.«phone») && $user.phone != "" ⇒ unknown_key
  $items[0].«prize» ⇒ unknown_key
  «$point[2]» == 1 ⇒ unknown_key
  «round($user.age, places: 2)» ⇒ bad_call
  $i <= $items.length() && «$items[$i]».price > 1 ⇒ maybe_nil?
  $limits.«gold» ⇒ unknown_key
  $payment.kind == card && $payment.«iban» != "" ⇒ unknown_key
  $category.children.any($it.children.any($it.«nme» == a)) ⇒ unknown_key
  $items.map([n: $it.sku]).any($it.«sku» == a) ⇒ unknown_key
  $items.reduce(t: 0, $t + $it.«prce») ⇒ unknown_key ⇒ $items.reduce(t: 0, $t + $it.price)
  $items.group_by($it.sku).map($it.map($it.«qyt»)) ⇒ unknown_key
  $user.pick([age]).«name» ⇒ unknown_key
  $user.joined.split().«minute» ⇒ unknown_key
  $items.«anny»($it.price > 1) ⇒ unknown_function ⇒ $items.any($it.price > 1)
  «upper($user.name, 1)» ⇒ bad_call
  «$items.map()» ⇒ bad_call
  «cases($user.vip, 1)» ⇒ bad_call
  «$items.reduce(0, $it.price)» ⇒ bad_call
  upper(«$user.age») ⇒ bad_call
  «$user.age.upper()» ⇒ bad_call
  «$id.upper()» ⇒ bad_call?
  «$gaps.sum()» ⇒ bad_call?
  «$items.sum()» ⇒ bad_call
  «$items.sort()» ⇒ bad_call
  $items.sort(«$it») ⇒ bad_call
  «max($user.age, $user.joined)» ⇒ bad_call
  «$user.name.any($it == a)» ⇒ bad_call
  $user.name.contains(«1») ⇒ bad_call
  «$user.name.encode()» ⇒ bad_call
  round(1.5, «0.5») ⇒ bad_call
  round(1.5, 1, «half_evn») ⇒ bad_call ⇒ round(1.5, 1, half_even)
  now().add(«monhts»: 1) ⇒ bad_call ⇒ now().add(months: 1)
  now().start_of(«"dya"») ⇒ bad_call ⇒ now().start_of("day")
  now().start_of(day, zone: «"Europe/Berlim"») ⇒ unusable_argument
  $user.name.matches(«"(a"») ⇒ unusable_argument
  $user.joined > «{time}"2027-13-01"» ⇒ bad_time
  «$user.name + 1» > 2 ⇒ bad_operands
  «$user.age > "18"» ⇒ bad_operands ⇒ $user.age > 18
  «$user.joined > "2027-01-01"» ⇒ bad_operands ⇒ $user.joined > {time}"2027-01-01"
  «$user.joined > 5» ⇒ bad_operands
  «$user.joined + "1 month"» ⇒ bad_operands
  «$user.joined + now()» ⇒ bad_operands
  «1 < $user.age < 5» ⇒ bad_operands
  «$items > 0» ⇒ bad_operands
  «-$user.name» ⇒ bad_operands
  «$user.nick * 2» ⇒ bad_operands
  «$id + 1» ⇒ bad_operands?
  «$extra * true» ⇒ bad_operands
  «big > $user.age» ⇒ bad_operands ⇒ $big > $user.age
  $items[«"a"»] ⇒ bad_operands
  «$user.age[0]» ⇒ bad_operands
  «$point[1] * 2» ⇒ bad_operands
  $items.reduce(t: 0, «$t + $it.sku») ⇒ bad_operands
  «$user.age == "18"» ⇒ never_equal ⇒ $user.age == 18
  «$user.name != 5» ⇒ never_equal ⇒ $user.name != "5"
  «$user.vip == "true"» ⇒ never_equal ⇒ $user.vip == true
  «$user.roles == admin» ⇒ never_equal
  «$user.score == "a"» ⇒ never_equal
  «$items.map($it.sku) == [1]» ⇒ never_equal
  «pluss» == $user.plan ⇒ never_equal ⇒ plus == $user.plan
  $user.plan != «'Free'» ⇒ never_equal ⇒ $user.plan != 'free'
  $user.plan == «gold» ⇒ never_equal
  $level == «4» ⇒ never_equal
  $payment.kind == «crad» ⇒ never_equal ⇒ $payment.kind == card
  $payment.kind == «crad» ? $payment.last4 : ($payment.kind == bank ? $payment.iban : "") ⇒ never_equal
  $payment.kind.in([«crad»]) && $payment.last4 != "" ⇒ never_equal
  $user.plan.in([free, «pluss»]) ⇒ never_equal ⇒ $user.plan.in([free, plus])
  [«fre», plus].contains($user.plan) ⇒ never_equal ⇒ [free, plus].contains($user.plan)
  $user.roles.contains(«admn») ⇒ never_equal ⇒ $user.roles.contains(admin)
  $user.roles.any($it == «admn») ⇒ never_equal
  «$some.contains("1")» ⇒ never_equal ⇒ $some.contains(1)
  type($id) == «strng» ⇒ never_equal ⇒ type($id) == string
  cases($user.vip, gold, silver) == «glod» ⇒ never_equal
  $user.name == a && $user.name == «b» ⇒ never_equal?
  $user.plan != free || $user.plan != «plus» ⇒ never_equal?
  «$user.nick» == a ⇒ maybe_missing?
  «$user.nick».upper() + $user.nick.lower() ⇒ maybe_missing?
  «$user.nick» != nil && $user.nick.upper() == A ⇒ maybe_missing?
  «$user.note».upper() ⇒ maybe_missing?
  «$user.address».city ⇒ maybe_missing?
  has($user.address) && «$user.address.zip» != "" ⇒ maybe_missing?
  has($user.nick) || «$user.nick» != "" ⇒ maybe_missing?
  (has($user.nick) || $user.vip) && «$user.nick» != "" ⇒ maybe_missing?
  has($user.nick) ? "" : «$user.nick» ⇒ maybe_missing?
  default($user.nick, a) != "" && «$user.nick» != "" ⇒ maybe_missing?
  let(loud: «$user.nick».upper(), has($user.nick) ? $loud : $loud) ⇒ maybe_missing?
  "Hi «\${user.nick}»" ⇒ maybe_missing?
  "«\${items[0]}»" ⇒ maybe_missing?
  «$payment.iban» ⇒ maybe_missing?
  $payment.kind != cash && «$payment.iban» != "" ⇒ maybe_missing?
  «$stock.tea» > 1 ⇒ maybe_missing?
  «$stock.$key» > 1 ⇒ maybe_missing?
  «[free: 0, plus: 5].($user.plan)» ⇒ maybe_missing?
  $items.map(«$it.gift») ⇒ maybe_missing?
  «$user.score» > 1 ⇒ maybe_nil?
  has($user.score) && «$user.score» > 1 ⇒ maybe_nil?
  max(1, «$user.score») ⇒ maybe_nil?
  has($user.note) && «$user.note».upper() == A ⇒ maybe_nil?
  «$items[0]».price ⇒ maybe_nil?
  $items.length() > 0 && «$items[1]».price > 1 ⇒ maybe_nil?
  $items.length() > 0 && «$items.filter($it.qty > 1)[0]».price > 1 ⇒ maybe_nil?
  «$items.find($it.qty > 1)».price ⇒ maybe_nil?
  "«$user.name»" ⇒ path_in_text? ⇒ "\${user.name}"
  «key» || $user.vip ⇒ bare_word ⇒ $key || $user.vip
  «nosuch» || $user.vip ⇒ bare_word?
  $items.sort(«price») ⇒ bare_word? ⇒ $items.sort($it.price)
  $items.map(x: «price»).sum() ⇒ bare_word? ⇒ $items.map(x: $x.price).sum()
  $items.filter(«price» > 5) ⇒ bare_word ⇒ $items.filter($it.price > 5)
  $items.any(«$price» > 5) ⇒ unknown_variable ⇒ $items.any($it.price > 5)
  $items.any(item: «$it».price > 1) ⇒ unknown_variable ⇒ $items.any(item: $item.price > 1)
  «age» > 18 ⇒ bare_word
  $user.score == «null» ⇒ bare_word ⇒ $user.score == nil
  $user.plan == free || «"plus"» ⇒ constant_test?
  $user.age > «1,000» ⇒ split_number?
  abs($user.age «-1») ⇒ split_subtraction?
  $user.age >«» ⇒ syntax`;

const CASES = MISTAKES.trim()
  .split(/\n\s*/)
  .map((line) => line.split(" ⇒ "));

test.each(CASES)("%s", (marked, kind, mended) => {
  const rule = marked.replace(/[«»]/g, "");
  const { problems } = check(rule, options);
  const found = problems.map(({ id, severity, from, to }) => [
    `${rule.slice(0, from)}«${rule.slice(from, to)}»${rule.slice(to)}`,
    severity === "warning" ? `${id}?` : id,
  ]);
  expect(found).toEqual([[marked, kind]]);
  if (typeof mended !== "string") return;
  const { from, to, text } = problems[0].fix;
  expect(rule.slice(0, from) + text + rule.slice(to)).toBe(mended);
  expect(check(mended, options).problems).toEqual([]);
});
