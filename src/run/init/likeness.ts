import { declarationsFor } from "../../declared/declarations.js";
import type { Manifest } from "../../declared/types.js";
import { match } from "../../matrix/match.js";
import type { Provider } from "../../matrix/provider.js";
import { countNames } from "../../matrix/summary.js";
import { bundledListing } from "../../upstream/bundled.js";
import type { ProviderMatch } from "../match-one.js";
import { suggestionsFor } from "../suggest.js";

// Settings, packages and variables are named after clouds too, but next to none is like a key.
const LEAST_SPELT = 0.1;
const LEAST_NEAR = 0.25;
const SAMPLE = 60;

async function matchBundled(provider: Provider, manifest: Manifest): Promise<ProviderMatch | undefined> {
  const [listing, declared] = await Promise.all([bundledListing(provider), declarationsFor(provider, [manifest])]);
  return listing && { ...match(provider, declared, listing.types), declared, listing, beyondScope: [] };
}

export async function countMatches(
  provider: Provider,
  manifest: Manifest,
): Promise<{ names: number; matched: number }> {
  const { declared, matched } = countNames((await matchBundled(provider, manifest)) ?? { rows: [] });
  return { names: declared, matched };
}

export function isSpeltLikeKeys({ names, matched }: { names: number; matched: number }): boolean {
  return matched > 0 && matched >= names * LEAST_SPELT;
}

/** Whether `suggest` is sure of a good part of the names, by an even sample. */
export async function isNearKeys(provider: Provider, manifest: Manifest): Promise<boolean> {
  const { types = [] } = manifest;
  const sample = types.filter((_, index) => index % Math.ceil(types.length / SAMPLE) === 0);
  const matched = await matchBundled(provider, { ...manifest, types: sample });
  const sure = (matched ? await suggestionsFor(matched) : []).filter(({ confidence }) => confidence === "high");
  return sure.length >= sample.length * LEAST_NEAR;
}
