import { CommanderError } from "commander";
import "../../providers/index.js";
import { codeOf } from "../errors.js";
import { failureLines } from "./failure.js";
import { say } from "./output.js";
import { createProgram } from "./program.js";

const COULD_NOT_JUDGE = 2;

function report(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : COULD_NOT_JUDGE;

  for (const line of failureLines(error)) say(line);
  return COULD_NOT_JUDGE;
}

/** Ends once the output has drained. An SDK's hung request would otherwise keep the process alive. */
function exit(): void {
  if (process.getActiveResourcesInfo().length === 0) process.exit();
  process.stdout.write("", () => process.stderr.write("", () => process.exit()));
}

function fail(error: unknown): void {
  process.exitCode = report(error);
  exit();
}

// Under `ulimit -f`, a write that is too large must fail with an error. Without this, the signal would end the run.
process.on("SIGXFSZ", () => undefined);
// Node's own exit code for a crash is 1, which would read as drift.
process.on("uncaughtException", (error) => {
  // A reader that has seen enough, as in `disco --help | head -1`, is no failure.
  if (codeOf(error) !== "EPIPE") fail(error);
});

createProgram(process.argv[2]).parseAsync().then(exit, fail);
