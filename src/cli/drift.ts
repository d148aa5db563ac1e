import { Command } from "commander";
import { CHANGE_KINDS } from "../drift/types.js";
import type { ChangeKind } from "../drift/types.js";
import { failedChecks, keepDriftServices } from "../drift/verdict.js";
import { DiscoError } from "../errors.js";
import { STDIN } from "../files/stdin.js";
import { settingsFrom } from "../run/settings.js";
import { millisecondsIn } from "../text/duration.js";
import { failOnOption, kindsToFailOn } from "./fail-on.js";
import { markdownCopies, saveMarkdownOption } from "./markdown-copies.js";
import type { MarkdownCopy } from "./markdown-copies.js";
import { checkCanBeCut, cutToFit, maxBytesOption } from "./max-bytes.js";
import { observed } from "./observer.js";
import { addRunOptions, formatOption, servicesOption, textOption, withExamples } from "./options.js";
import type { RunFlags } from "./options.js";
import { print, say, screen, verdict } from "./output.js";
import { saySources } from "./sources.js";

const FORMAT_NAMES = ["table", "markdown", "json"] as const;
const WHOLE_REPORT = "For the whole report, compare with the same baseline again, without `--max-bytes`.";

interface Flags extends RunFlags {
  baseline: string;
  dates?: string;
  output?: (typeof FORMAT_NAMES)[number];
  failOn?: (ChangeKind | "none")[];
  grace?: string;
  maxBytes?: number;
  saveMarkdown?: MarkdownCopy[];
  update?: boolean;
}

export function driftCommand(): Command {
  const command = new Command("drift")
    .description("report what the clouds added and removed since a snapshot")
    .addOption(
      textOption("--baseline <file>", "the snapshot; it decides the source, regions and scope").makeOptionMandatory(),
    )
    .addOption(formatOption(FORMAT_NAMES))
    .addOption(failOnOption(CHANGE_KINDS, "broken"))
    .addOption(textOption("--grace <duration>", "fail on a broken type only after this long; it starts under --update"))
    .option("--update", "store today's lists in the baseline")
    .addOption(textOption("--dates <file>", "keep a grace's dates here too, for a job that cannot keep the baseline"))
    .addOption(maxBytesOption())
    .addOption(saveMarkdownOption())
    .addOption(servicesOption("show only these services"));
  return withExamples(addRunOptions(command).action(run), [
    "disco drift --baseline disco.baseline.json",
    "disco drift --baseline disco.baseline.json --update --grace 14d -o markdown",
    "disco drift --baseline disco.baseline.json --update --grace 14d --dates .cache/disco-dates.json",
  ]);
}

function graceFrom({ grace }: Flags): number | undefined {
  if (grace === undefined) return undefined;
  const milliseconds = millisecondsIn(grace);
  if (milliseconds !== undefined) return milliseconds;
  throw new DiscoError(`--grace ${grace} is not a duration`, "Write it like 14d, or 0 for none.");
}

async function run(flags: Flags): Promise<void> {
  const settings = settingsFrom(flags);
  const { baseline, dates, maxBytes, output = maxBytes ? "markdown" : "table", saveMarkdown = [] } = flags;
  if (maxBytes) checkCanBeCut(output);
  const options = { grace: graceFrom(flags), willUpdate: flags.update, dates };
  if (flags.update && [baseline, dates].includes(STDIN)) {
    const what = baseline === STDIN ? "a baseline that is" : "dates that are";
    throw new DiscoError(`--update cannot store ${what} read from standard input`, "Name its file.");
  }
  const failOn = kindsToFailOn(flags.failOn ?? ["broken"]);
  const [{ runDrift }, { DRIFT_FORMATS }, { driftSections }, { changeFiles }] = await Promise.all([
    import("../run/drift/index.js"),
    import("../render/drift/index.js"),
    import("../render/drift/markdown.js"),
    import("../files/change.js"),
  ]);
  const { matches, drifts, updates, files } = await observed(flags, (observer) =>
    runDrift(baseline, settings, observer, options),
  );
  if (output !== "markdown") saySources(matches);

  const shown = drifts.map((drift) => keepDriftServices(drift, settings.services));
  const sections = driftSections(shown);
  const report = maxBytes ? await cutToFit(sections, maxBytes, WHOLE_REPORT) : DRIFT_FORMATS[output](shown, screen());
  const copies = markdownCopies(saveMarkdown, sections, { inputs: files, rest: WHOLE_REPORT });
  const written = await changeFiles([...(flags.update ? updates : []), ...copies], () => print(report));
  for (const { path } of updates) if (written.includes(path)) say(`updated ${path}`);
  process.exitCode = verdict(failedChecks(drifts, failOn));
}
