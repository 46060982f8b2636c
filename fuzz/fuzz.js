import { SObjectError } from "simple-objects";
import { mutate } from "./mutate.js";
import { Random } from "./Random.js";

const POOL_SIZE = 2000;
/** Inputs that are longer than this, and than every seed, are tried but not mutated further. */
const KEPT_LENGTH = 80;

/** Whether the target accepted the input. Any outcome that is not allowed is thrown. */
function attempt(target, input, random) {
  let check;
  try {
    check = target.run(input, random);
  } catch (error) {
    if (error instanceof SObjectError) return false;
    throw error;
  }
  check?.();
  return Boolean(check);
}

function cpuMilliseconds(work) {
  const start = process.cpuUsage();
  work();
  return process.cpuUsage(start).user / 1000;
}

/** Tries `count` mutated inputs. Of each kind of finding, the shortest input is kept. */
export function fuzz(target, { count, seed, slow }) {
  const random = new Random(seed);
  const mutants = [...target.inputs];
  const keptLength = Math.max(KEPT_LENGTH, ...target.inputs.map((input) => input.length));
  const findings = new Map();
  let accepted = 0;
  for (let i = 0; i < count; i++) {
    const input = mutate(random.below(2) ? target.inputs : mutants, target.binary, random);
    const choices = random.below(2 ** 31);
    const tryInput = () => attempt(target, input, new Random(choices));
    const start = performance.now();
    try {
      if (tryInput()) {
        accepted++;
        if (input.length <= keptLength)
          mutants[mutants.length < POOL_SIZE ? mutants.length : random.below(POOL_SIZE)] = input;
      }
      // A second try tells a slow input from a busy machine.
      if (performance.now() - start > slow && cpuMilliseconds(tryInput) > slow) throw new Error("slow");
    } catch (error) {
      const kind = `${error.name} ${error.id ?? /^[a-z ]*/i.exec(error.message)}`;
      if (!(findings.get(kind)?.input.length <= input.length)) findings.set(kind, { input, error });
    }
  }
  return { accepted, findings: [...findings.values()] };
}
