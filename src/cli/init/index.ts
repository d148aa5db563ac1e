import { Command, InvalidArgumentError, Option } from "commander";
import { DiscoError } from "../../errors.js";
import { listFrom, settingsFrom } from "../../run/settings.js";
import { addRunOptions, formatOption, withExamples } from "../options.js";
import type { InitFlags } from "./steps.js";

// `init` makes the config, and never reads the cache, so it has no use for these options.
const NO_USE_HERE = ["config", "refresh"];

function numbersIn(value: string, earlier: number[] = []): number[] {
  const words = listFrom(value);
  if (words.length === 0 || words.some((word) => !/^\d+$/.test(word)))
    throw new InvalidArgumentError("It takes the numbers that --list shows, such as 1,6.");
  return [...new Set([...earlier, ...words.map(Number)])];
}

export function initCommand(): Command {
  const command = new Command("init")
    .description("find your types, and write a config and a baseline for them")
    .addOption(new Option("--list", "show the lists that were found, and write nothing").conflicts(["types", "choose"]))
    .addOption(new Option("--choose <numbers>", "take these of them").argParser(numbersIn).conflicts("types"))
    .addOption(formatOption(["table", "json"]));
  for (const option of addRunOptions(new Command()).options) {
    if (!NO_USE_HERE.includes(option.name())) command.addOption(option);
  }
  return withExamples(command.action(run), [
    "disco init",
    "disco init --list",
    "disco init --types docs/resources.md --source public",
    "disco init --offline",
  ]);
}

async function run(flags: InitFlags): Promise<void> {
  if (flags.output !== undefined && !flags.list)
    throw new DiscoError("--output applies to --list", "Add --list, or leave it out.");
  const settings = settingsFrom(flags);
  const { setUp, showOffers } = await import("./steps.js");
  await (flags.list ? showOffers : setUp)(flags, settings);
}
