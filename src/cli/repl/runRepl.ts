import { createInterface } from "node:readline";
import { declarationOf } from "../../engine/declarations/lookUp.js";
import { functionNames } from "../../engine/functions/index.js";
import type { EvaluateOptions } from "../../engine/options.js";
import { unknownFunction } from "../../engine/runtime/failures.js";
import { SObject, SObjectError } from "../../index.js";
import { Exit, reportFailure } from "../failures.js";
import { print } from "../io/print.js";
import { evaluateText } from "../scope.js";
import { COMMANDS, complete } from "./complete.js";
import { HISTORY_SIZE, loadHistory, saveHistory } from "./history.js";

const PROMPT = "sobj> ";
const CONTINUATION = "  ... ";
const ASSIGNMENT = /^\s*\$?([a-z_]\w*)\s*=(?!=)/i;
const HELP = `Type an expression, such as 2 * (3 + 4). An unfinished one goes on in the next line.
  name = 2.5   sets $name; $_ is the last result
  Tab          completes variables, their keys and functions
  Ctrl-C       drops what you have typed
${[...COMMANDS].map(([name, meaning]) => `  ${name.padEnd(13)}${meaning}\n`).join("")}`;

/** Reads lines until the input ends. Without a terminal there is no prompt, and an error makes the exit code 1. */
export async function runRepl(variables: Map<string, unknown>, options: EvaluateOptions): Promise<void> {
  const { stdin, stdout, stderr } = process;
  const interactive = stdin.isTTY === true;
  const screen = stdout.isTTY ? stdout : stderr;
  const lines = createInterface({
    input: stdin,
    output: interactive ? screen : undefined,
    completer: (line: string) => complete(line, variables),
    history: interactive ? loadHistory() : [],
    historySize: HISTORY_SIZE,
    crlfDelay: Number.POSITIVE_INFINITY,
  });
  let pending = "";
  let closed = false;
  const prompt = (): void => {
    lines.setPrompt(pending === "" ? PROMPT : CONTINUATION);
    if (interactive && !closed) lines.prompt();
  };
  const fail = (error: unknown): void => reportFailure(error, interactive ? Exit.SUCCESS : Exit.BAD_INPUT);
  lines.on("history", saveHistory);
  lines.on("close", () => {
    closed = true;
  });
  lines.on("SIGINT", () => {
    const wasEmpty = pending === "" && lines.line === "";
    pending = "";
    lines.write(null, { ctrl: true, name: "e" });
    lines.write(null, { ctrl: true, name: "u" });
    if (wasEmpty) screen.write("\n(Ctrl-D or .exit leaves)\n");
    prompt();
  });

  if (interactive) screen.write("Type an expression, or .help\n");
  prompt();
  let unfinished: unknown;
  for await (const line of lines) {
    const entry = pending + line;
    pending = "";
    if (entry.trim() === ".exit") break;
    try {
      await respond(entry, variables, options);
    } catch (error) {
      // An empty line gives up on an unfinished entry, to see what it lacks.
      if (isUnfinished(error, entry) && line.trim() !== "") [pending, unfinished] = [`${entry}\n`, error];
      else fail(error);
    }
    prompt();
  }
  if (interactive && closed) screen.write("\n");
  if (pending !== "") fail(unfinished);
  lines.close();
}

async function respond(
  entry: string,
  variables: Map<string, unknown>,
  options: EvaluateOptions,
): Promise<void> {
  const command = entry.trim();
  if (command === "" || /^#.*$/.test(command)) return;
  if (command === ".help") return print(HELP);
  if (command.startsWith(".help ")) return print(helpFor(command.slice(".help ".length).trim(), options));
  if (command === ".vars")
    return print(
      [...variables].map(([name, value]) => `${name} = ${SObject.from_js(value)}\n`).join(""),
      true,
    );
  if (/^\.[a-z]\w*$/i.test(command))
    throw new Error(`there is no command ${command}; try ${[...COMMANDS.keys()].join(", ")}`);
  const [head = "", name] = ASSIGNMENT.exec(entry) ?? [];
  // Blanks in place of the name keep the columns of a message true to what was typed.
  const expression = " ".repeat(head.length) + entry.slice(head.length);
  const result = evaluateText(expression, "<repl>", variables, options);
  if (name !== undefined) variables.set(name, result);
  variables.set("_", result);
  await print(`${result.to_text(SObject.SER_TEXT_PRETTY)}\n`, true);
}

function helpFor(given: string, options: EvaluateOptions): string {
  const name = given.replace(/\(\)?$/, "");
  const declaration = declarationOf(name, options);
  if (declaration === undefined) throw unknownFunction(name, functionNames(options));
  return `${declaration.signatures.map(({ text }) => `${text}\n`).join("")}  ${declaration.doc}\n`;
}

function isUnfinished(error: unknown, entry: string): boolean {
  return (
    error instanceof SObjectError &&
    (error.id === "unclosed" || (error.id === "syntax" && error.offset === entry.length))
  );
}
