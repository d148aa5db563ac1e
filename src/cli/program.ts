import { Command } from "commander";
import { VERSION } from "../version.js";
import { completionCommand } from "./completion.js";
import { coverageCommand } from "./coverage.js";
import { diffCommand } from "./diff.js";
import { driftCommand } from "./drift.js";
import { explainCommand } from "./explain.js";
import { initCommand } from "./init/index.js";
import { mcpCommand } from "./mcp/index.js";
import { withExamples } from "./options.js";
import { providersCommand } from "./providers.js";
import { snapshotCommand } from "./snapshot.js";
import { suggestCommand } from "./suggest.js";
import { typesCommand } from "./types.js";

const EXIT_CODES = `
Exit codes:
  0  done, and every gate holds
  1  a gate does not hold
  2  could not judge: bad usage, bad input, or a registry that could not be read`;

const COMMANDS = new Map([
  ["init", initCommand],
  ["coverage", coverageCommand],
  ["diff", diffCommand],
  ["snapshot", snapshotCommand],
  ["drift", driftCommand],
  ["suggest", suggestCommand],
  ["types", typesCommand],
  ["explain", explainCommand],
  ["mcp", mcpCommand],
  ["providers", providersCommand],
  ["completion", completionCommand],
]);

/** `first` is the first argument, which may name a command. */
export function createProgram(first: string | undefined): Command {
  const program = new Command("disco")
    .description("Which cloud resource types do you cover, which do you miss, and what changed?")
    .version(VERSION)
    .showHelpAfterError("Add --help for the options, and for examples.")
    .exitOverride();

  // Building every command's options would take a twentieth of an offline run. Completion needs them all.
  const named = first === "completion" ? undefined : COMMANDS.get(first ?? "");
  for (const create of named ? [named] : COMMANDS.values()) {
    program.addCommand(create(program).copyInheritedSettings(program));
  }

  withExamples(program, [
    "disco init",
    "disco coverage --offline --summary",
    "disco coverage --types supported.txt -o html > coverage.html",
    "disco diff origin/main",
    "disco drift --baseline disco.baseline.json --update",
  ]);
  return program.addHelpText("after", EXIT_CODES);
}
