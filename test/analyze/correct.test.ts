import { expect, test } from "vitest";
import { check } from "../../src/analyze/index.js";
import { options } from "./shop.js";

const lines = (text) => text.trim().split(/\n\s*/);

const RULES = {
  operators: lines(`
    $user.age >= 18 && $user.plan == plus || !$user.vip
    $user.name + " " + $user.plan ~ nil
    $user.joined + "1h30m" < now() && 60 + $user.joined > now() - 5
    now() - $user.joined > duration("1d")
    $user.joined > {time}"2027-01-01"
    $user.age == 1 +- 0.5
    {decimal}($user.age) * {decimal}"0.1" + $big > 1
    {decimal}"1.25".round(places: 1) > 1
    ($some * 2 + [1]).sum() > 0
    [$user.age, $user.name] < [3, z]
    $user.age != nil && $items != [] && $stock != []
    $id == 1 || $id == "a"
    $user.score == 5
    -$user.vip + +$user.age
    $extra.a.b[0].length() + $extra.c * $meta.x.y
    $user."first name".upper() + $user["name"] + $<<key>>
    $user.joined.split([zone: "Asia/Tokyo"]).hour > 8 && $user.joined.split(weekdate: true).week > 1
    string($user.joined.encode()) != "" && {time}nil.create([year: 2027, yday: 3]) < now()
    nil.quote($nosuch + 1)
    (1, $user.age) > 2`),
  guards: lines(`
    !has($user.nick) || $user.nick.length() > 1
    has($user.nick) ? $user.nick.upper() : ""
    !has($user.nick) ? "" : $user.nick.upper()
    has($user.address.zip) && $user.address.zip + $user.address.city != ""
    !(!has($user.nick) || $user.age < 1) && $user.nick != ""
    has($user.nick) == true && $user.nick != ""
    has($user.nick) == false || $user.nick != ""
    (has($user.nick) && $user.vip || has($user.nick) && $user.age > 1) && $user.nick != ""
    ($user.vip ? has($user.nick) : false) && $user.nick != ""
    $user.score != nil && $user.score > 1
    nil == $user.score || $user.score > 1
    $user.score && $user.score > 1
    has($user.note) && $user.note != nil && $user.note.upper() != ""
    default($user.note, "") != "" && $user.note.upper() != ""
    default($user.address, nil) != nil && $user.address.city != ""
    default($user.score, 0) > 5 && $user.score < 9
    default($user.address.zip, none).upper()
    default($user.address, [city: none]).city
    default($user.note, default($user.nick, $user.name)).upper()
    cases(!has($user.nick), "", $user.score == nil, $user.nick, $user.score > 1, $user.nick.upper(), $user.nick)
    has(\${user.nick}) && "Hi \${user.nick}" != $user.nick
    has($user["nick"]) && $user.nick != ""
    $user.contains(nick) && $user.nick != ""
    type($id) == string ? $id.upper() : $id + 1
    has($category.parent.parent) && $category.parent.parent.name + $category.parent.name != ""`),
  unions: lines(`
    $payment.kind == card && $payment.last4 == "4242"
    $payment.kind != card || $payment.last4 == "4242"
    "bank" == $payment.kind ? $payment.iban : ""
    cases($payment.kind == cash, "", $payment.kind == card, $payment.last4, $payment.iban)
    cases($payment.kind == cash, 1, $payment.kind == card, 2, $payment.kind == bank, 3, 0)
    !$payment.kind.in([cash, card]) && $payment.iban != ""
    $payment.kind.in([card]) && $payment.last4 != ""
    has($payment.iban) && $payment.iban != ""
    $payment.kind != cash ? default($payment.last4, $payment.iban) : ""
    $outcome.ok ? $outcome.value > 1 : $outcome.error != ""
    $outcome.ok == false && $outcome.error != ""
    $user.plan == free || $user.plan != free && $user.vip
    $user.plan == free || $user.plan.in([free, plus])
    $level == 2 || $level > 5
    default($user.nick, none) == anything
    let(mode: slow, $mode == fast)`),
  containers: lines(`
    $items.length() > 0 && $items[0].price > 1
    length($items) >= 2 && $items[1].price > $items[-2].price
    $items.length() == 0 || $items[-1].price > 1
    0 < $items.length() && $items.sort($it.price)[0].sku != ""
    $items && $items[0].price > 1
    $items != [] && $items.map($it.sku)[0].upper() != ""
    has($items[0]) && $items[0].price > 1
    $items[$i] != nil && $items[$i].price > 1
    default($items[0].price, 0) > 1
    $some[0] + $point[0] > $point[-1].length()
    $i >= 0 && $i < $items.length() && $items[$i].price > 1
    length($items) <= $i ? 0 : $items[$i].price
    $items.count($it.qty > 0) > 0 && $items[0].price > 1
    $user.map($it).age + $limits.sort().free + default($user.filter($it != nil).score, 0)
    $items[1, 3].map($it.price).sum()
    range(0, $items.length()).map($items[$it].price)
    [a, b][$i % 2].upper()
    $user.name.split(" ")[0].upper()
    $user.name != "" && $user.name[0].upper() == A
    default($stock.tea, 0) + default($stock.$key, 0)
    has($stock.$key) && $stock.$key > 1
    has($stock[$key]) && $stock[$key] > 1 && "\${stock.$key}" != ""
    $key.in($stock) && $stock.$key > 1
    $stock.keys().map($stock.$it).sum()
    $stock.entries().map($it.key.upper() + string($it.value + 1))
    $stock.filter($it > 1).values().sum()
    $limits.free + $limits.($user.plan) + $limits[$user.plan] + $limits.map($it * 2).team
    [free: 0, plus: 5, team: 9].($user.plan) > 1
    merge($user, [address: [city: x]]).address.city + merge([a: [b: 1]], [a: [c: x]]).a.c
    ($user ~ [nick: x]).nick.upper()
    $user.pick([age, name]).age + $user.omit([name]).age
    $category.children.all($it.children.all($it.name != ""))`),
  loops: lines(`
    $items.any(x: $x.tags.any($it == $x.sku))
    $items.filter(has($it.gift)).map($it.gift.upper())
    $items.filter($it.tags.length() > 0).map($it.tags[0].upper())
    $items.all(has($it.gift)) && $items.any($it.gift == a)
    $gaps.filter($it != nil).sum() + $gaps.map(default($it, 0)).sum()
    has($user.nick) && $items.any($it.sku == $user.nick)
    $items.find($it.qty > 1) != nil && $items.find($it.qty > 1).price > 1
    $items.any($it.qty > 1) ? $items.find($it.qty > 1).price : 0
    default($items.find($it.qty > 1).price, 0)
    let(found: $items.find(has($it.gift)), $found != nil && $found.gift != "")
    let(net: $items.map($it.price * $it.qty).sum(), tax: $net / 10, $net + $tax)
    let(named: has($user.nick), $named && $user.nick != "")
    let(loud: $user.nick.upper(), has($user.nick) ? $loud : "")
    let(p: $payment, $p.kind == card && $payment.last4 == $p.last4)
    let(n: $items.length(), $n > 0 ? $items[0].price / $n : 0)
    $items.reduce(total: 0, $total + $it.price) > 1
    $items.reduce(all: [], $all ~ $it.tags).map($it.upper())
    $items.reduce(found: false, $found || $it.qty > 1)
    $items.reduce(best: nil, $best == nil || $it.price > $best.price ? $it : $best)
    $items.reduce(t: [n: 0, s: ""], [n: ($t.n + 1), s: ($t.s + $it.sku)]).s.upper()
    $items.group_by($it.qty).map($it[0].price).keys().map($it + 1)
    $items.sort([$it.sku, (-$it.price)]).reverse().distinct($it.sku).count($it.qty > 0)
    $items.map($it.tags).flatten().sort().join(", ").upper()
    $items.max_by($it.price).sku.upper() + max($items.map($it.sku))
    min($user.age, 3, $big) + min($some) + clamp($user.age, 0, 9) + abs(-1)
    max($user.joined, now()).add(months: 1, zone: UTC).start_of(day).format(yyyy)
    round($user.age, 2, half_even) + round($user.age, up) + diff(now(), $user.joined, years)
    $user.roles.contains(admin) && $user.roles.intersect([admin, editor]).length() > 0
    "x".in($user.name) && $user.name.contains(x) && $user.name.index_of(x) > 0
    $items.map([key: $it.sku, value: $it.price]).from_entries().tea > 1
    let(m: $user.name.extract(\`(a)(b)\`), $m != nil && $m[2].upper() == B)`),
};

for (const [group, rules] of Object.entries(RULES))
  test.each(rules)(`${group}: %s`, (rule) => expect(check(rule, options).problems).toEqual([]));

test.each(Object.values(RULES).flat())("without a schema: %s", (rule) =>
  expect(check(rule, { functions: options.functions }).problems).toEqual([]),
);
