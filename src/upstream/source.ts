import { DiscoError } from "../errors.js";
import type { Provider } from "../matrix/provider.js";
import { sortedUnique } from "../text/order.js";
import { bundledListing } from "./bundled.js";
import type { Listing } from "./listing.js";
import type { ListRequest, Scope } from "./request.js";

/** A provider's list, from the source that the request chooses. */
export async function readListing(provider: Provider, request: ListRequest): Promise<Listing> {
  // The network code loads only for a run that needs it.
  const listing =
    request.source === "bundled"
      ? await requireBundled(provider)
      : await (await import("./remote.js")).readRemote(provider, request);
  return request.scope ? narrowTo(request.scope, listing) : listing;
}

async function requireBundled(provider: Provider): Promise<Listing> {
  const listing = await bundledListing(provider);
  if (listing) return listing;
  const hint = "Read it with --source live, or leave it out with --provider.";
  throw new DiscoError(`the ${provider.name} provider has no bundled data`, hint);
}

function narrowTo({ services, guesses }: Scope, listing: Listing): Listing {
  if (services === "all") return { ...listing, scope: "all" };
  const present = new Set([...listing.types.map(({ service }) => service), ...listing.partlyRead.keys()]);
  const scope = new Set([...services, ...guesses.filter((guess) => present.has(guess))]);
  return { ...listing, scope: sortedUnique(scope), types: listing.types.filter(({ service }) => scope.has(service)) };
}
