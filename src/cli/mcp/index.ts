import { Command } from "commander";
import { DiscoError } from "../../errors.js";
import { STDIN } from "../../files/stdin.js";
import { settingsFrom } from "../../run/settings.js";
import { addRunOptions, againstOption, withExamples } from "../options.js";
import type { RunFlags } from "../options.js";

export function mcpCommand(): Command {
  const command = new Command("mcp").description(
    "answer a coding agent's questions, as a read-only MCP server on stdio",
  );
  return withExamples(addRunOptions(command.addOption(againstOption())).action(run), [
    "disco mcp",
    "disco mcp --types docs/resources.md --offline",
  ]);
}

async function run(flags: RunFlags): Promise<void> {
  const settings = settingsFrom(flags);
  if ([...settings.types, ...settings.against, settings.upstream, settings.config].includes(STDIN)) {
    throw new DiscoError(
      "standard input carries the protocol, so no list can be read from it",
      "Name a file instead of -.",
    );
  }
  const [{ createServer }, { serveUntilStdinEnds }] = await Promise.all([import("./server.js"), import("./stdio.js")]);
  await serveUntilStdinEnds((track) => createServer(settings, { isVerbose: flags.verbose ?? false, track }));
}
