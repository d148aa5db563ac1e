import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { DiscoError } from "../errors.js";
import { listGlob } from "../lists/formats/folder.js";
import { listFromFiles } from "./list.js";
import { ownShare } from "./place.js";
import type { Reading } from "./reading.js";
import type { TypeEntry } from "./schema.js";
import { searchSourceCode } from "./source-code.js";
import type { Manifest, Placed } from "./types.js";

type ListEntry = Extract<TypeEntry, { file: string } | { files: string }>;

/** Where the list of an entry in the manifest at `home` is. */
export function listPathOf(entry: ListEntry, home: string): string {
  const path = "file" in entry ? entry.file : entry.files;
  return isAbsolute(path) ? path : join(dirname(home), path);
}

/** Reads the list that a `file` or `files` entry points to, and keeps what belongs to the manifest's provider. */
export type Include = (entry: ListEntry, owner: string | undefined, placed: Placed) => Promise<Manifest[]>;

/** Lets the manifest at `home` name further lists. */
export function includer(
  home: string,
  reading: Reading,
  readTypes: (path: string, reading: Reading) => Promise<Manifest[]>,
): Include {
  return async (entry, owner, { where }) => {
    const path = listPathOf(entry, home);
    const inner = {
      ...reading,
      provider: owner ?? reading.provider,
      column: undefined,
      section: undefined,
      trail: [...reading.trail, resolve(home)],
    };
    if ("file" in entry) {
      const { column, section } = entry;
      const selection = { column: column?.toString(), section: section?.toString() };
      return ownShare(await readTypes(path, { ...inner, ...selection }), owner, path, reading);
    }

    const { files, pattern, except = [] } = entry;
    const listed = await listGlob(files, dirname(home), reading.tree, [except].flat());
    if (listed.paths.length === 0) {
      const hint = "Globs are relative to this file, and use / on every system.";
      throw new DiscoError(`${where()}: no file matches "${files}"`, hint);
    }
    if (entry.contents) {
      const lists: Manifest[] = [];
      for (const file of listed.paths) lists.push(...(await readTypes(file, inner)));
      return ownShare(lists, owner, path, reading);
    }
    if (entry.path !== undefined) {
      const expression = new RegExp(entry.path);
      const types = listed.paths.flatMap((file) => {
        const found = expression.exec(relative(dirname(home), file).replaceAll("\\", "/"));
        return found ? { service: "", discoType: found.slice(1).filter(Boolean).join("/"), where: () => file } : [];
      });
      return ownShare([{ types, aliases: new Map(), ignore: [], isList: true }], owner, path, reading);
    }
    if (pattern === undefined) return ownShare([listFromFiles(listed, path, inner)], owner, path, reading);
    return [{ types: await searchSourceCode(pattern, listed.paths, where, reading), aliases: new Map(), ignore: [] }];
  };
}
