import type { Command } from "commander";

export function addLsp(program: Command): void {
  program
    .command("lsp")
    .description("serve an editor by the Language Server Protocol, for .sobj files")
    .option("--stdio", "talk over standard input and output, which is the default")
    .action(async () => {
      const { serve } = await import("../../editor/lsp/serve.js");
      serve(process.stdin, process.stdout);
    });
}
