import { Command } from "commander";
import { settingsFrom } from "../../run/settings.js";
import { observed } from "../observer.js";
import { addRunOptions, withExamples } from "../options.js";
import type { RunFlags } from "../options.js";
import { print, say, screen } from "../output.js";
import { saySources } from "../sources.js";

// It makes the config, and what it stores never comes from the cache.
const NO_USE_HERE = ["config", "refresh"];

export function initCommand(): Command {
  const command = new Command("init").description("find your types, and write a config and a baseline for them");
  for (const option of addRunOptions(new Command()).options) {
    if (!NO_USE_HERE.includes(option.name())) command.addOption(option);
  }
  return withExamples(command.action(run), [
    "disco init",
    "disco init --types docs/resources.md --source public",
    "disco init --offline",
  ]);
}

async function run(flags: RunFlags): Promise<void> {
  const settings = settingsFrom(flags);
  const [{ refuseExisting, runInit }, { chooseLists }, { reportOf }, { changeFiles }] = await Promise.all([
    import("../../run/init/index.js"),
    import("./choose.js"),
    import("./report.js"),
    import("../../files/change.js"),
  ]);
  refuseExisting(settings);
  const lists = await chooseLists(settings);
  const setup = await observed(flags, (observer) => runInit(lists, settings, observer));
  saySources(setup.matches);
  if (setup.run.unplaced.length > 0) {
    say("warning: --check-strict fails until the names of no known cloud stand under a provider's `types`");
  }
  await changeFiles(setup.changes, () => print(reportOf(setup, settings, screen())));
}
