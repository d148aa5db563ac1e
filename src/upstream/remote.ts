import prettyMs from "pretty-ms";
import { DiscoError, firstLineOf } from "../errors.js";
import type { FetchOptions, Location, Provider } from "../matrix/provider.js";
import { DAY_MS } from "../text/duration.js";
import { countOf } from "../text/phrases.js";
import { withDeadline } from "../net/deadline.js";
import type { Limits } from "../net/deadline.js";
import { isFailure, UpstreamError } from "../net/errors.js";
import { hasConnected, offlineCheck } from "../net/connectivity.js";
import type { RetryOptions } from "../net/retry.js";
import { maskSecrets } from "../net/secrets.js";
import { bundledListing } from "./bundled.js";
import { fetchListing } from "./fetch.js";
import type { RemoteSource } from "./fetch.js";
import type { Listing } from "./listing.js";
import type { ListRequest } from "./request.js";

// Long enough for a lost packet to be sent again three times. A machine with no route at all says so at once.
const CONNECT_TIMEOUT_MS = 10_000;

/** Reads a provider's registry over the network. `auto` may fall back to the public source, or to the bundled data. */
export async function readRemote(provider: Provider, request: ListRequest): Promise<Listing> {
  const isAuto = request.source === "auto";
  const credentials = isAuto && provider.fetchPublic ? await provider.credentials?.(request) : undefined;
  const mayFallBack = isAuto && !request.gate;
  let source: RemoteSource = request.source === "public" || credentials === "none" ? "public" : "live";

  async function liveOrPublic(limits: FetchOptions): Promise<Listing> {
    try {
      return await fetchListing(provider, source, request, limits);
    } catch (error) {
      if (!mayFallBack || credentials !== "configured" || !isFailure(error, "credentials")) throw error;
      request.notify(`the credentials on this machine did not work (${error.message}); reading the public source`);
      source = "public";
      return fetchListing(provider, source, request, limits);
    }
  }

  let location: Location | undefined;
  // A mistyped region has no host, which would look like having no network.
  const mayUseBundled = (): boolean =>
    mayFallBack && provider.bundled !== undefined && !location?.unknownRegions?.length;

  const started = Date.now();
  try {
    const listing = await withDeadline(request.timeout, request.signal, async (limits) => {
      location = await provider.locate?.(source, request);
      const regions = new Set(location ? location.regions : request.regions);
      return liveOrPublic(mayUseBundled() ? watchingForOffline(limits, regions.size || 1, request) : limits);
    });
    request.log?.(
      `${countOf(listing.types.length, "key")} from the ${source} source in ${prettyMs(Date.now() - started)}`,
    );
    return listing;
  } catch (error) {
    request.signal?.throwIfAborted();
    const isOffline = isFailure(error, "unreachable") && !hasConnected();
    const bundled = isOffline && mayUseBundled() ? await bundledListing(provider) : undefined;
    if (!bundled) throw unreadable(provider, source, error, location?.unknownRegions);
    const days = Math.max(0, Math.floor((Date.now() - Date.parse(bundled.changed ?? "")) / DAY_MS));
    request.notify(`no network (${firstLineOf(error)}); using the bundled data, ${countOf(days, "day")} old`);
    return bundled;
  }
}

function watchingForOffline(limits: Limits, regionCount: number, { onRequest }: ListRequest): RetryOptions {
  const check = offlineCheck(regionCount, limits.signal);
  return {
    ...limits,
    connectTimeout: CONNECT_TIMEOUT_MS,
    isOffline(region) {
      // The next provider starts only once this one has sent a request, or has failed to.
      onRequest?.();
      return check(region);
    },
  };
}

function unreadable(
  provider: Provider,
  source: RemoteSource,
  error: unknown,
  unknownRegions: string[] = [],
): DiscoError {
  const regionNotes = unknownRegions.map((region) => `; ${region} is not a region that disco knows`).join("");
  const message = maskSecrets(
    `${provider.name}: cannot read the ${source} source: ${firstLineOf(error)}${regionNotes}`,
  );
  const hint = error instanceof DiscoError ? error.hint : "Run again with --verbose to see each request.";
  return new UpstreamError("final", message, { hint: regionNotes ? `Check the region's spelling. ${hint}` : hint });
}
