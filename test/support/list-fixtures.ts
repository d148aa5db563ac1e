import { parseArgs } from "node:util";
import "../../providers/index.js";
import { readTypes } from "../../src/declared/read.js";
import { disk } from "../../src/files/tree.js";
import { alignColumns } from "../../src/render/columns.js";

const FLAGS = { type: "string" };
const MANIFEST = "pasted.json";

/** Reads a list from the working folder, as `disco types` does with these arguments. */
export async function readAs(command, tree = disk) {
  const args = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
  const options = { types: FLAGS, column: FLAGS, section: FLAGS, provider: FLAGS };
  const { types: path, ...flags } = parseArgs({ args, options }).values;
  const [seen, notices] = [[], []];
  const listeners = { see: (names) => seen.push(...names), notify: (notice) => notices.push(notice) };
  const [manifest] = await readTypes(path, { tree, passOn() {}, trail: [], files: [], ...listeners, ...flags });
  return { ...manifest, seen, notices };
}

/** Reads the entries that `disco types` offers, as though they had been pasted into a manifest. */
export function readPasted(entries, tree = disk) {
  const text = JSON.stringify({ types: entries.map(({ entry }) => entry) });
  return readAs(`--types ${MANIFEST}`, {
    ...tree,
    read: async (path) => (path === MANIFEST ? Buffer.from(text) : tree.read(path)),
  });
}

/** The declared names, each with the keys that stand beside it. */
export function namesOf({ types, aliases }) {
  const names = types.map(({ discoType }) => [discoType, ...(aliases.get(discoType)?.keys ?? [])].join(" = "));
  return [...new Set(names)].sort();
}

/** What a fixture's expected.txt holds for one command. */
export function describeList({ seen, aliases, notices, entries }) {
  const rows = seen.map(({ name, isDeclared, reason, cloud }) => [
    [name, ...((isDeclared && aliases.get(name)?.keys) || [])].join(" = "),
    isDeclared ? "yes" : "no",
    reason.id + (isDeclared && cloud ? ` (${cloud})` : ""),
  ]);
  const notes = [
    ...notices.map((notice) => `stderr: ${notice}`),
    ...entries.map(({ entry }) => `selector: ${JSON.stringify(entry)}`),
  ];
  return alignColumns(rows) + notes.map((note) => `${note}\n`).join("");
}
