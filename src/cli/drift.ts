import { Command } from "commander";
import { CHANGE_KINDS } from "../drift/types.js";
import type { ChangeKind } from "../drift/types.js";
import { failedChecks, keepDriftServices } from "../drift/verdict.js";
import { DiscoError } from "../errors.js";
import { STDIN } from "../files/stdin.js";
import { settingsFrom } from "../run/settings.js";
import { millisecondsIn } from "../text/duration.js";
import { checkCanBeCut, cutToFit, maxBytesOption } from "./max-bytes.js";
import { observed } from "./observer.js";
import { addRunOptions, choicesOption, formatOption, servicesOption, textOption, withExamples } from "./options.js";
import type { RunFlags } from "./options.js";
import { print, say, screen, verdict } from "./output.js";
import { saySources } from "./sources.js";

const FORMAT_NAMES = ["table", "markdown", "json"] as const;
const WHOLE_REPORT = "Run `disco drift` against the same baseline, without `--max-bytes`, for the whole report.";

interface Flags extends RunFlags {
  baseline: string;
  output?: (typeof FORMAT_NAMES)[number];
  failOn?: (ChangeKind | "none")[];
  grace?: string;
  maxBytes?: number;
  update?: boolean;
}

export function driftCommand(): Command {
  const command = new Command("drift")
    .description("report what the clouds added and removed since a snapshot")
    .addOption(
      textOption("--baseline <file>", "the snapshot; it decides the source, regions and scope").makeOptionMandatory(),
    )
    .addOption(formatOption(FORMAT_NAMES))
    .addOption(
      choicesOption("--fail-on <kinds>", "exit 1 on these; broken by default", "kind of change", [
        ...CHANGE_KINDS,
        "none",
      ]),
    )
    .addOption(textOption("--grace <duration>", "fail on a broken type only after this long; it starts under --update"))
    .option("--update", "store today's lists in the baseline")
    .addOption(maxBytesOption())
    .addOption(servicesOption("show only these services"));
  return withExamples(addRunOptions(command).action(run), [
    "disco drift --baseline disco.baseline.json",
    "disco drift --baseline disco.baseline.json --update --grace 14d -o markdown",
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
  const { baseline, maxBytes, output = maxBytes ? "markdown" : "table", failOn = ["broken"] } = flags;
  if (maxBytes) checkCanBeCut(output);
  const options = { grace: graceFrom(flags), willUpdate: flags.update };
  if (flags.update && baseline === STDIN) {
    throw new DiscoError("--update cannot store a baseline that is read from standard input", "Name its file.");
  }
  if (failOn.includes("none") && failOn.length > 1) {
    throw new DiscoError(`--fail-on ${failOn.join(",")} contradicts itself`, "Give none alone, or leave it out.");
  }
  const [{ runDrift }, { DRIFT_FORMATS }] = await Promise.all([
    import("../run/drift/index.js"),
    import("../render/drift/index.js"),
  ]);
  const { matches, drifts, update } = await observed(flags, (observer) =>
    runDrift(baseline, settings, observer, options),
  );
  if (output !== "markdown") saySources(matches);

  const shown = drifts.map((drift) => keepDriftServices(drift, settings.services));
  const report = maxBytes
    ? await cutToFit((await import("../render/drift/markdown.js")).driftSections(shown), maxBytes, WHOLE_REPORT)
    : DRIFT_FORMATS[output](shown, screen());
  const { changeFiles } = await import("../files/change.js");
  for (const path of await changeFiles(flags.update ? [update] : [], () => print(report))) say(`updated ${path}`);
  process.exitCode = verdict(
    failedChecks(
      drifts,
      failOn.filter((kind) => kind !== "none"),
    ),
  );
}
