import type { ListMemory } from "./request.js";
import type { ScopedListing } from "./scope.js";

interface Remembered {
  listing: ScopedListing;
  /** Repeated each time that the list is used, such as "using the bundled data". */
  notices: string[];
  /** Undefined for all of them. */
  services?: string[];
  until: number;
}

const LIFETIME_MS = 60 * 60 * 1000;
// The network may be back soon.
const FALLBACK_LIFETIME_MS = 60 * 1000;

/** For a long-running process. Unlike the cache on disk, it also keeps partly read lists and those read for a gate. */
export function listMemory(): ListMemory {
  const lists = new Map<string, Remembered>();
  return async (provider, request, read) => {
    const { source, regions, profile, subscription, gate, scope } = request;
    const cacheKey = JSON.stringify([provider.name, source, regions, profile, subscription, gate, scope?.alsoOwn]);
    const services = scope && scope.services !== "all" ? [...scope.services, ...scope.guesses] : undefined;

    const remembered = lists.get(cacheKey);
    const isWideEnough = !remembered?.services || services?.every((service) => remembered.services?.includes(service));
    if (remembered && isWideEnough && Date.now() < remembered.until) {
      for (const notice of remembered.notices) request.notify(notice);
      return remembered.listing;
    }

    const notices: string[] = [];
    const notify = (notice: string): void => {
      notices.push(notice);
      request.notify(notice);
    };
    const listing = await read(provider, { ...request, notify });
    const until = Date.now() + (listing.source === "bundled" ? FALLBACK_LIFETIME_MS : LIFETIME_MS);
    lists.set(cacheKey, { listing, notices, services, until });
    return listing;
  };
}
