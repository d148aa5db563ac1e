import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const PROJECT = {
  "disco.config.yaml": "providers:\n  aws:\n    types:\n      - file: types.md\n",
  "types.md": "# Resources\n\n| Type |\n| --- |\n| aws_s3_bucket |\n| aws_sqs_queue |\n",
};

/** V8 compiles a function when it is first called, so the bytecode comes from a few usual runs. */
export function storeBytecode(): void {
  const cwd = mkdtempSync(join(tmpdir(), "disco-warm-up-"));
  const warmUp = ["--import", import.meta.resolve("tsx"), resolve("scripts/build/warm-up.ts")];
  const run = (...args: string[]): unknown =>
    execFileSync(process.execPath, [...warmUp, ...args], { cwd, stdio: "pipe", maxBuffer: Infinity });
  try {
    run();
    run("coverage", "--offline");
    run("coverage", "--offline", "-o", "json");
    for (const [name, text] of Object.entries(PROJECT)) writeFileSync(join(cwd, name), text);
    run("coverage", "--offline", "--check-strict");
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
