import { parseArgs } from "node:util";
import { choose } from "../../src/text/nearest.js";
import { wideCsv } from "./csv.js";
import { growth } from "./growth.js";
import { largeRepository } from "./init.js";
import { inventory } from "./inventory.js";
import { live } from "./live.js";
import { manyKeys, offline, suggestions, terraformSchema } from "./local.js";
import { mcpCalls } from "./mcp.js";
import type { Result } from "./measure.js";
import { keystrokes } from "./page.js";
import { HEADING, tableRow, writeToDocs } from "./report.js";

const BENCHMARKS = {
  offline,
  live,
  keys: manyKeys,
  terraform: terraformSchema,
  csv: wideCsv,
  init: largeRepository,
  growth,
  inventory,
  suggest: suggestions,
  page: keystrokes,
  mcp: mcpCalls,
};
const NAMES = Object.keys(BENCHMARKS) as (keyof typeof BENCHMARKS)[];

const { values, positionals } = parseArgs({ allowPositionals: true, options: { write: { type: "boolean" } } });
const asked = positionals.map((name) => choose("benchmark", name, NAMES));
if (values.write && asked.length > 0) throw new Error("--write replaces the whole table, so it needs every benchmark");

console.log(HEADING);
const results: Result[] = [];
for (const benchmark of asked.length > 0 ? asked : NAMES) {
  const measured = await BENCHMARKS[benchmark]();
  console.log(measured.map(tableRow).join("\n"));
  results.push(...measured);
}
if (values.write) await writeToDocs(results);
if (!results.every(({ isMet }) => isMet)) process.exitCode = 1;
