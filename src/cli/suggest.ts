import { Command, Option } from "commander";
import { DiscoError } from "../errors.js";
import { settingsFrom } from "../run/settings.js";
import { countOf } from "../text/phrases.js";
import { observed } from "./observer.js";
import { addRunOptions, formatOption, withExamples } from "./options.js";
import type { RunFlags } from "./options.js";
import { print, say, screen } from "./output.js";
import { saySources } from "./sources.js";
import { canAsk } from "./terminal.js";

const FORMAT_NAMES = ["table", "json"] as const;

interface Flags extends RunFlags {
  output?: (typeof FORMAT_NAMES)[number];
  write?: boolean;
  pending?: boolean;
  review?: boolean;
}

export function suggestCommand(): Command {
  const command = new Command("suggest")
    .description("propose an alias for each upstream-missing type")
    .addOption(formatOption(FORMAT_NAMES))
    .option("--write", "add the high-confidence ones to your manifest or config")
    .option("--pending", "with --write: list the rest as pending, so that they fail no gate")
    .addOption(new Option("--review", "decide on the rest in a terminal, a key press each").conflicts("output"));
  return withExamples(addRunOptions(command).action(run), [
    "disco suggest --types supported.txt",
    "disco suggest --types supported.txt --write --pending",
    "disco suggest --review",
  ]);
}

function checkFlags({ write, pending, review }: Flags): void {
  if (pending && !write) throw new DiscoError("--pending needs --write", "Add --write to the same command.");
  if (review && !canAsk()) {
    const hint = "Run it with nothing piped in or out. In a script, use --write --pending.";
    throw new DiscoError("--review needs a terminal", hint);
  }
}

async function run(flags: Flags): Promise<void> {
  const settings = settingsFrom(flags);
  checkFlags(flags);
  const [{ runSuggest }, { describePattern, sharedPatterns }, { SUGGESTION_FORMATS, tally }] = await Promise.all([
    import("../run/suggest.js"),
    import("../suggest/patterns.js"),
    import("../render/suggestions.js"),
  ]);
  const willWrite = flags.write ?? flags.review ?? false;
  const result = await observed(flags, (observer) => runSuggest(settings, willWrite, observer));
  const { matches, suggestions } = result;
  const patterns = matches.flatMap(({ declared }) => sharedPatterns(declared, suggestions));
  saySources(matches);

  if (flags.review) return (await import("./review/index.js")).review(result, patterns, flags);

  async function report(): Promise<void> {
    await print(SUGGESTION_FORMATS[flags.output ?? "table"]({ suggestions, patterns }, screen()));
    for (const rule of screen() ? [] : patterns) {
      say(
        `${rule.provider}: one synthetic rule would settle ${countOf(rule.names.length, "name")}: ${describePattern(rule)}`,
      );
    }
    const sure = suggestions.filter(({ confidence }) => confidence === "high").length;
    const parts = [
      tally(suggestions),
      sure > 0 && !flags.write && "--write adds the high ones",
      sure < suggestions.length && "--review asks about the others",
    ];
    say(suggestions.length > 0 ? parts.filter(Boolean).join("; ") : "no type is upstream-missing");
  }
  return flags.write ? (await import("./store.js")).store(result, [], flags, report) : report();
}
