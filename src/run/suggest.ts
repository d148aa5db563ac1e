import type { Declarations } from "../declared/types.js";
import { hasAlias } from "../matrix/build.js";
import { suggest } from "../suggest/suggest.js";
import type { Suggestion } from "../suggest/suggest.js";
import { findingsOf } from "./findings.js";
import type { Observer } from "./observer.js";
import type { Settings } from "./settings.js";
import { prepare } from "./prepare.js";
import type { Run } from "./prepare.js";
import { matchAll } from "./match-all.js";
import type { ProviderMatch } from "./match-all.js";

/** `willWrite`: the suggestions will be stored, so they must not rest on a fallback or on the cache. */
export async function runSuggest(
  settings: Settings,
  willWrite: boolean,
  observer: Observer,
): Promise<{ run: Run; matches: ProviderMatch[]; suggestions: Suggestion[] }> {
  const run = await prepare(settings, observer);
  const matches = await matchAll(run, { gate: willWrite, expectsMisses: true });
  const suggestions = await Promise.all(
    matches.map((matched) => (willWrite ? settled(run, matched) : suggestFor(matched))),
  );
  return { run, matches, suggestions: suggestions.flat() };
}

async function suggestFor(matched: ProviderMatch): Promise<Suggestion[]> {
  const findings = await findingsOf(matched);
  return suggest(matched.declared, findings, findings.source);
}

/**
 * Each new alias is evidence about the names that are left, so those are weighed again until none becomes sure.
 * Otherwise a second `--write` would find more to add.
 */
async function settled(run: Run, matched: ProviderMatch): Promise<Suggestion[]> {
  const { declared, listing } = matched;
  const suggestions = await suggestFor(matched);
  const written = new Map(
    suggestions
      .filter(({ confidence, discoType }) => confidence === "high" && !hasAlias(declared.aliases, discoType))
      .map(({ discoType, upstreamKey = "" }) => [discoType, upstreamKey]),
  );
  if (written.size === 0) return suggestions;

  const mended: Declarations = { ...declared, aliases: { ...declared.aliases, ...Object.fromEntries(written) } };
  // An alias may widen the scope. Any other list need not be fetched again.
  const saved = declared.provider.scoped ? run.saved : new Map([[declared.provider.name, listing]]);
  const next: Run = {
    ...run,
    declarations: [mended],
    saved,
    observer: { log: run.observer.log, notify: () => undefined },
  };
  const matches = await matchAll(next, { gate: true, expectsMisses: true });
  const later = (await Promise.all(matches.map((again) => settled(next, again)))).flat();
  const laterByType = new Map(later.map((suggestion) => [suggestion.discoType, suggestion]));
  return suggestions.map((own) => (written.has(own.discoType) ? own : (laterByType.get(own.discoType) ?? own)));
}
