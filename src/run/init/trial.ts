import { rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { isDeepStrictEqual } from "node:util";
import { onExit } from "signal-exit";
import { DEFAULT_CONFIG } from "../../declared/find-config.js";
import type { Declarations } from "../../declared/types.js";
import { cannotWrite } from "../../files/write.js";
import { bundledListing } from "../../upstream/bundled.js";
import { narrowTo } from "../../upstream/scope.js";
import { matchAll } from "../match-all.js";
import type { ProviderMatch } from "../match-one.js";
import type { Observer } from "../observer.js";
import { prepare } from "../prepare.js";
import type { Run } from "../prepare.js";
import { scopeFor } from "../scope.js";
import type { Settings } from "../settings.js";

/** What the commands would make of a config. */
export interface Trial {
  run: Run;
  matches: ProviderMatch[];
}

/** Runs a config that is not yet in its place. The lists of an `earlier` trial are fetched again only if they must be. */
export async function tryConfig(text: string, flags: Settings, observer: Observer, earlier?: Trial): Promise<Trial> {
  // Beside where it will stand, since its paths start there.
  const draft = `.${process.pid}.${DEFAULT_CONFIG}`;
  const settings = { ...flags, config: draft, types: [], providers: [], column: undefined, section: undefined };
  const notify = (message: string): void => observer.notify(message.replaceAll(draft, DEFAULT_CONFIG));
  const run = await withFile(draft, text, () =>
    prepare({ ...settings, upstream: earlier ? undefined : flags.upstream }, { ...observer, notify }),
  );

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

async function withFile<Result>(path: string, text: string, work: () => Promise<Result>): Promise<Result> {
  const remove = (): void => rmSync(path, { force: true });
  const stopWatchingExit = onExit(remove);
  try {
    await writeFile(path, text, { flag: "wx" }).catch((error: unknown) => {
      throw cannotWrite(DEFAULT_CONFIG, error);
    });
    return await work();
  } finally {
    remove();
    stopWatchingExit();
  }
}
