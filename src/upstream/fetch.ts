import prettyMs from "pretty-ms";
import type { FetchOptions, Location, PartRevision, Provider, UnreadPart } from "../matrix/provider.js";
import { groupBy, sortedUnique } from "../text/order.js";
import { checked } from "../net/answer.js";
import { withKit } from "../net/download.js";
import { readCache, writeCache } from "./cache.js";
import type { CachedAnswer } from "./cache.js";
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
  const listingOf = (answer: CachedAnswer, unread: UnreadPart[]): ScopedListing => ({
    ...{ source, origin: origin ?? `the ${provider.name} provider`, cloud, regions },
    subscription: answer.subscription ?? subscription,
    types: answer.types,
    revisions: answer.revisions,
    ownServices: answer.ownServices,
    partlyRead: partsByService(unread),
  });

  const question = location && [provider.name, source, location, services, alsoOwn];
  const hit = question && !request.gate && !request.refresh ? await readCache(question) : undefined;
  if (hit) {
    request.notify(`answered from the cache, ${prettyMs(hit.age, { compact: true })} old; --refresh fetches again`);
    return listingOf(hit.answer, []);
  }

  const { answer, unread } = await fetchRegions(provider, source, request, regions, { ...limits, services, alsoOwn });
  if (question && unread.length === 0) await writeCache(question, answer);
  return listingOf(answer, unread);
}

async function fetchRegions(
  provider: Provider,
  source: RemoteSource,
  request: ListRequest,
  regions: string[] | undefined,
  terms: FetchOptions,
): Promise<{ answer: CachedAnswer; unread: UnreadPart[] }> {
  const unread: UnreadPart[] = [];
  const revisions: PartRevision[] = [];
  let subscription: string | undefined;
  let ownServices: string[] | undefined;
  const options: FetchOptions = {
    ...terms,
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
      const kit = withKit({ ...options, region });
      const fetched = await (source === "public" && provider.fetchPublic
        ? provider.fetchPublic(kit)
        : provider.fetch(kit));
      // A plugin's answer is data from outside too.
      const types = checked(fetched, (await import("./schemas.js")).typesSchema, "a list of { key, service }");
      // A narrow scope may rightly hold nothing. A whole registry never does.
      if (types.length === 0 && !terms.services) throw emptyRegistry();
      return { region, types };
    }),
  );
  const types = unionOfRegions(lists);
  return { answer: { types, ownServices, subscription, revisions: revisionsByService(revisions) }, unread };
}

function partsByService(unread: readonly UnreadPart[]): Map<string, string[]> {
  const groups = [...groupBy(unread, ({ service }) => service)];
  return new Map(groups.map(([service, parts]) => [service, sortedUnique(parts.map(({ part }) => part))]));
}
