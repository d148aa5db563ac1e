import { entryFinder } from "../declared/declarations.js";
import { indexByKey } from "../matrix/keys.js";
import { retiredIn } from "../matrix/match.js";
import type { UpstreamType } from "../matrix/types.js";
import type { Findings } from "../suggest/findings.js";
import { bundledListing } from "../upstream/bundled.js";
import { describeSource } from "../upstream/listing.js";
import { reachedScope } from "../upstream/scope.js";
import type { ProviderMatch } from "./match/one.js";

/** What `suggest` and `explain` may draw on: the list that was read, and what the provider ships beyond it. */
export async function findingsOf(matched: ProviderMatch): Promise<Findings> {
  const { declared, listing, rows, resolutions, omitted, beyondScope } = matched;
  const { provider } = declared;
  const [listingOfBundle, toolAliases, keyless] = await Promise.all([
    bundledListing(provider),
    provider.tool?.aliases(),
    provider.keyless?.(),
  ]);
  const bundled = listingOfBundle?.types ?? [];
  return {
    rows,
    resolutions,
    source: describeSource(listing),
    // An alias also works if it leads to a child type that ARM leaves out, or to an API outside the scope.
    reachable: [...listing.types, ...beyondScope, ...(listing.source === "live" ? (omitted?.types ?? []) : [])],
    bundled,
    retired: [...retiredIn(provider, indexByKey([...listing.types, ...bundled])).values()],
    readForAliases: readForAliases(matched, bundled),
    toolAliases,
    keyless,
  };
}

function readForAliases(
  { declared, listing, ownServices }: ProviderMatch,
  bundled: readonly UpstreamType[],
): Set<string> {
  if (listing.file || !Array.isArray(listing.scope)) return new Set();
  const aliasFor = entryFinder(declared.manifests, "aliases");
  const aliases = Object.fromEntries(Object.entries(declared.aliases).filter(([name]) => !aliasFor(name)));
  const unaided = reachedScope(declared.provider, { ...declared, aliases }, bundled).reached;
  const isReadAnyway = (service: string): boolean =>
    unaided.has(service) || (declared.scope === "cloud" && ownServices?.has(service) === true);
  return new Set(
    [...reachedScope(declared.provider, declared, bundled).reached].filter((service) => !isReadAnyway(service)),
  );
}
