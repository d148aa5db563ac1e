import { createContext, Script } from "node:vm";
import { DiscoError, messageOf } from "../errors.js";
import { isRecord } from "../files/document.js";
import { decode } from "../files/text.js";
import { WRITTEN } from "../lists/reasons.js";
import { countOf } from "../text/phrases.js";
import { refuseTooMany } from "./list.js";
import { placedAt } from "./placed.js";
import type { ReadContext, SeenName } from "./context.js";
import type { Manifest } from "./types.js";

// The most that a script's timeout can be.
const LONGEST_WAIT = 2 ** 31 - 1;

export function compilePattern(pattern: string, flags: string, where: () => string): RegExp {
  try {
    return new RegExp(pattern, flags);
  } catch (error) {
    throw new DiscoError(`${where()}: ${messageOf(error)}`, "Write the pattern as a JavaScript regular expression.");
  }
}

function namesIn(text: string, path: string, pattern: RegExp): SeenName[] {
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
    const lineOfName = line;
    return { name, file: path, line: () => lineOfName, isDeclared: true, reason: WRITTEN.pattern };
  });
}

/** The names that a pattern's first group captures in some files. */
export async function searchSourceCode(
  pattern: string,
  paths: string[],
  where: () => string,
  { tree, files, deadline = Infinity, signal, see }: ReadContext,
): Promise<Manifest> {
  // `d` gives each group's position, and with it the name's own line.
  const expression = compilePattern(pattern, "dgm", where);
  // Nothing but a script's timeout can stop a regular expression that backtracks.
  const [script, sandbox] = [new Script("search()"), createContext()];
  const found: SeenName[][] = [];
  for (const path of paths) {
    signal?.throwIfAborted();
    files.push(path);
    const { text } = await decode(await tree.read(path), path);
    sandbox.search = () => found.push(namesIn(text, path, expression));
    try {
      script.runInContext(sandbox, { timeout: Math.ceil(Math.min(Math.max(deadline - Date.now(), 1), LONGEST_WAIT)) });
    } catch (error) {
      if (!isTimeout(error)) throw error;
      throw new DiscoError(
        `${where()}: the pattern ${pattern} had not finished with ${path} at --timeout`,
        "Simplify the pattern: a repeat inside a repeat, such as (\\w+_?)+, can take for ever.",
      );
    }
  }
  const names = found.flat();
  refuseTooMany(names.length, where());
  see?.(names, []);
  const types = names.map(({ name, file, line }) => ({
    service: "",
    discoType: name,
    ...placedAt(file, line),
  }));
  if (types.length > 0) return { types, aliases: new Map(), ignore: [] };
  const cause = `the pattern ${pattern} finds no name in ${countOf(paths.length, "file")}`;
  throw new DiscoError(`${where()}: ${cause}`, "Mend the pattern: its first group must capture the name.");
}

/** The error is of the script's own realm, where `instanceof Error` fails. */
function isTimeout(error: unknown): boolean {
  return isRecord(error) && error.code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
}
