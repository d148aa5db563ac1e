import { fstatSync, writeFileSync } from "node:fs";
import { codeOf, DiscoError, messageOf } from "../errors.js";
import type { Screen } from "../render/terminal/style.js";
import { inert } from "../text/printable.js";

/** Undefined when stdout is a pipe or a file. */
export function screen(): Screen | undefined {
  if (!process.stdout.isTTY) return undefined;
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
    // To a file, Node's stream writes once, and takes a short write for a whole one.
    if (fstatSync(1).isFile()) writeFileSync(1, text);
    else
      await new Promise<void>((resolve, reject) =>
        process.stdout.write(text, (error) => (error ? reject(error) : resolve())),
      );
  } catch (error) {
    // A reader that has seen enough, such as `head`, is no failure.
    if (codeOf(error) === "EPIPE") return;
    throw new DiscoError(`cannot write the output: ${messageOf(error)}`, "Check where it is redirected to.");
  }
}

/** One line on stderr. */
export function say(line: string): void {
  process.stderr.write(`${inert(line)}\n`);
}

/** Prints the gates that do not hold, and gives the exit code. */
export function verdict(failures: readonly string[]): 0 | 1 {
  for (const failure of failures) say(`failed: ${failure}`);
  return failures.length > 0 ? 1 : 0;
}
