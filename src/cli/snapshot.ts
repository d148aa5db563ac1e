import { Command } from "commander";
import { settingsFrom } from "../run/settings.js";
import { observed } from "./observer.js";
import { addRunOptions, servicesOption, textOption, withExamples } from "./options.js";
import type { RunFlags } from "./options.js";
import { say } from "./output.js";
import { saySources } from "./sources.js";

export function snapshotCommand(): Command {
  const command = new Command("snapshot")
    .description("store the upstream lists, as a baseline for drift")
    .addOption(
      textOption("--out <file>", "the file; it keeps its bytes if the keys are the same").makeOptionMandatory(),
    )
    .addOption(servicesOption("services to add to the scope"));
  return withExamples(addRunOptions(command).action(run), ["disco snapshot --source public --out disco.baseline.json"]);
}

async function run(flags: RunFlags & { out: string }): Promise<void> {
  const settings = settingsFrom(flags);
  const { runSnapshot } = await import("../run/snapshot.js");
  const { matches, written } = await observed(flags, (observer) => runSnapshot(flags.out, settings, observer));
  saySources(matches);
  say(written ? `wrote ${flags.out}` : `${flags.out} is up to date`);
}
