import { entryFinder } from "../declared/declarations.js";
import type { UpstreamType } from "../matrix/types.js";
import type { Findings } from "../suggest/findings.js";
import { bundledListing } from "../upstream/bundled.js";
import { describeSource } from "../upstream/listing.js";
import { reachedScope } from "../upstream/scope.js";
import type { ProviderMatch } from "./match-one.js";

/** What `suggest` and `explain` may draw on: the list that was read, and what the provider ships beyond it. */
export async function findingsOf(matched: ProviderMatch): Promise<Findings> {
  const { declared, listing, rows, resolutions, omitted, beyondScope } = matched;
  const { provider } = declared;
  const [bundled, toolAliases, keyless] = await Promise.all([
    bundledListing(provider),
    provider.tool?.aliases(),
    provider.keyless?.(),
  ]);
  const real = bundled?.types ?? [];
  return {
    rows,
    resolutions,
    source: describeSource(listing),
    // An alias to a child type that ARM leaves out, or to an API outside the scope, still mends its row.
    reachable: [...listing.types, ...beyondScope, ...(listing.source === "live" ? (omitted?.types ?? []) : [])],
    real,
    readForAliases: readForAliases(matched, real),
    toolAliases,
    keyless,
  };
}

function readForAliases({ declared, listing, ownServices }: ProviderMatch, real: readonly UpstreamType[]): Set<string> {
  if (listing.file || !Array.isArray(listing.scope)) return new Set();
  const aliasFor = entryFinder(declared.manifests, "aliases");
  const aliases = Object.fromEntries(Object.entries(declared.aliases).filter(([name]) => !aliasFor(name)));
  const unaided = reachedScope(declared.provider, { ...declared, aliases }, real).reached;
  const isReadAnyway = (service: string): boolean =>
    unaided.has(service) || (declared.scope === "cloud" && ownServices?.has(service) === true);
  return new Set([...reachedScope(declared.provider, declared, real).reached].filter((own) => !isReadAnyway(own)));
}
