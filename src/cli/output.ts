// Creating `process.stdout` loads Node's stream and socket modules, which is a tenth of a short run.
// So pipes and files are written to directly, and the streams are kept for terminals.
import { fstatSync, writeSync } from "node:fs";
import { codeOf, DiscoError, messageOf } from "../errors.js";
import type { Screen } from "../render/terminal/style.js";
import { inert } from "../text/printable.js";

const DESCRIPTORS = { stdout: 1, stderr: 2 };
type Output = keyof typeof DESCRIPTORS;

const ignore = (): void => undefined;

function streamOf(output: Output): NodeJS.WriteStream {
  // A failed write is handled by its callback.
  return process[output].off("error", ignore).on("error", ignore);
}

function needsStream(output: Output): boolean {
  const stats = fstatSync(DESCRIPTORS[output]);
  if (stats.isFile()) return false;
  // Once a stream exists, it may hold text that waits for room in the pipe, and a direct write would overtake that.
  const mayExist = process.getActiveResourcesInfo().some((kind) => kind === "PipeWrap" || kind === "TCPSocketWrap");
  return mayExist || stats.isCharacterDevice() || process.platform === "win32";
}

/** A terminal that can move its cursor, and so show progress or a prompt. */
export function isInteractive(output: Output): boolean {
  return needsStream(output) && streamOf(output).isTTY && process.env.TERM !== "dumb";
}

async function write(output: Output, text: string): Promise<void> {
  let rest = Buffer.from(text);
  try {
    while (rest.length > 0 && !needsStream(output)) rest = rest.subarray(writeSync(DESCRIPTORS[output], rest));
  } catch (error) {
    // The pipe is full, and set not to block. The stream can wait for room.
    if (codeOf(error) !== "EAGAIN") throw error;
  }
  if (rest.length === 0) return;
  await new Promise<void>((resolve, reject) =>
    streamOf(output).write(rest, (error) => (error ? reject(error) : resolve())),
  );
}

/** Undefined when stdout is a pipe or a file. */
export function screen(): Screen | undefined {
  if (!needsStream("stdout") || !streamOf("stdout").isTTY) return undefined;
  return {
    columns: process.stdout.columns || Infinity,
    hasColour: !process.env.NO_COLOR && process.env.TERM !== "dumb",
  };
}

/** In place of a file's name. */
export const STDOUT = "-";

/** Resolves once the text has left the process, so that exiting cannot cut it short. */
export async function print(text: string): Promise<void> {
  try {
    await write("stdout", text);
  } catch (error) {
    // A reader that has seen enough, such as `head`, is no failure.
    if (codeOf(error) === "EPIPE") return;
    throw new DiscoError(`cannot write the output: ${messageOf(error)}`, "Check where it is redirected to.");
  }
}

/** One line on stderr. */
export function say(line: string): void {
  write("stderr", `${inert(line)}\n`).catch(ignore);
}

/** Prints the gates that do not hold, and gives the exit code. */
export function verdict(failures: readonly string[]): 0 | 1 {
  for (const failure of failures) say(`failed: ${failure}`);
  return failures.length > 0 ? 1 : 0;
}
