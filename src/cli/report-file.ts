import { readBytesIfPresent } from "../files/read.js";
import { replaceFile } from "../files/write.js";
import { shortDiff } from "../render/diff.js";
import { spliceReport } from "../render/splice.js";
import { print, say } from "./output.js";

export interface ReportFile {
  path: string;
  text: string;
  isMarkdown: boolean;
}

async function compare({ path, text, isMarkdown }: ReportFile): Promise<{ actual?: Buffer; wanted: Buffer }> {
  const actual = await readBytesIfPresent(path);
  if (isMarkdown) return { actual, wanted: spliceReport(actual, text, path) };
  // Git on Windows may have checked the file out with its own line ends.
  return { actual, wanted: Buffer.from(actual?.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text) };
}

export async function writeReport(report: ReportFile): Promise<void> {
  const { actual, wanted } = await compare(report);
  const isCurrent = actual?.equals(wanted);
  if (!isCurrent) await replaceFile(report.path, wanted);
  say(isCurrent ? `${report.path} is up to date` : `wrote ${report.path}`);
}

/** Prints how the file differs, and gives the failure if it does. */
export async function checkReport(report: ReportFile): Promise<string[]> {
  const { actual, wanted } = await compare(report);
  if (actual?.equals(wanted)) {
    say(`${report.path} is up to date`);
    return [];
  }
  await print(shortDiff(report.path, actual?.toString() ?? "", wanted.toString()));
  return [
    `--check: ${report.path} ${actual ? "is out of date" : "does not exist"}; run again with --write in place of --check`,
  ];
}
