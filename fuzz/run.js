// npm run fuzz -- [--target name]... [--count inputs] [--seed number] [--slow milliseconds]
import { parseArgs } from "node:util";
import { fuzz } from "./fuzz.js";
import { TARGETS } from "./targets.js";

const { values } = parseArgs({
  options: {
    target: { type: "string", multiple: true, default: Object.keys(TARGETS) },
    count: { type: "string", default: "1000000" },
    seed: { type: "string", default: "1" },
    slow: { type: "string", default: "100" },
  },
});
const options = { count: Number(values.count), seed: Number(values.seed), slow: Number(values.slow) };
if (
  Object.values(options).some(Number.isNaN) ||
  !values.target.every((name) => Object.hasOwn(TARGETS, name))
) {
  console.error(
    `--count, --seed and --slow take numbers, and --target one of: ${Object.keys(TARGETS).join(" ")}`,
  );
  process.exit(2);
}

// Most inputs are refused, and recording a stack would cost more than reading them.
Error.stackTraceLimit = 0;

for (const name of values.target) {
  const target = TARGETS[name];
  const start = performance.now();
  const { accepted, findings } = fuzz(target, options);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(
    `${name}: ${options.count} inputs, ${accepted} accepted, ${findings.length} findings, ${seconds} s`,
  );
  for (const { input, error } of findings) {
    const shown = target.binary ? Buffer.from(input, "latin1").toString("hex") : JSON.stringify(input);
    console.log(`  ${shown}\n    ${JSON.stringify(String(error).slice(0, 400))}`);
    process.exitCode = 1;
  }
}
