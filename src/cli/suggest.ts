import { Command } from "commander";
import { formatCount } from "../text/phrases.js";
import { settingsFrom } from "../run/settings.js";
import { observed } from "./observer.js";
import { addRunOptions, formatOption, withExamples } from "./options.js";
import type { RunFlags } from "./options.js";
import { print, say, screen } from "./output.js";
import { saySources } from "./sources.js";

const FORMAT_NAMES = ["table", "json"] as const;

interface Flags extends RunFlags {
  output?: (typeof FORMAT_NAMES)[number];
  write?: boolean;
}

export function suggestCommand(): Command {
  const command = new Command("suggest")
    .description("propose an alias for each upstream-missing type")
    .addOption(formatOption(FORMAT_NAMES))
    .option("--write", "add the high-confidence aliases to your manifest or config");
  return withExamples(addRunOptions(command).action(run), [
    "disco suggest --types supported.txt",
    "disco suggest --types supported.txt --write",
  ]);
}

async function run(flags: Flags): Promise<void> {
  const settings = settingsFrom(flags);
  const [{ runSuggest }, { CONFIDENCES, SUGGESTION_FORMATS }] = await Promise.all([
    import("../run/suggest.js"),
    import("../render/suggestions.js"),
  ]);
  const {
    run: prepared,
    matches,
    suggestions,
  } = await observed(flags, (observer) => runSuggest(settings, flags.write ?? false, observer));
  saySources(matches);

  const changes = flags.write
    ? await (await import("../run/write-aliases.js")).writeAliases(prepared, suggestions)
    : [];
  await print(SUGGESTION_FORMATS[flags.output ?? "table"](suggestions, screen()));

  const count = (level: string): number => suggestions.filter(({ confidence }) => confidence === level).length;
  const tally = CONFIDENCES.map((level) => `${formatCount(count(level))} ${level}`).join(", ");
  const next = count("high") > 0 && !flags.write ? "; --write adds the high ones as aliases" : "";
  say(suggestions.length > 0 ? tally + next : "no type is upstream-missing");
  if (flags.write) for (const change of changes.length > 0 ? changes : ["nothing to write"]) say(change);
}
