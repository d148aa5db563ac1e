import { readFile, writeFile } from "node:fs/promises";
import { cpus } from "node:os";
import { format, resolveConfig } from "prettier";
import type { Result } from "./measure.js";

const PAGE = "docs/performance.md";
const BETWEEN_MARKERS = /(?<=<!-- bench:start -->)[^]*(?=<!-- bench:end -->)/;

export const HEADING = `Node ${process.version} on ${process.platform}, with ${cpus().length} cores (${cpus()[0]?.model ?? "unknown"}):

| Run | Measured | At most |
| --- | --- | --- |`;

export function tableRow({ name, measured, target, isMet }: Result): string {
  return `| ${name} | ${measured} | ${target}${isMet ? "" : ", missed"} |`;
}

export async function writeToDocs(results: readonly Result[]): Promise<void> {
  const table = [HEADING, ...results.map(tableRow)].join("\n");
  const page = (await readFile(PAGE, "utf8")).replace(BETWEEN_MARKERS, () => `\n\n${table}\n\n`);
  await writeFile(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}
