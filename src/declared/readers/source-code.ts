import { join, relative, resolve } from "node:path";
import { glob } from "tinyglobby";
import { DiscoError, messageOf } from "../../errors.js";
import { readBytes } from "../../files/read.js";
import { decode } from "../../files/text.js";
import { countOf } from "../../text/phrases.js";
import type { DeclaredType } from "../types.js";

export interface Search {
  files: string;
  pattern: string;
}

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

/** The names that a pattern's first group captures, in the files that a glob finds under `folder`. */
export async function searchSourceCode(
  { files, pattern }: Search,
  folder: string,
  where: () => string,
): Promise<DeclaredType[]> {
  const expression = compile(pattern, where);
  const paths = (await glob(files, { cwd: resolve(folder), ignore: ["**/node_modules/**"] })).sort();
  if (paths.length === 0) {
    throw new DiscoError(
      `${where()}: no file matches "${files}"`,
      "Globs are relative to this file, and use / on every system.",
    );
  }

  const found: DeclaredType[][] = [];
  for (const path of paths.map((own) => relative(".", join(folder, own)))) {
    found.push(namesIn((await decode(await readBytes(path), path)).text, path, expression));
  }
  const types = found.flat();
  if (types.length > 0) return types;
  const cause = `the pattern ${pattern} finds no name in ${countOf(paths.length, "file")}`;
  throw new DiscoError(`${where()}: ${cause}`, "Mend the pattern: its first group must capture the name.");
}
