import { matchAll } from "../../run/match-all.js";
import type { ProviderMatch } from "../../run/match-one.js";
import type { Observer } from "../../run/observer.js";
import { prepare } from "../../run/prepare.js";
import type { Settings } from "../../run/settings.js";
import { suggestionsFor } from "../../run/suggest.js";
import type { Suggestion } from "../../suggest/suggest.js";
import { describeSource } from "../../upstream/listing.js";

const latest = new Map<string, { question: string; suggestions: Suggestion[] }>();

async function keptSuggestionsFor(matched: ProviderMatch): Promise<Suggestion[]> {
  const { declared, rows, listing } = matched;
  const question = JSON.stringify([rows, declared.aliases, describeSource(listing)]);
  const kept = latest.get(declared.provider.name);
  const suggestions = kept?.question === question ? kept.suggestions : await suggestionsFor(matched);
  latest.set(declared.provider.name, { question, suggestions });
  return suggestions;
}

/** Each page of a long answer would otherwise rank every name again. */
export async function currentSuggestions(settings: Settings, observer: Observer): Promise<Suggestion[]> {
  const matches = await matchAll(await prepare(settings, observer), { gate: false });
  return (await Promise.all(matches.map(keptSuggestionsFor))).flat();
}
