import { Command } from "commander";
import { DIFF_GATES, failedDiffGates } from "../matrix/diff.js";
import type { CoverageDiff, DiffGate } from "../matrix/diff.js";
import { settingsFrom } from "../run/settings.js";
import { failOnOption, kindsToFailOn } from "./fail-on.js";
import { markdownCopies, saveMarkdownOption } from "./markdown-copies.js";
import type { MarkdownCopy } from "./markdown-copies.js";
import { checkCanBeCut, cutToFit, maxBytesOption } from "./max-bytes.js";
import { observed } from "./observer.js";
import { addRunOptions, againstOption, formatOption, onlyOption, withExamples } from "./options.js";
import type { RunFlags } from "./options.js";
import { print, screen, verdict } from "./output.js";
import { saySources } from "./sources.js";

const FORMAT_NAMES = ["table", "markdown", "json", "github"] as const;
const WHOLE_REPORT = "For the whole report, compare with the same base again, without `--max-bytes`.";

interface Flags extends RunFlags {
  output?: (typeof FORMAT_NAMES)[number];
  failOn?: (DiffGate | "none")[];
  maxBytes?: number;
  saveMarkdown?: MarkdownCopy[];
}

export function diffCommand(): Command {
  const command = new Command("diff")
    .description("report what a change to your project does to its coverage")
    .argument("[base]", "a git revision, or a report that `disco coverage -o json` saved", "HEAD")
    .addOption(formatOption(FORMAT_NAMES))
    .addOption(failOnOption(DIFF_GATES, "both"))
    .addOption(maxBytesOption())
    .addOption(saveMarkdownOption())
    .addOption(againstOption())
    .addOption(onlyOption());
  return withExamples(addRunOptions(command).action(run), [
    "disco diff --offline",
    'disco diff "$(git merge-base origin/main HEAD)" -o markdown',
    "disco diff before.json --fail-on lost",
    "disco diff --against aws-config",
  ]);
}

async function run(base: string, flags: Flags): Promise<void> {
  const settings = settingsFrom(flags);
  const { maxBytes, output = maxBytes ? "markdown" : "table" } = flags;
  if (maxBytes) checkCanBeCut(output);
  const failOn = kindsToFailOn(flags.failOn ?? DIFF_GATES);
  const { runDiff } = await import("../run/diff/index.js");
  const { matches, diffs, files } = await observed(flags, (observer) => runDiff(base, settings, observer));
  saySources(matches);

  const report = await rendered(diffs, { output, maxBytes }, failOn);
  if (flags.saveMarkdown) {
    const { diffSections } = await import("../render/diff/markdown.js");
    const copies = markdownCopies(flags.saveMarkdown, diffSections(diffs), {
      inputs: [...files, base],
      rest: WHOLE_REPORT,
    });
    await (await import("../files/change.js")).changeFiles(copies, () => print(report));
  } else {
    await print(report);
  }
  process.exitCode = verdict(failedDiffGates(diffs, failOn));
}

async function rendered(diffs: CoverageDiff[], { output, maxBytes }: Flags, failOn: DiffGate[]): Promise<string> {
  if (output === "json") return (await import("../render/diff/json.js")).diffJson(diffs);
  if (output === "markdown") {
    return cutToFit(
      (await import("../render/diff/markdown.js")).diffSections(diffs),
      maxBytes ?? Infinity,
      WHOLE_REPORT,
    );
  }
  const text = (await import("../render/diff/text.js")).diffText(diffs, screen());
  if (output !== "github") return text;
  const { annotationsOf } = await import("../render/diff/github.js");
  return text + annotationsOf(diffs, failOn.includes("missing") ? "error" : "warning");
}
