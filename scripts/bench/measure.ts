import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const DISCO = resolve("dist/disco.cjs");

/** The working folder and the home of every measured run. */
export const scratch = mkdtempSync(join(tmpdir(), "disco-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export interface Result {
  name: string;
  measured: string;
  target: string;
  isMet: boolean;
}

export function scratchFile(name: string, content: string): string {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

/** Milliseconds for a whole Node process, with its output read through a pipe. */
export async function time(args: readonly string[], env: Record<string, string>): Promise<number> {
  const started = performance.now();
  const child = spawn(process.execPath, args, { cwd: scratch, env: { HOME: scratch, USERPROFILE: scratch, ...env } });
  let errors = "";
  child.stdout.resume();
  child.stderr.on("data", (chunk: Buffer) => (errors += chunk.toString()));
  const [code] = (await once(child, "close")) as [number | null];
  if (code !== 0) throw new Error(`node ${args.join(" ")} failed:\n${errors}`);
  return performance.now() - started;
}

/** The best time of each command. They take turns, so that a busy moment slows them alike. */
export async function bestOf(
  runs: number,
  commands: readonly string[][],
  env: Record<string, string> = {},
): Promise<number[]> {
  let best = commands.map(() => Infinity);
  for (let run = 0; run < runs; run += 1) {
    const times: number[] = [];
    for (const command of commands) times.push(await time(command, env));
    best = best.map((earlier, index) => Math.min(earlier, times[index] ?? Infinity));
  }
  return best;
}

export async function peakMegabytes(args: readonly string[]): Promise<number> {
  const probe = scratchFile(
    "peak.cjs",
    'process.on("exit", () => require("node:fs").writeFileSync("peak", String(process.resourceUsage().maxRSS)));',
  );
  await time(["--require", probe, ...args], {});
  return Math.round(Number(readFileSync(join(scratch, "peak"), "utf8")) / 1024);
}

export function seconds(milliseconds: number): string {
  return `${(milliseconds / 1000).toFixed(2)} s`;
}

interface Cost {
  milliseconds: number;
  megabytes: number;
}

/** The result of a run that has a limit on both time and memory. */
export function costResult(name: string, cost: Cost, most: Cost): Result {
  const describe = ({ milliseconds, megabytes }: Cost): string => `${seconds(milliseconds)}, ${megabytes} MB`;
  const isMet = cost.milliseconds <= most.milliseconds && cost.megabytes <= most.megabytes;
  return { name, measured: describe(cost), target: describe(most), isMet };
}
