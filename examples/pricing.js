// A pricing rule that a shop's staff could edit, in exact decimals. Run it with: node examples/pricing.js
import { compile, evaluate, SObjectError } from "simple-objects";

const rates = new Map([
  ["DE", 0.19],
  ["FR", 0.2],
]);
const options = { numbers: "decimal", functions: { vat: (country) => rates.get(country) ?? 0 } };

const total = compile(
  `round(
    $items.map($it.price * $it.qty).sum()
      * (default($customer.member, false) ? 0.9 : 1)  # members get 10% off
      * (1 + vat($customer.country)),
    2)`,
  options,
);

const items = [
  { price: 19.99, qty: 3 },
  { price: 0.1, qty: 2 },
];
console.log("reads:", total.variables.join(", "));
console.log("guest:", total({ items, customer: { country: "FR" } }).toFixed(2));

// What is known early can be worked in, and the rest stored as text.
const forMember = total.partial({ customer: { country: "DE", member: true } }).to_text();
console.log("member:", evaluate(forMember, { items }, options).toFixed(2));

try {
  total({ items: [{ price: 5, qyt: 1 }], customer: { country: "DE" } });
} catch (error) {
  if (!(error instanceof SObjectError)) throw error;
  console.log(`line ${error.line}: ${error.reason}`);
}
