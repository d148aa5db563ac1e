import prettyMs from "pretty-ms";
import type { FetchOptions, Location, PartRevision, Provider, UnreadPart } from "../matrix/provider.js";
import { groupBy, sortedUnique } from "../text/order.js";
import { checked } from "../net/response.js";
import { downloader } from "../net/download.js";
import { readCache, writeCache } from "./cache.js";
import type { FetchedList } from "./cache.js";
import { emptyRegistry } from "../net/errors.js";
import { revisionsByService } from "./listing.js";
import { unionOfRegions } from "./regions.js";
import type { ListRequest } from "./request.js";
import type { ScopedListing } from "./scope.js";

export type RemoteSource = "live" | "public";

/** Reads one source, from the cache where that is allowed. */
export async function fetchListing(
  provider: Provider,
  source: RemoteSource,
  request: ListRequest,
  limits: FetchOptions,
): Promise<ScopedListing> {
  const { scope } = request;
  const services = !scope || scope.services === "all" ? undefined : sortedUnique([...scope.services, ...scope.guesses]);
  const alsoOwn = services && scope?.alsoOwn;
  const location = await provider.locate?.(source, request);
  const { origin, regions, cloud, subscription }: Partial<Location> = location ?? { regions: request.regions };
  const listingOf = (fetched: FetchedList, unread: UnreadPart[]): ScopedListing => ({
    ...{ source, origin: origin ?? `the ${provider.name} provider`, cloud, regions },
    subscription: fetched.subscription ?? subscription,
    types: fetched.types,
    revisions: fetched.revisions,
    ownServices: fetched.ownServices,
    partlyRead: partsByService(unread),
  });

  const cacheKey = location && [provider.name, source, location, services, alsoOwn];
  const hit = cacheKey && !request.gate && !request.refresh ? await readCache(cacheKey) : undefined;
  if (hit) {
    request.notify(`answered from the cache, ${prettyMs(hit.age, { compact: true })} old; --refresh fetches again`);
    return listingOf(hit.fetched, []);
  }

  const { fetched, unread } = await fetchRegions(provider, source, request, regions, { ...limits, services, alsoOwn });
  if (cacheKey && unread.length === 0) await writeCache(cacheKey, fetched);
  return listingOf(fetched, unread);
}

async function fetchRegions(
  provider: Provider,
  source: RemoteSource,
  request: ListRequest,
  regions: string[] | undefined,
  shared: FetchOptions,
): Promise<{ fetched: FetchedList; unread: UnreadPart[] }> {
  const unread: UnreadPart[] = [];
  const revisions: PartRevision[] = [];
  let subscription: string | undefined;
  let ownServices: string[] | undefined;
  const options: FetchOptions = {
    ...shared,
    profile: request.profile,
    subscription: request.subscription,
    log: request.log,
    onRequest: request.onRequest,
    onSubscription: (id) => (subscription = id),
    onOwnServices: (services) => (ownServices = sortedUnique(services)),
    onRevision: (read) => revisions.push(read),
    onUnread(part) {
      const { scope } = request;
      const isNeeded = !scope || scope.needsAll || scope.reached.has(part.service);
      if (isNeeded && !part.withheld) throw part.error;
      unread.push(part);
    },
  };

  const lists = await Promise.all(
    (regions ?? [undefined]).map(async (region) => {
      // A plugin cannot import our HTTP client, so it is handed `download`.
      const regionOptions = { ...options, region, download: downloader({ ...options, region }) };
      const received = await (source === "public" && provider.fetchPublic
        ? provider.fetchPublic(regionOptions)
        : provider.fetch(regionOptions));
      // A plugin may return anything.
      const types = checked(received, (await import("./schemas.js")).typesSchema, "a list of { key, service }");
      // A few chosen services may have no types, but a whole registry is never empty.
      if (types.length === 0 && !shared.services) throw emptyRegistry();
      return { region, types };
    }),
  );
  const types = unionOfRegions(lists);
  return { fetched: { types, ownServices, subscription, revisions: revisionsByService(revisions) }, unread };
}

function partsByService(unread: readonly UnreadPart[]): Map<string, string[]> {
  const groups = [...groupBy(unread, ({ service }) => service)];
  return new Map(groups.map(([service, parts]) => [service, sortedUnique(parts.map(({ part }) => part))]));
}
