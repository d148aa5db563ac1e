import { closeSync, openSync, readSync, statSync } from "node:fs";
import { posix } from "node:path";
import { escapePath } from "tinyglobby";
import { STDIN } from "../../files/stdin.js";
import type { Provider } from "../../matrix/provider.js";
import { cloudStripper } from "../../matrix/resolve.js";
import { bundledListing } from "../../upstream/bundled.js";
import { groupBy } from "../../text/order.js";

/** A file or a glob that seems, at a glance, to hold one provider's names. */
export interface Lead {
  argument: string;
  provider: string;
  /** Roughly how many. */
  names: number;
}

/** Those of the words that could be types' names, by provider. */
type Sighter = (words: Iterable<string>) => Map<string, Set<string>>;

const LIST_FILE = /(^|\/)[^./]+$|\.(txt|list|lst|[ct]sv|mdx?|markdown|html?|json[cl]?|ndjson|ya?ml)$/i;
const WORD = /[A-Za-z][\w.:/-]{3,200}/g;
const COMPOUND = /[_.:/-]\w|.[A-Z]/;
const KIB = 1024;
// The shallowest files are looked at in depth. The rest share a budget, so that the time hardly grows with their size.
const HEADS = { deepFiles: 200, deep: 512 * KIB, budget: 16 * KIB * KIB, least: KIB };
const LARGEST_FILE = 64 * KIB * KIB;
const MOST_EXTRAPOLATED = 10;
const LEADS_PER_PROVIDER = 8;

function squashed(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^a-z\d]/g, "")
    .replace(/(ies|y|e?s|e)$/, "");
}

/** Far cruder than the matcher, and quick enough for every word of a large repository. */
async function sighterFor(providers: readonly Provider[]): Promise<Sighter> {
  const clouds = await Promise.all(
    providers.map(async (provider) => {
      const stripCloud = cloudStripper(provider);
      const keys = (await bundledListing(provider))?.types.map(({ key }) => squashed(stripCloud(key)));
      return { name: provider.name, form: provider.naming?.form, keys: new Set(keys) };
    }),
  );
  // A project uses the same words over and over.
  const ordinary = new Set<string>();
  return (words) => {
    const found = new Map<string, Set<string>>();
    for (const word of words) {
      if (ordinary.has(word) || !COMPOUND.test(word)) continue;
      const short = squashed(word);
      const fitting = clouds.filter(({ keys, form }) => keys.has(short) || form?.test(word));
      if (fitting.length === 0) ordinary.add(word);
      for (const { name } of fitting) found.set(name, (found.get(name) ?? new Set<string>()).add(short));
    }
    return found;
  };
}

/** The likeliest files and folders of each provider, for a reader to look at properly. */
export async function leadsIn(paths: readonly string[], providers: readonly Provider[]): Promise<Lead[]> {
  const sightings = await sighterFor(providers);
  return [listLeads(paths, sightings), folderLeads(paths, sightings)].flatMap((leads) =>
    [...groupBy(leads, ({ provider }) => provider).values()].flatMap((own) =>
      own.sort((a, b) => b.names - a.names).slice(0, LEADS_PER_PROVIDER),
    ),
  );
}

function listLeads(paths: readonly string[], sightings: Sighter): Lead[] {
  const lists = paths.filter((path) => LIST_FILE.test(path) && path !== STDIN);
  const share = Math.min(HEADS.deep, Math.max(HEADS.least, Math.floor(HEADS.budget / lists.length)));
  const buffer = Buffer.alloc(HEADS.deep);
  return lists.flatMap((path, index) => {
    const { text, scale } = headOf(path, buffer.subarray(0, index < HEADS.deepFiles ? HEADS.deep : share));
    const found = [...sightings(text.match(WORD) ?? [])];
    return found.map(([provider, { size }]) => ({ argument: path, provider, names: size * scale }));
  });
}

/** Synchronous: tens of thousands of small reads are several times quicker so. */
function headOf(path: string, buffer: Buffer): { text: string; scale: number } {
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > LARGEST_FILE) return { text: "", scale: 1 };
    const file = openSync(path, "r");
    try {
      // Without its zero bytes, UTF-16 reads as ASCII too.
      const text = buffer.toString("latin1", 0, readSync(file, buffer)).replaceAll("\0", "");
      return { text, scale: Math.min(MOST_EXTRAPOLATED, Math.max(1, stats.size / buffer.length)) };
    } finally {
      closeSync(file);
    }
  } catch {
    // A file that was deleted, or may not be read, is not the list.
    return { text: "", scale: 1 };
  }
}

/** Files of one extension that are named for types: in one folder, or in a folder for each service. */
function folderLeads(paths: readonly string[], sightings: Sighter): Lead[] {
  const globOf = (folder: string, rest: string): string => posix.join(escapePath(folder), rest);
  const folders = [
    ...groupBy(
      paths.map((path) => posix.parse(path)),
      ({ dir, ext }) => globOf(dir, `*${ext}`),
    ),
  ].flatMap(([argument, files]) => {
    const { dir = "", ext = "" } = files[0] ?? {};
    const words = files.flatMap(({ name }) => {
      const stem = name.replace(/(\.html)?(_test)?$/, "");
      // The first word may say what kind of file it is, and the folder may say the service.
      return [stem, stem.replace(/^[a-z]+[_-]/, ""), `${posix.basename(dir)}/${stem}`];
    });
    const wider = dir && globOf(posix.dirname(dir), `*/*${ext}`);
    return [...sightings(words)].map(([provider, names]) => ({ argument, wider, provider, names }));
  });
  const spread = [...groupBy(folders, ({ provider, wider }) => `${provider} ${wider}`).values()].flatMap((own) => {
    const { wider, provider = "" } = own[0] ?? {};
    const names = new Set(own.flatMap((folder) => [...folder.names]));
    const isSpread = own.every((folder) => folder.names.size * 3 <= names.size * 2);
    return wider && isSpread ? { argument: wider, provider, names } : [];
  });
  return [...folders, ...spread]
    .filter(({ names }) => names.size > 1)
    .map(({ argument, provider, names }) => ({ argument, provider, names: names.size }));
}
