import prettyMs from "pretty-ms";
import { DiscoError, firstLineOf } from "../errors.js";
import type { FetchOptions, Provider } from "../matrix/provider.js";
import { DAY_MS } from "../text/duration.js";
import { countOf } from "../text/phrases.js";
import { bundledListing } from "./bundled.js";
import { withDeadline } from "../net/deadline.js";
import { isFailure, UpstreamError } from "../net/errors.js";
import { fetchListing } from "./fetch.js";
import type { RemoteSource } from "./fetch.js";
import type { Listing } from "./listing.js";
import type { ListRequest } from "./request.js";
import { maskSecrets } from "../net/secrets.js";

// Short enough that a machine with no network shows the bundled data within two seconds.
const CONNECT_TIMEOUT_MS = 1_200;

/** Reads a provider's registry over the network, with the two fallbacks that `auto` allows. */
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

  const started = Date.now();
  try {
    const connectTimeout = mayFallBack && provider.bundled ? CONNECT_TIMEOUT_MS : undefined;
    const listing = await withDeadline(request.timeout, request.signal, (limits) =>
      liveOrPublic({ ...limits, connectTimeout }),
    );
    request.log?.(
      `${countOf(listing.types.length, "key")} from the ${source} source in ${prettyMs(Date.now() - started)}`,
    );
    return listing;
  } catch (error) {
    request.signal?.throwIfAborted();
    const bundled = mayFallBack && isFailure(error, "unreachable") ? await bundledListing(provider) : undefined;
    if (!bundled) throw unreadable(provider, source, error);
    const days = Math.max(0, Math.floor((Date.now() - Date.parse(bundled.changed ?? "")) / DAY_MS));
    request.notify(`no network (${firstLineOf(error)}); using the bundled data, ${countOf(days, "day")} old`);
    return bundled;
  }
}

function unreadable(provider: Provider, source: RemoteSource, error: unknown): DiscoError {
  const message = maskSecrets(`${provider.name}: cannot read the ${source} source: ${firstLineOf(error)}`);
  const hint = error instanceof DiscoError ? error.hint : "Run again with --verbose to see each request.";
  return new UpstreamError("final", message, { hint });
}
