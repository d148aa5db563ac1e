import type { ListMemory } from "./request.js";
import type { ScopedListing } from "./scope.js";

interface Remembered {
  listing: ScopedListing;
  /** Such as that of a fallback, which holds for as long as the list is used. */
  notices: string[];
  /** Undefined for all of them. */
  services?: string[];
  until: number;
}

const LIFETIME_MS = 60 * 60 * 1000;
// The network may be back soon.
const FALLBACK_LIFETIME_MS = 60 * 1000;

/** For a process that lives on. Unlike the cache on disk, it also keeps a partly read list, and one read for drift. */
export function listMemory(): ListMemory {
  const lists = new Map<string, Remembered>();
  return async (provider, request, read) => {
    const { source, regions, profile, subscription, gate, scope } = request;
    const question = JSON.stringify([provider.name, source, regions, profile, subscription, gate, scope?.alsoOwn]);
    const services = scope && scope.services !== "all" ? [...scope.services, ...scope.guesses] : undefined;

    const held = lists.get(question);
    const isWideEnough = !held?.services || services?.every((service) => held.services?.includes(service));
    if (held && isWideEnough && Date.now() < held.until) {
      for (const notice of held.notices) request.notify(notice);
      return held.listing;
    }

    const notices: string[] = [];
    const notify = (notice: string): void => {
      notices.push(notice);
      request.notify(notice);
    };
    const listing = await read(provider, { ...request, notify });
    const until = Date.now() + (listing.source === "bundled" ? FALLBACK_LIFETIME_MS : LIFETIME_MS);
    lists.set(question, { listing, notices, services, until });
    return listing;
  };
}
