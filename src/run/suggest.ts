import { suggest } from "../suggest/suggest.js";
import type { Suggestion } from "../suggest/suggest.js";
import { findingsOf } from "./findings.js";
import type { Observer } from "./observer.js";
import type { Settings } from "./settings.js";
import { prepare } from "./prepare.js";
import type { Run } from "./prepare.js";
import { matchAll } from "./match/all.js";
import type { ProviderMatch } from "./match/one.js";

/** `willWrite`: the suggestions will be stored, so they must not rest on a fallback or on the cache. */
export async function runSuggest(
  settings: Settings,
  willWrite: boolean,
  observer: Observer,
): Promise<{ run: Run; matches: ProviderMatch[]; suggestions: Suggestion[] }> {
  const run = await prepare(settings, observer);
  const matches = await matchAll(run, { gate: willWrite, expectsMisses: true });
  const suggestions = await Promise.all(matches.map(suggestionsFor));
  return { run, matches, suggestions: suggestions.flat() };
}

/** One suggestion for each upstream-missing type. Storing the `high` ones makes no other name `high`. */
export async function suggestionsFor(matched: ProviderMatch): Promise<Suggestion[]> {
  return suggest(matched.declared, await findingsOf(matched));
}
