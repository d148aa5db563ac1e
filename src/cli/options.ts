import { InvalidArgumentError, Option } from "commander";
import type { Command } from "commander";
import { FACT_LABELS } from "../matrix/facts.js";
import { DEFAULT_TIMEOUT, listFrom } from "../run/settings.js";
import type { RunOptions } from "../run/options.js";
import { choose } from "../text/nearest.js";
import { SCOPE_CHOICES, SOURCE_CHOICES } from "../upstream/request.js";

export type RunFlags = RunOptions & { verbose?: boolean };

/** An unset shell variable must not quietly mean "all". */
function notEmpty(value: string): string {
  if (value.replaceAll(",", "").trim() === "") throw new InvalidArgumentError("It is empty.");
  return value;
}

export function textOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser(notEmpty);
}

/** Takes values with commas between them, and may be repeated. */
function listOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser((value, earlier?: string[]) => listFrom(earlier, notEmpty(value)));
}

/** May be repeated. A comma is part of a path. */
function pathsOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser((path, earlier?: string[]) => [...(earlier ?? []), notEmpty(path)]);
}

function choiceOption(flags: string, description: string, what: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices).argParser((value) => choose(what, value, choices));
}

export function choicesOption(flags: string, description: string, what: string, choices: readonly string[]): Option {
  return new Option(flags, description)
    .choices(choices)
    .argParser((value, earlier?: string[]) =>
      listFrom(earlier, notEmpty(value)).map((item) => choose(what, item, choices)),
    );
}

export function formatOption(formats: readonly string[]): Option {
  const parse = (value: string): string => choose("format", value.replace(/^md$/i, "markdown"), formats);
  return new Option("-o, --output <format>", "the format").choices(formats).argParser(parse);
}

export function configOption(): Option {
  return textOption("--config <file>", "a config file, in place of the nearest disco.config.yaml");
}

export function typesOptions(): Option[] {
  return [
    listOption("--provider <names>", "the providers to run; `disco providers` lists them"),
    listOption("--providers <names>", "the same as --provider").hideHelp(),
    pathsOption("--types <file>", "a list, manifest, folder or glob, or - for stdin; repeatable"),
    textOption("--column <name>", "the column or field of --types that holds the names"),
    textOption("--section <name>", "the heading or key in --types under which they stand"),
    textOption("--pattern <regex>", "finds the names inside the files of --types, as its first group"),
    configOption(),
  ];
}

/** The options that say what to match against what. */
export function addRunOptions(command: Command): Command {
  const groups = {
    "Your types:": typesOptions(),
    "Upstream types:": [
      choiceOption("--source <source>", "where to read them; auto by default", "source", SOURCE_CHOICES),
      new Option("--offline", "the same as --source bundled"),
      textOption("--upstream <file>", "a saved list, in place of any source"),
      choiceOption("--scope <scope>", "which APIs count, where a cloud has hundreds", "scope", SCOPE_CHOICES),
      new Option("--all-services", "the same as --scope all"),
      listOption("--region <names>", "the regions whose union is read, where the list differs by region"),
      listOption("--regions <names>", "the same as --region").hideHelp(),
      textOption("--profile <name>", "the credentials profile to read with"),
      textOption("--subscription <id>", "a subscription to read, in place of the tenant"),
      textOption("--timeout <duration>", `give up after this long; ${DEFAULT_TIMEOUT} by default`),
      new Option("--refresh", "do not answer from the cache"),
      new Option("--verbose", "print each request, retry and timing on stderr"),
    ],
  };
  for (const [heading, options] of Object.entries(groups)) {
    for (const option of options) command.addOption(option.helpGroup(heading));
  }
  return command;
}

export function againstOption(): Option {
  return pathsOption("--against <list>", "measure against a list, an inventory, aws-config or aws-iam; repeatable");
}

export function onlyOption(): Option {
  return choicesOption("--only <facts>", "count only the keys that are all of these", "fact", FACT_LABELS);
}

export function servicesOption(description: string): Option {
  return listOption("--services <names>", description);
}

export function withExamples(command: Command, examples: readonly string[]): Command {
  return command.addHelpText("after", `\nExamples:\n${examples.map((example) => `  $ ${example}`).join("\n")}`);
}
