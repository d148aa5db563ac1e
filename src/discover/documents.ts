import { proposeLists } from "../declared/propose.js";
import type { ListProposal } from "../declared/propose.js";
import { DiscoError } from "../errors.js";
import { groupBy } from "../text/order.js";
import type { Dictionary, IsType } from "./dictionary.js";
import { kindOf } from "./project/kinds.js";
import { KIB, saysGenerated, startOf } from "./project/text.js";
import { readQuietly } from "./read-quietly.js";
import type { CloudList, FoundList, OnProgress, UnreadFile } from "./types.js";

/** How many keys of one cloud a quick search of a document's text found. */
export type Glance = Omit<UnreadFile, "cause"> & { isSparse: boolean };

const WORD = /[A-Za-z][\w.:/-]{3,150}/g;
const LONG_GLANCE = 512 * KIB;
const SHORT_GLANCE = 8 * KIB;
// A folder with more documents than this has a document for each type, so no single one is the list.
const CROWD = 40;
const DOCUMENTS_PER_CLOUD = 8;
// A long document with a few keys here and there is slow to read, and is seldom a list.
const SPARSE_BYTES_PER_KEY = 8 * KIB;
const LEAST_SHARE = 0.05;
const MANIFEST_FIELD = /^\W*(provider|aliases|disco_type)"?:|"(provider|aliases|disco_type)":/m;
const TELLING_NAME = /^readme[^/]*$|^([^/]+\/){0,3}[^/]*(supported|coverage)[^/]*$/i;

/** Gives a function that counts a file's keys from its text alone, without parsing it. */
export function glancer(paths: readonly string[], isType: IsType, dictionaries: readonly Dictionary[]) {
  const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);
  const folders = groupBy(paths, folderOf);
  return (path: string): Glance[] => {
    if (["code", "asset"].includes(kindOf(path))) return [];
    const isInCrowd = (folders.get(folderOf(path))?.length ?? 0) > CROWD && path.includes("/");
    const text = startOf(path, isInCrowd && !TELLING_NAME.test(path) ? SHORT_GLANCE : LONG_GLANCE);
    const words = [...new Set(text.match(WORD))].filter(isType);
    return dictionaries.flatMap((dictionary) => {
      const keys = new Set(words.flatMap((word) => dictionary.keyOf(word) ?? [])).size;
      return keys > 0
        ? { path, provider: dictionary.provider.name, keys, isSparse: text.length > keys * SPARSE_BYTES_PER_KEY }
        : [];
    });
  };
}

/** Reading a document in full is slow, so only those with the most keys are, and those whose names say what they are. */
function likeliestOf(glances: Glance[], rivals: readonly CloudList[]): Glance[] {
  glances.sort((a, b) => b.keys - a.keys);
  const most = Math.max(glances[0]?.keys ?? 0, ...rivals.map(({ keys }) => keys.size));
  const longest = glances.filter(({ keys, isSparse }, rank) => keys >= most * LEAST_SHARE && (!isSparse || rank === 0));
  const telling = glances.filter(({ path }) => TELLING_NAME.test(path));
  return [...new Set([longest, telling].flatMap((some) => some.slice(0, DOCUMENTS_PER_CLOUD)))];
}

/** A manifest in disco's format is named whole, so that its aliases and rules come with it. */
async function manifestIn(path: string): Promise<Omit<ListProposal, "why">[] | undefined> {
  if (kindOf(path) !== "data" || !MANIFEST_FIELD.test(startOf(path, SHORT_GLANCE))) return undefined;
  const [manifest] = await readQuietly(path).catch(() => []);
  if (!manifest?.location || !manifest.types) return undefined;
  const names = manifest.types.map(({ discoType }) => discoType);
  return [{ entries: [{ file: path }], cloud: manifest.provider, names, titles: [], isCalledSupported: true }];
}

/** Every list that the reader sees in the documents that could compete with the `rivals`. */
export async function documentLists(
  glances: readonly Glance[],
  rivals: readonly CloudList[],
  onProgress: OnProgress,
): Promise<{ lists: FoundList[]; unread: UnreadFile[] }> {
  const likeliest = [...groupBy(glances, ({ provider }) => provider)].flatMap(([cloud, some]) =>
    likeliestOf(
      some,
      rivals.filter(({ provider, isSpread }) => provider === cloud && isSpread),
    ),
  );
  const [lists, unread]: [FoundList[], UnreadFile[]] = [[], []];
  const documents = [...groupBy(likeliest, ({ path }) => path)];
  for (const [index, [path, seen]] of documents.entries()) {
    onProgress("Reading the likeliest documents", index, documents.length);
    try {
      const isGenerated = saysGenerated(startOf(path, KIB));
      for (const proposal of (await manifestIn(path)) ?? (await proposeLists(path)))
        lists.push({ ...proposal, kind: "document", place: path, paths: [path], isSpread: false, isGenerated });
    } catch (error) {
      if (!(error instanceof DiscoError)) throw error;
      unread.push(...seen.map((glance) => ({ ...glance, cause: error.message })));
    }
  }
  return { lists, unread };
}
