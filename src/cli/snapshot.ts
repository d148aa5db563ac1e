import { Command } from "commander";
import { settingsFrom } from "../run/settings.js";
import { observed } from "./observer.js";
import { addRunOptions, servicesOption, textOption, withExamples } from "./options.js";
import type { RunFlags } from "./options.js";
import { print, say, STDOUT } from "./output.js";
import { saySources } from "./sources.js";

export function snapshotCommand(): Command {
  const command = new Command("snapshot")
    .description("store the upstream lists, as a baseline for drift")
    .addOption(
      textOption(
        "--out <file>",
        "the file, or - for stdout; it keeps its bytes if the keys are the same",
      ).makeOptionMandatory(),
    )
    .addOption(servicesOption("services to add to the scope"));
  return withExamples(addRunOptions(command).action(run), ["disco snapshot --source public --out disco.baseline.json"]);
}

async function run(flags: RunFlags & { out: string }): Promise<void> {
  const settings = settingsFrom(flags);
  const { out } = flags;
  const [{ runSnapshot }, { readSnapshot, snapshotChange }, { formatSnapshot }, { changeFiles }] = await Promise.all([
    import("../run/drift/snapshot.js"),
    import("../snapshot/file.js"),
    import("../snapshot/format.js"),
    import("../files/change.js"),
  ]);
  const before = (out === STDOUT ? undefined : await readSnapshot(out)) ?? new Map<string, never>();
  const { matches, lists } = await observed(flags, (observer) => runSnapshot(before, settings, observer));
  saySources(matches);
  if (out === STDOUT) return print(formatSnapshot(lists));
  const written = await changeFiles([snapshotChange(out, before, lists)]);
  say(written.length > 0 ? `wrote ${out}` : `${out} is up to date`);
}
