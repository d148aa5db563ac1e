import { Command, InvalidArgumentError, Option } from "commander";
import type { Gates } from "../matrix/gates.js";
import { unexpectedMisses } from "../matrix/summary.js";
import { BUCKETS } from "../matrix/types.js";
import type { Bucket, Matrix } from "../matrix/types.js";
import { FORMAT_NAMES, FORMATS } from "../render/formats.js";
import type { FormatName } from "../render/formats.js";
import type { Screen } from "../render/terminal/style.js";
import type { View } from "../render/view.js";
import { runCoverage } from "../run/coverage.js";
import { countOf } from "../text/phrases.js";
import { settingsFrom } from "../run/settings.js";
import { checkCanBeCut, cutToFit, maxBytesOption } from "./max-bytes.js";
import { observed } from "./observer.js";
import {
  addRunOptions,
  againstOption,
  choicesOption,
  formatOption,
  onlyOption,
  servicesOption,
  textOption,
  withExamples,
} from "./options.js";
import type { RunFlags } from "./options.js";
import { print, say, screen, STDOUT, verdict } from "./output.js";
import { saySources } from "./sources.js";

interface Flags extends RunFlags, Gates {
  output?: FormatName;
  filter?: (Bucket | "all")[];
  summary?: boolean;
  maxBytes?: number;
  write?: string;
  check?: string;
}

function percent(value: string): number {
  const number = /^\d+(\.\d+)?%?$/.test(value) ? parseFloat(value) : NaN;
  if (number <= 100) return number;
  throw new InvalidArgumentError("Give a number from 0 to 100.");
}

export function coverageCommand(): Command {
  const gates = [
    new Option("--check-strict", "exit 1 if a type is upstream-missing"),
    new Option("--min-coverage <percent>", "exit 1 if a provider is under this").argParser(percent),
    textOption("--write <file>", "put the report in a file; markdown goes between its markers").conflicts("check"),
    textOption("--check <file>", "exit 1 if --write would change the file"),
  ];
  const command = new Command("coverage")
    .description("match declared types against the clouds' registries")
    .addOption(formatOption(FORMAT_NAMES))
    .addOption(choicesOption("--filter <buckets>", "show only these rows", "bucket", [...BUCKETS, "all"]))
    .addOption(servicesOption("show only these services, such as ec2,s3"))
    .addOption(onlyOption())
    .addOption(againstOption())
    .option("--summary", "show the counts, and no rows")
    .addOption(maxBytesOption());
  addRunOptions(command);
  for (const option of gates) command.addOption(option.helpGroup("Gates, which never fall back or use the cache:"));
  return withExamples(command.action(run), [
    "disco coverage --offline --summary",
    "disco coverage --provider aws --services ec2,s3 --filter uncovered",
    "disco coverage --against inventory.json --summary",
    "terraform providers schema -json | disco coverage --types -",
    "disco coverage --source public --check-strict --write docs/coverage.md",
  ]);
}

async function defaultFormat(file: string | undefined, maxBytes: number | undefined): Promise<FormatName> {
  if (file !== undefined) return (await import("./report-file.js")).formatOfFile(file);
  return maxBytes ? "markdown" : "table";
}

async function run(flags: Flags): Promise<void> {
  const settings = settingsFrom(flags);
  const { checkStrict, minCoverage, maxBytes } = flags;
  const file = flags.write ?? flags.check;
  const format = flags.output ?? (await defaultFormat(file, maxBytes));
  if (maxBytes) checkCanBeCut(format);
  const view: View = {
    summary: flags.summary,
    filter: flags.filter?.includes("all") ? undefined : flags.filter?.filter((bucket) => bucket !== "all"),
  };
  const { matches, matrices, failures, files } = await observed(flags, (observer) =>
    runCoverage(
      settings,
      { checkStrict, minCoverage, gate: file !== undefined, details: FORMATS[format].showsFacts },
      observer,
    ),
  );
  if (!FORMATS[format].namesSource) saySources(matches);

  const isForStdout = file === undefined || flags.write === STDOUT;
  const text = await rendered(matrices, format, view, { maxBytes, terminal: isForStdout ? screen() : undefined });
  if (isForStdout) {
    await print(text);
  } else {
    const { checkReport, writeReport } = await import("./report-file.js");
    const report = { path: file, text, format };
    if (flags.write) await writeReport(report, files);
    else failures.push(...(await checkReport(report)));
  }

  const missing = matrices.flatMap(unexpectedMisses).length;
  if (missing > 0)
    say(`${countOf(missing, "upstream-missing row")}: \`disco suggest\`, with the same types, proposes aliases`);
  process.exitCode = verdict(failures);
}

async function rendered(
  matrices: Matrix[],
  format: FormatName,
  view: View,
  { maxBytes, terminal }: { maxBytes?: number; terminal?: Screen },
): Promise<string> {
  if (maxBytes) {
    const rest = "Run `disco coverage` without `--max-bytes`, or narrow it with `--services` or `--filter`.";
    return cutToFit((await import("../render/markdown.js")).coverageSections(matrices, view), maxBytes, rest);
  }
  if (format === "table" && terminal) {
    return (await import("../render/terminal/index.js")).renderTerminal(matrices, view, terminal);
  }
  return (await FORMATS[format].load())(matrices, view);
}
