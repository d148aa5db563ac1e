import { join } from "node:path";
import { DiscoError } from "../errors.js";
import { MOST_NAMES } from "../lists/formats/index.js";
import { loadKeyTest } from "../lists/guess/evidence.js";
import type { Item } from "../lists/items/types.js";
import { cloudOf } from "../lists/names.js";
import type { Entry } from "../lists/outline.js";
import { readByGuess, readExactly } from "../lists/read.js";
import type { ReadRequest, ReadList } from "../lists/read.js";
import { formatCount } from "../text/phrases.js";
import { placedAt } from "./placed.js";
import type { ReadContext } from "./context.js";
import { writtenFields } from "./selector-fields.js";
import type { ExactEntry, Manifest, PlacedAlias } from "./types.js";

/** An outline, and where it came from. */
export interface ListSource {
  /** For messages. */
  name: string;
  outline: Entry[];
  /** Enough of its text to tell which tools' names it has. */
  text: string;
  /** Where the paths of its files start, if it is a folder or a glob. */
  folder?: string;
}

export function refuseTooMany(count: number, source: string): void {
  if (count <= MOST_NAMES) return;
  const cause = `${formatCount(count)} names are past the limit of ${formatCount(MOST_NAMES)}`;
  throw new DiscoError(`${source}: ${cause}`, "Pass each type once, and not each resource.");
}

export function requestOf(source: string, { column, section, provider, entry }: ReadContext): ReadRequest {
  const flags = {
    column: column === undefined ? undefined : [column],
    section: section === undefined ? undefined : [section],
  };
  // A config stores aliases by name, so its entries must not start to give longer, joined names.
  return { source, provider, selector: entry?.selector ?? flags, isExact: entry?.isExact ?? false, mayJoin: !entry };
}

export async function readList({ name, outline, text }: ListSource, context: ReadContext): Promise<ReadList> {
  const request = requestOf(name, context);
  return request.isExact
    ? readExactly(outline, request)
    : readByGuess(outline, request, await loadKeyTest(text, context.provider));
}

export function entriesFor(place: Record<string, unknown>, { selections }: ReadList): ExactEntry[] {
  return selections.map(({ selector, cloud }) => ({
    entry: { ...place, ...writtenFields(selector), exact: true },
    cloud,
  }));
}

function pathOf({ entry, above }: Item, { name, folder = "" }: ListSource): string {
  if (entry.kind === "file") return join(folder, entry.text);
  const outermost = above.at(-1);
  return outermost?.kind === "document" ? outermost.text : name;
}

/** Turns what was read into declarations, and accounts for it on stderr. `entries` would read the same with no guessing. */
export function declareList(
  source: ListSource,
  list: ReadList,
  entries: ExactEntry[],
  { notify, see, provider, entry }: ReadContext,
): Manifest {
  const fileOf = (item: Item): string => pathOf(item, source);
  see?.(
    list.seen.map(({ item, name, isDeclared, reason, cloud }) => ({
      name,
      isDeclared,
      reason,
      cloud: cloud ?? provider,
      file: fileOf(item),
      line: item.line,
    })),
    entry?.isExact ? [] : entries,
  );
  const declared = list.seen.filter(({ isDeclared }) => isDeclared);
  if (declared.length === 0) {
    throw new DiscoError(
      `${source.name}: no type names found in it${list.leftOut.length > 0 ? `; left out: ${list.leftOut.join(", ")}` : ""}`,
      "Check the file, or point to its names with --column and --section: an empty list would make an empty matrix look true.",
    );
  }
  refuseTooMany(declared.length, source.name);
  if (list.account) notify(`${source.name}: ${list.account}`);

  const aliases = new Map<string, PlacedAlias>();
  const types = declared.map(({ item, name, keys, cloud: placedIn }) => {
    const placed = placedAt(fileOf(item), item.line);
    const alias = keys && (aliases.get(name) ?? { ...placed, keys: [] });
    if (alias) aliases.set(name, { ...alias, keys: [...new Set([...alias.keys, ...keys])] });
    const cloud = cloudOf(keys?.[0] ?? "") ?? placedIn;
    return { service: "", discoType: name, ...placed, ...(cloud && { cloud }) };
  });
  return { types, aliases, ignore: [], isList: true, entries };
}
