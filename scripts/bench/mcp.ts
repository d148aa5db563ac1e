import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { bundledWorld } from "../loopback/bundled-world.js";
import { startClouds } from "../loopback/index.js";
import { DISCO, scratch, scratchFile, time } from "./measure.js";
import type { Result } from "./measure.js";

const MOST_MS = 200;
const REPEATS = 5;
// Names that match no key, so that `suggest` has work to do.
const UNMATCHED = 100;

const CALLS: [name: string, given: Record<string, unknown>][] = [
  ["coverage", {}],
  ["coverage", { services: ["ec2"] }],
  ["explain", { name: "Microsoft.Sql/servers" }],
  ["suggest", {}],
  ["drift", {}],
];

/** Each tool's calls after its first, against live clouds of the real size. */
export async function mcpCalls(): Promise<Result[]> {
  const world = await bundledWorld();
  const clouds = await startClouds(world);
  const env = { HOME: scratch, USERPROFILE: scratch, ...clouds.endpoints, ...clouds.credentials };
  const names = (world.aws["us-east-1"] ?? [])
    .slice(0, 500)
    .map((key, index) => (index < UNMATCHED ? `${key}Thing`.replaceAll("::", "_") : key));
  const config = { providers: { aws: { types: names }, azure: {}, gcp: {} } };
  const flags = ["--config", scratchFile("mcp.json", JSON.stringify(config))];
  await time([DISCO, "snapshot", "--out", "disco.baseline.json", ...flags], env);

  const client = new Client({ name: "benchmark", version: "1" });
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args: [DISCO, "mcp", ...flags], cwd: scratch, env }),
  );
  const medians: [tool: string, milliseconds: number][] = [];
  for (const [name, given] of CALLS) {
    const times: number[] = [];
    for (let call = 0; call <= REPEATS; call += 1) {
      const started = performance.now();
      const answer = await client.callTool({ name, arguments: given });
      if (answer.isError) throw new Error(JSON.stringify(answer.content));
      if (call > 0) times.push(performance.now() - started);
    }
    medians.push([name, times.sort((a, b) => a - b)[Math.floor(REPEATS / 2)] ?? NaN]);
  }
  await client.close();
  await clouds.close();

  const [[tool, slowest] = ["", NaN]] = medians.sort((a, b) => b[1] - a[1]);
  const measured = `${slowest.toFixed(0)} ms (\`${tool}\`)`;
  return [
    { name: "The slowest MCP tool, after its first call", measured, target: `${MOST_MS} ms`, isMet: slowest < MOST_MS },
  ];
}
