import { DiscoError } from "../errors.js";
import type { Provider } from "../matrix/provider.js";
import { bundledListing } from "./bundled.js";
import type { Listing } from "./listing.js";
import type { ListRequest } from "./request.js";
import { narrowTo } from "./scope.js";
import type { ScopedListing } from "./scope.js";

/** A provider's list, from the source that the request chooses. */
export async function readListing(provider: Provider, request: ListRequest): Promise<ScopedListing> {
  const listing = await (request.source === "bundled"
    ? requireBundled(provider)
    : (request.memory?.(provider, request, readRemote) ?? readRemote(provider, request)));
  return request.scope ? narrowTo(request.scope, listing) : listing;
}

/** The network code loads only for a run that needs it. */
async function readRemote(provider: Provider, request: ListRequest): Promise<Listing> {
  return (await import("./remote.js")).readRemote(provider, request);
}

async function requireBundled(provider: Provider): Promise<Listing> {
  const listing = await bundledListing(provider);
  if (listing) return listing;
  const hint = "Read it with --source live, or leave it out with --provider.";
  throw new DiscoError(`the ${provider.name} provider has no bundled data`, hint);
}
