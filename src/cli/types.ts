import { Command, Option } from "commander";
import { settingsFrom } from "../run/settings.js";
import { formatOption, typesOptions, withExamples } from "./options.js";
import type { RunFlags } from "./options.js";
import { print, say } from "./output.js";

export function typesCommand(): Command {
  const command = new Command("types").description("show each name in your lists, and the rule that decided on it");
  for (const option of [...typesOptions(), formatOption(["table", "json"])]) command.addOption(option);
  // It reads no registry, but a habitual --offline should do no harm.
  command.addOption(new Option("--offline").hideHelp()).addOption(new Option("--timeout <duration>").hideHelp());
  return withExamples(command.action(run), [
    "disco types",
    "disco types --types README.md",
    `disco types --types 'src/**/*.py' --pattern 'TYPE = "(.+)"'`,
  ]);
}

async function run(flags: RunFlags & { output?: string }): Promise<void> {
  const settings = settingsFrom(flags);
  const [{ runTypes }, render] = await Promise.all([import("../run/types.js"), import("../render/types.js")]);
  const { names, entries, failure } = await runTypes(settings, say);
  await print(flags.output === "json" ? render.renderTypesJson(names) : render.renderTypesTable(names, entries));
  if (failure) throw failure;
}
