import { fstatSync, statSync } from "node:fs";
import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { CONFIG_NAMES } from "../declared/find-config.js";
import { DiscoError } from "../errors.js";
import { markersIn } from "../files/markers.js";
import { readBytes, readBytesIfPresent } from "../files/read.js";
import { STDIN } from "../files/stdin.js";
import { shortDiff } from "../render/file-diff.js";
import { formatFor } from "../render/formats.js";
import type { FormatName } from "../render/formats.js";
import { isReportIn } from "../render/recognise.js";
import { spliceReport } from "../render/splice.js";
import { print, say } from "./output.js";

export interface ReportFile {
  path: string;
  text: string;
  format: FormatName;
}

/** With no `-o`, a file that has markers gets markdown between them. Any other goes by its extension. */
export async function formatOfFile(path: string): Promise<FormatName> {
  const byExtension = formatFor(path);
  if (byExtension === "markdown" || !(await stat(path).catch(() => undefined))?.isFile()) return byExtension;
  const text = (await readBytes(path)).toString();
  return markersIn(text).length > 0 && !isReportIn(byExtension, text) ? "markdown" : byExtension;
}

function wantedBytes({ path, text, format }: ReportFile, actual: Buffer | undefined): Buffer {
  if (format === "markdown") return spliceReport(actual, text, path);
  // Git on Windows may have checked the file out with its own line ends.
  return Buffer.from(actual?.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text);
}

function refuseOtherContent({ path, format }: ReportFile, actual: Buffer | undefined): void {
  const text = actual?.toString() ?? "";
  if (format === "markdown" || text.trim() === "" || isReportIn(format, text)) return;
  throw new DiscoError(
    `${path} is not a disco report in the format ${format}, so it is left as it is`,
    "Name another file. For a markdown report inside this one, add <!-- disco:start --> and <!-- disco:end --> to it.",
  );
}

/** The same for every name and link of one file. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = path === STDIN ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
    return `${String(dev)}:${String(ino)}`;
  } catch {
    return undefined;
  }
}

/** `inputs` are the files that the run read. Only markdown may go into one, since it keeps all outside its markers. */
export async function writeReport(report: ReportFile, inputs: readonly string[]): Promise<void> {
  const { path, format } = report;
  if (CONFIG_NAMES.includes(basename(path))) {
    throw new DiscoError(
      `${path} is the name of disco's config, which no report may take`,
      "Give --write another file.",
    );
  }
  const target = format === "markdown" ? undefined : identityOf(path);
  if (target && inputs.some((input) => identityOf(input) === target)) {
    throw new DiscoError(
      `${path} is an input of this run, and the report would replace it`,
      "Give --write another file.",
    );
  }
  const { changeFiles } = await import("../files/change.js");
  function edit(actual: Buffer | undefined): Buffer {
    refuseOtherContent(report, actual);
    return wantedBytes(report, actual);
  }
  const written = await changeFiles([{ path, edit }]);
  say(written.length > 0 ? `wrote ${path}` : `${path} is up to date`);
}

/** Prints how the file differs, and gives the failure if it does. */
export async function checkReport(report: ReportFile): Promise<string[]> {
  const actual = await readBytesIfPresent(report.path);
  const wanted = wantedBytes(report, actual);
  if (actual?.equals(wanted)) {
    say(`${report.path} is up to date`);
    return [];
  }
  await print(shortDiff(report.path, actual?.toString() ?? "", wanted.toString()));
  return [
    `--check: ${report.path} ${actual ? "is out of date" : "does not exist"}; run again with --write in place of --check`,
  ];
}
