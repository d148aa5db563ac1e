import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { DiscoError } from "../errors.js";
import { nameInPath } from "../files/paths.js";
import { listGlob } from "../lists/formats/folder.js";
import { providerShare } from "./place.js";
import { readContents, readFileNames } from "./read-files.js";
import type { ReadContext } from "./context.js";
import type { TypeEntry } from "./schema.js";
import { selectorOf } from "./selector-fields.js";
import { compilePattern, searchSourceCode } from "./source-code.js";
import type { Manifest, Placed } from "./types.js";

type ListEntry = Extract<TypeEntry, { file: string } | { files: string }>;

/** Where the list of an entry in the manifest at `manifestPath` is. */
export function listPathOf(entry: ListEntry, manifestPath: string): string {
  const path = "file" in entry ? entry.file : entry.files;
  return isAbsolute(path) ? path : join(dirname(manifestPath), path);
}

/** Reads the list that a `file` or `files` entry points to, and keeps what belongs to the manifest's provider. */
export type Include = (entry: ListEntry, owner: string | undefined, placed: Placed) => Promise<Manifest[]>;

/** Names files by their paths from the manifest's folder. The name is empty where the pattern does not match. */
function namer(pattern: string, manifestPath: string, { where }: Placed): (file: string) => string {
  const expression = compilePattern(pattern, "", where);
  return (file) => nameInPath(expression, relative(dirname(manifestPath), file).replaceAll(sep, "/")) ?? "";
}

/** Lets the manifest at `manifestPath` name further lists. */
export function includer(
  manifestPath: string,
  outer: ReadContext,
  readTypes: (path: string, context: ReadContext) => Promise<Manifest[]>,
): Include {
  return async (entry, owner, placed) => {
    const path = listPathOf(entry, manifestPath);
    const context: ReadContext = {
      ...outer,
      ...{ column: undefined, section: undefined },
      provider: owner ?? outer.provider,
      // Beside `files`, `except` holds globs and not titles.
      entry: {
        selector: selectorOf("file" in entry ? entry : { ...entry, except: undefined }),
        isExact: entry.exact ?? false,
      },
      trail: [...outer.trail, resolve(manifestPath)],
    };
    if ("file" in entry) return providerShare(await readTypes(path, context), owner, path, outer);

    const listed = await listGlob(entry.files, dirname(manifestPath), outer.tree, [entry.except ?? []].flat());
    if (listed.paths.length === 0) {
      const hint = "Globs are relative to this file, and use / on every system.";
      throw new DiscoError(`${placed.where()}: no file matches "${entry.files}"`, hint);
    }
    if (entry.pattern !== undefined)
      return [await searchSourceCode(entry.pattern, listed.paths, placed.where, context)];
    const list = entry.contents
      ? await readContents(listed, path, context)
      : await readFileNames(
          listed,
          path,
          context,
          entry.path === undefined ? undefined : namer(entry.path, manifestPath, placed),
        );
    return providerShare([list], owner, path, outer);
  };
}
