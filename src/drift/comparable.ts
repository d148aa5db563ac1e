import type { Source } from "../matrix/types.js";
import type { Provider } from "../matrix/provider.js";
import type { Listing } from "../upstream/listing.js";

/** For a provider with one registry, live and public are two names for it. */
export function isSameRegistry(provider: Provider, a: Source, b: Source): boolean {
  const isRemote = (source: Source): boolean => source === "live" || source === "public";
  return a === b || (!provider.fetchPublic && isRemote(a) && isRemote(b));
}

/** Undefined if both lists come from the same registry, regions and scope, so that their differences are drift. */
export function whyNotComparable(provider: Provider, before: Listing, now: Listing): string | undefined {
  const contrast = (what: string, was = "none", is = "none"): string | undefined =>
    was === is ? undefined : `the baseline's ${what} is ${was}, and today's is ${is}`;
  const { scope } = now;
  const isNarrower =
    Array.isArray(scope) && (!Array.isArray(before.scope) || before.scope.some((service) => !scope.includes(service)));
  return (
    (isSameRegistry(provider, before.source, now.source) ? undefined : contrast("source", before.source, now.source)) ??
    contrast("region", before.regions?.toSorted().join(), now.regions?.toSorted().join()) ??
    contrast("cloud", before.cloud ?? "the public one", now.cloud ?? "the public one") ??
    contrast("subscription", before.subscription?.toLowerCase(), now.subscription?.toLowerCase()) ??
    (isNarrower ? "today's list has a narrower scope than the baseline" : undefined)
  );
}
