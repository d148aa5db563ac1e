import { CommanderError } from "commander";
import "../../providers/index.js";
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
  process.stdout.write("", () => process.stderr.write("", () => process.exit()));
}

function fail(error: unknown): void {
  process.exitCode = report(error);
  exit();
}

// Failed writes are handled where they are made.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);
// Past a limit on a file's size, the write must fail like any other. The lock's clean-up would die of the signal.
process.on("SIGXFSZ", () => undefined);
// Node's own exit code for a crash is 1, which would read as drift.
process.on("uncaughtException", fail);

createProgram(process.argv[2]).parseAsync().then(exit, fail);
