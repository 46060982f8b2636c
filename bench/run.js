// npm run bench -- [pattern]: runs the rows and tables whose names match. BENCH_SCALING=0 skips the 10× runs.
import { cpus } from "node:os";
import { addressRows } from "./addresses.js";
import { analyzeTable } from "./analyze.js";
import { codecRows } from "./codecs.js";
import { footprintTable } from "./footprint.js";
import { formatRows } from "./formats.js";
import { duration, factor, interleave, median, race } from "./measure.js";
import { memoryTable } from "./memory.js";
import { rpcTables } from "./rpc.js";
import { ruleRows } from "./rules.js";
import { scalingTable } from "./scaling.js";

const pattern = new RegExp(process.argv[2] ?? "", "i");
const measuresGrowth = process.env.BENCH_SCALING !== "0";

function* speedTable() {
  yield ["Work", "Workload", "Ours", "Fastest peer", "Ratio", "At 10× the size (peer)", "Also"];
  const rows = [...ruleRows, ...codecRows, ...addressRows, ...formatRows]
    .flatMap((row) => row.workloads.map((workload) => ({ ...row, workload })))
    .filter(({ name, workload }) => pattern.test(`speed ${name} ${workload}`));
  // The mixed data fills V8's table of shapes for `{}`, which slows every later row, for the peers too.
  rows.sort((a, b) => a.workload.startsWith("mixed") - b.workload.startsWith("mixed"));
  for (const { name, workload, prepare } of rows) {
    const small = prepare(workload, 1);
    const { milliseconds, peer, ratio, others } = race(small);
    const grown = measuresGrowth ? growth(small, prepare(workload, 10), peer) : "";
    yield [name, workload, duration(milliseconds), peer, factor(ratio), grown, others.join(", ")];
  }
}

/** The peer's growth shows how much of ours comes from the garbage collector and the processor's caches. */
function growth(small, large, peer) {
  const of = (smallTask, largeTask) => {
    const times = interleave({ small: smallTask, large: largeTask });
    return factor(median(times.large) / large.calls / (median(times.small) / small.calls));
  };
  const ours = of(small.ours, large.ours);
  return peer in large.peers ? `${ours} (${of(small.peers[peer], large.peers[peer])})` : ours;
}

function print(rows) {
  let heading = rows.next().value;
  for (const cells of rows) {
    if (heading) console.log(`\n| ${heading.join(" | ")} |\n|${"---|".repeat(heading.length)}`);
    heading = undefined;
    console.log(`| ${cells.join(" | ")} |`);
  }
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
print(speedTable());
for (const [name, table] of Object.entries({
  analyze: analyzeTable,
  memory: memoryTable,
  scaling: scalingTable,
  footprint: footprintTable,
}))
  if (pattern.test(name)) print(table());
for (const [name, table] of Object.entries(rpcTables))
  if (pattern.test(name)) print((await table()).values());
