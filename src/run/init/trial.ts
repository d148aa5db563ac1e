import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { DEFAULT_CONFIG } from "../../declared/find-config.js";
import type { Declarations } from "../../declared/types.js";
import { disk } from "../../files/tree.js";
import type { FileTree } from "../../files/tree.js";
import { bundledListing } from "../../upstream/bundled.js";
import { narrowTo } from "../../upstream/scope.js";
import { matchAll } from "../match/all.js";
import type { ProviderMatch } from "../match/one.js";
import type { Observer } from "../observer.js";
import { prepare } from "../prepare.js";
import type { Run } from "../prepare.js";
import { scopeFor } from "../match/scope.js";
import type { Settings } from "../settings.js";

/** What the commands would make of a config. */
export interface Trial {
  run: Run;
  matches: ProviderMatch[];
}

/** Reads a config that is not yet on disk as though it were in its place. */
export function prepareConfig(text: string, flags: Settings, observer: Observer): Promise<Run> {
  const isConfig = (path: string): boolean => resolve(path) === resolve(DEFAULT_CONFIG);
  const tree: FileTree = {
    ...disk,
    kindOf: (path) => (isConfig(path) ? "file" : disk.kindOf(path)),
    read: (path) => (isConfig(path) ? Promise.resolve(Buffer.from(text)) : disk.read(path)),
  };
  const fromConfig = { types: [], providers: [], column: undefined, section: undefined, pattern: undefined };
  return prepare({ ...flags, ...fromConfig, config: DEFAULT_CONFIG, tree }, observer);
}

/** Runs such a config. The lists of an `earlier` trial are fetched again only if they must be. */
export async function tryConfig(text: string, flags: Settings, observer: Observer, earlier?: Trial): Promise<Trial> {
  const run = await prepareConfig(text, earlier ? { ...flags, upstream: undefined } : flags, observer);
  const saved = new Map(run.saved);
  for (const [index, before] of earlier?.matches.entries() ?? []) {
    const now = run.declarations[index];
    if (now && (await stillServes(before, now))) saved.set(now.provider.name, before.listing);
  }
  return { run, matches: await matchAll({ ...run, saved }, { gate: true, expectsMisses: true }) };
}

/** New aliases may reach services that were not read, or no longer reach some that were. */
async function stillServes({ declared, listing }: ProviderMatch, now: Declarations): Promise<boolean> {
  if (listing.file !== undefined || !Array.isArray(listing.scope)) return true;
  const known = (await bundledListing(now.provider))?.types ?? [];
  const [was, is] = await Promise.all([scopeFor(declared, known, []), scopeFor(now, known, [])]);
  const asked = new Set([...listing.scope, ...was.guesses]);
  return is.guesses.every((guess) => asked.has(guess)) && isDeepStrictEqual(narrowTo(is, listing).scope, listing.scope);
}
