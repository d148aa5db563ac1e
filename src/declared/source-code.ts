import { createContext, Script } from "node:vm";
import { DiscoError, messageOf } from "../errors.js";
import { isRecord } from "../files/document.js";
import { decode } from "../files/text.js";
import { countOf } from "../text/phrases.js";
import { refuseTooMany } from "./list.js";
import type { Reading } from "./reading.js";
import type { DeclaredType } from "./types.js";

// The most that a script's timeout can be.
const LONGEST_WAIT = 2 ** 31 - 1;

function compile(pattern: string, where: () => string): RegExp {
  try {
    // `d` gives each group's position, and with it the name's own line.
    return new RegExp(pattern, "dgm");
  } catch (error) {
    throw new DiscoError(`${where()}: ${messageOf(error)}`, "Write the pattern as a JavaScript regular expression.");
  }
}

function namesIn(text: string, path: string, pattern: RegExp): DeclaredType[] {
  let line = 1;
  let counted = 0;
  return [...text.matchAll(pattern)].flatMap((found) => {
    const groups: (string | undefined)[] = found;
    const group = found.length === 1 ? 0 : groups.findIndex((captured, index) => index > 0 && captured !== undefined);
    const name = found[group]?.trim();
    if (!name) return [];
    const offset = found.indices?.[group]?.[0] ?? found.index;
    line += text.slice(counted, offset).split("\n").length - 1;
    counted = offset;
    const place = `${path}:${line}`;
    return { service: "", discoType: name, where: () => place };
  });
}

/** The names that a pattern's first group captures in some files. */
export async function searchSourceCode(
  pattern: string,
  paths: string[],
  where: () => string,
  { tree, files, deadline = Infinity, signal }: Reading,
): Promise<DeclaredType[]> {
  const expression = compile(pattern, where);
  // Nothing but a script's timeout can stop a regular expression that backtracks.
  const [script, context] = [new Script("search()"), createContext()];
  const found: DeclaredType[][] = [];
  for (const path of paths) {
    signal?.throwIfAborted();
    files.push(path);
    const { text } = await decode(await tree.read(path), path);
    context.search = () => found.push(namesIn(text, path, expression));
    try {
      script.runInContext(context, { timeout: Math.ceil(Math.min(Math.max(deadline - Date.now(), 1), LONGEST_WAIT)) });
    } catch (error) {
      if (!isTimeout(error)) throw error;
      throw new DiscoError(
        `${where()}: the pattern ${pattern} had not finished with ${path} at --timeout`,
        "Simplify the pattern: a repeat inside a repeat, such as (\\w+_?)+, can take for ever.",
      );
    }
  }
  const types = found.flat();
  refuseTooMany(types.length, where());
  if (types.length > 0) return types;
  const cause = `the pattern ${pattern} finds no name in ${countOf(paths.length, "file")}`;
  throw new DiscoError(`${where()}: ${cause}`, "Mend the pattern: its first group must capture the name.");
}

/** The error is of the script's own realm, where `instanceof Error` fails. */
function isTimeout(error: unknown): boolean {
  return isRecord(error) && error.code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
}
