import { fstatSync, statSync } from "node:fs";
import { DiscoError } from "../errors.js";
import { readBytesIfPresent } from "../files/read.js";
import { STDIN } from "../files/stdin.js";
import { shortDiff } from "../render/diff.js";
import { spliceReport } from "../render/splice.js";
import { print, say } from "./output.js";

export interface ReportFile {
  path: string;
  text: string;
  isMarkdown: boolean;
}

function wantedBytes({ path, text, isMarkdown }: ReportFile, actual: Buffer | undefined): Buffer {
  if (isMarkdown) return spliceReport(actual, text, path);
  // Git on Windows may have checked the file out with its own line ends.
  return Buffer.from(actual?.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text);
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
  const { path, isMarkdown } = report;
  const target = isMarkdown ? undefined : identityOf(path);
  if (target && inputs.some((input) => identityOf(input) === target)) {
    throw new DiscoError(
      `${path} is an input of this run, and the report would replace it`,
      "Give --write another file.",
    );
  }
  const { changeFiles } = await import("../files/change.js");
  const written = await changeFiles([{ path, edit: (actual) => wantedBytes(report, actual) }]);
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
