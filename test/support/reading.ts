import { join } from "node:path";
import "../../providers/index.js";
import { readTypes } from "../../src/declared/read.js";
import { disk } from "../../src/files/tree.js";
import { sandbox } from "./sandbox.js";

/** Writes some files, and reads one path among them in process. A name with an alias is given as `name=key`. */
export async function readFiles(files, path, selection = {}) {
  const { cwd } = sandbox(files);
  const [notices, read] = [[], []];
  const notify = (notice) => notices.push(notice.replace(join(cwd, "/"), ""));
  const reading = { tree: disk, notify, passOn: () => undefined, trail: [], files: read, ...selection };
  const [{ types, aliases }] = await readTypes(join(cwd, path), reading);
  const shown = types.map(({ discoType }) => [discoType, ...new Set(aliases.get(discoType)?.keys)].join("="));
  return { names: [...new Set(shown)], types, notices, files: read };
}

export const readFile = (name, content, selection = {}) => readFiles({ [name]: content }, name, selection);

/** A markdown table, from rows whose cells are parted by bars. */
export const table = (header, ...rows) =>
  [header, header.replace(/[^|]+/g, "---").replace(/^\||\|$/, (bar) => `---${bar}`), ...rows]
    .map((row) => `| ${row} |\n`)
    .join("");
