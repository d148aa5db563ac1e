import { Command, InvalidArgumentError, Option } from "commander";
import type { Gates } from "../matrix/gates.js";
import { summarize, unexpectedMisses } from "../matrix/summary.js";
import { BUCKETS } from "../matrix/types.js";
import type { Bucket, Matrix } from "../matrix/types.js";
import { FORMAT_NAMES, FORMATS } from "../render/formats.js";
import type { FormatName } from "../render/formats.js";
import type { View } from "../render/view.js";
import { runCoverage } from "../run/coverage/index.js";
import { countOf, formatPercent } from "../text/phrases.js";
import { settingsFrom } from "../run/settings.js";
import type { Settings } from "../run/settings.js";
import { shellFlags } from "../text/shell.js";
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
  let catalogueNotice: string | undefined;
  const { matches, matrices, failures, files } = await observed(flags, (observer) =>
    runCoverage(
      settings,
      { checkStrict, minCoverage, gate: file !== undefined, details: FORMATS[format].showsFacts },
      { ...observer, onCatalogue: (notice) => (catalogueNotice = notice) },
    ),
  );
  if (!FORMATS[format].namesSource) saySources(matches);

  const isForStdout = file === undefined || flags.write === STDOUT;
  const terminal = isForStdout && format === "table" ? screen() : undefined;
  if (!terminal && catalogueNotice) say(catalogueNotice);
  if (!terminal && format === "table" && !view.summary) await sayLists(matrices);
  const text = terminal
    ? (await import("../render/terminal/index.js")).renderTerminal(matrices, view, terminal, catalogueNotice)
    : await rendered(matrices, format, view, maxBytes);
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
    say(`${countOf(missing, "upstream-missing row")}: \`${suggestCommandFor(settings)}\` proposes aliases`);
  process.exitCode = verdict(failures);
}

/** `disco suggest`, with the flags that chose this run's types and registry. */
function suggestCommandFor(settings: Settings): string {
  const { types, providers, upstream, source, config, column, section, pattern } = settings;
  const given = { config, provider: providers, types, column, section, pattern, upstream, source };
  return ["disco suggest", ...shellFlags(given)].join(" ");
}

/** A piped table has no headings, so stderr names the list that it was measured against. */
async function sayLists(matrices: readonly Matrix[]): Promise<void> {
  for (const matrix of matrices.filter(({ against }) => against)) {
    const { narrowing, resourceHeadline } = await import("../render/qualifiers.js");
    const share = resourceHeadline(matrix) ?? `${formatPercent(summarize(matrix).percent)} covered`;
    say(`${matrix.provider}: ${share} (${narrowing(matrix) ?? ""})`);
  }
}

async function rendered(matrices: Matrix[], format: FormatName, view: View, maxBytes?: number): Promise<string> {
  if (!maxBytes) return (await FORMATS[format].load())(matrices, view);
  const rest = "Run `disco coverage` without `--max-bytes`, or narrow it with `--services` or `--filter`.";
  return cutToFit((await import("../render/markdown.js")).coverageSections(matrices, view), maxBytes, rest);
}
