import { Command } from "commander";
import { settingsFrom } from "../run/settings.js";
import { observed } from "./observer.js";
import { addRunOptions, againstOption, withExamples } from "./options.js";
import type { RunFlags } from "./options.js";
import { print } from "./output.js";

export function explainCommand(): Command {
  const command = new Command("explain")
    .description("say why a type or a key is in its bucket")
    .argument("<name>", "a declared type or an upstream key")
    .addOption(againstOption());
  return withExamples(addRunOptions(command).action(run), [
    "disco explain aws:acm:certificate --offline",
    "disco explain Microsoft.Network/virtualNetworks/subnets",
  ]);
}

async function run(name: string, flags: RunFlags): Promise<void> {
  const settings = settingsFrom(flags);
  const [{ runExplain }, { renderExplanations }] = await Promise.all([
    import("../run/explain.js"),
    import("../render/explanation.js"),
  ]);
  await print(renderExplanations(await observed(flags, (observer) => runExplain(name.trim(), settings, observer))));
}
