import { Command } from "commander";
import { VERSION } from "../version.js";
import { completionCommand } from "./completion.js";
import { coverageCommand } from "./coverage.js";
import { driftCommand } from "./drift.js";
import { explainCommand } from "./explain.js";
import { initCommand } from "./init/index.js";
import { mcpCommand } from "./mcp/index.js";
import { withExamples } from "./options.js";
import { providersCommand } from "./providers.js";
import { snapshotCommand } from "./snapshot.js";
import { suggestCommand } from "./suggest.js";

const EXIT_CODES = `
Exit codes:
  0  done, and every gate holds
  1  a gate does not hold
  2  could not judge: bad usage, bad input, or a registry that could not be read`;

export function createProgram(): Command {
  const program = new Command("disco")
    .description("Which cloud resource types do you cover, which do you miss, and what changed?")
    .version(VERSION)
    .showHelpAfterError("Add --help for the options, and for examples.")
    .exitOverride();

  const commands = [
    initCommand,
    coverageCommand,
    snapshotCommand,
    driftCommand,
    suggestCommand,
    explainCommand,
    mcpCommand,
    providersCommand,
    completionCommand,
  ];
  for (const create of commands) program.addCommand(create(program).copyInheritedSettings(program));

  withExamples(program, [
    "disco init",
    "disco coverage --offline --summary",
    "disco coverage --types supported.txt -o html > coverage.html",
    "disco drift --baseline disco.baseline.json --update",
  ]);
  return program.addHelpText("after", EXIT_CODES);
}
