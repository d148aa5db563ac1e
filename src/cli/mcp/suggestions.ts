import { matchAll } from "../../run/match/all.js";
import type { ProviderMatch } from "../../run/match/one.js";
import type { Observer } from "../../run/observer.js";
import { prepare } from "../../run/prepare.js";
import type { Settings } from "../../run/settings.js";
import { suggestionsFor } from "../../run/suggest.js";
import type { Suggestion } from "../../suggest/suggest.js";
import { describeSource } from "../../upstream/listing.js";

const cache = new Map<string, { input: string; suggestions: Suggestion[] }>();

async function cachedSuggestionsFor(matched: ProviderMatch): Promise<Suggestion[]> {
  const { declared, rows, listing } = matched;
  const input = JSON.stringify([rows, declared.aliases, describeSource(listing)]);
  const cached = cache.get(declared.provider.name);
  const suggestions = cached?.input === input ? cached.suggestions : await suggestionsFor(matched);
  cache.set(declared.provider.name, { input, suggestions });
  return suggestions;
}

/** Each page of a long answer would otherwise rank every name again. */
export async function currentSuggestions(settings: Settings, observer: Observer): Promise<Suggestion[]> {
  const matches = await matchAll(await prepare(settings, observer), { gate: false });
  return (await Promise.all(matches.map(cachedSuggestionsFor))).flat();
}
