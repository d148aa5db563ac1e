import { cpus } from "node:os";
import { choose } from "../../src/text/nearest.js";
import { growth } from "./growth.js";
import { live } from "./live.js";
import { manyKeys, offline, suggestions, terraformSchema } from "./local.js";
import { mcpCalls } from "./mcp.js";
import { keystrokes } from "./page.js";

const BENCHMARKS = {
  offline,
  live,
  keys: manyKeys,
  terraform: terraformSchema,
  growth,
  suggest: suggestions,
  page: keystrokes,
  mcp: mcpCalls,
};
const NAMES = Object.keys(BENCHMARKS) as (keyof typeof BENCHMARKS)[];

const asked = process.argv.slice(2).map((name) => choose("benchmark", name, NAMES));
console.log(`Node ${process.version}, ${process.platform}, ${cpus().length} × ${cpus()[0]?.model ?? "unknown"}\n`);
console.log("| Run | Measured | At most |\n| --- | --- | --- |");
for (const benchmark of asked.length > 0 ? asked : NAMES) {
  for (const { name, measured, target, isMet } of await BENCHMARKS[benchmark]()) {
    console.log(`| ${name} | ${measured} | ${target}${isMet ? "" : ", missed"} |`);
    if (!isMet) process.exitCode = 1;
  }
}
