import type { Declarations } from "../../declared/types.js";
import { DiscoError } from "../../errors.js";
import type { Provider } from "../../matrix/provider.js";
import type { Row, UpstreamType } from "../../matrix/types.js";
import { bundledListing } from "../../upstream/bundled.js";
import type { ListMemory, ListRequest } from "../../upstream/request.js";
import type { Scope, ScopedListing } from "../../upstream/scope.js";
import { matchAll } from "../match-all.js";
import type { ProviderMatch } from "../match-one.js";
import { accountForUnread, unreadServices } from "../partly-read.js";
import type { Run } from "../prepare.js";
import { scopeFor } from "../scope.js";

export interface BothSides {
  before: ProviderMatch[];
  after: ProviderMatch[];
  /** Throws if one of these newly missing rows may only seem so, because its API could not be read in full. */
  refuseDoubtful: (match: ProviderMatch, missing: Row[]) => Promise<void>;
}

// An API that is only partly read must end the run only if a newly missing name is in it. `refuseDoubtful` checks that.
const AS_GATE = { gate: true, needsPercentage: true, expectsMisses: true };

const silent = (): undefined => undefined;

/** Matches the base and the working tree against one reading of each registry, from the working tree's source. */
export async function matchBothSides(run: Run, before: Declarations[], after: Declarations[]): Promise<BothSides> {
  const unsaved = before.find(({ provider }) => run.saved && !run.saved.has(provider.name));
  if (unsaved) {
    const cause = `--upstream has no list for ${unsaved.provider.name}, which the base declares`;
    throw new DiscoError(cause, "Choose with --provider, or leave out --upstream.");
  }

  const settings = { ...run.settings, memory: readingOnce(before) };
  const requests = new Map<Provider, ListRequest>();
  function asFirstAsked(request: ListRequest, { provider }: Declarations): ListRequest {
    const first = requests.get(provider) ?? request;
    requests.set(provider, first);
    return { ...request, source: first.source, regions: first.regions };
  }
  const options = { ...AS_GATE, pin: asFirstAsked };

  return {
    after: await matchAll({ ...run, settings, declarations: after }, options),
    before: await matchAll(
      { ...run, settings, declarations: before, observer: { ...run.observer, notify: silent } },
      options,
    ),
    async refuseDoubtful({ declared: { provider }, listing }, missing) {
      const request = requests.get(provider);
      if (!request || missing.length === 0) return;
      const unread = unreadServices(listing, request, await knownTypes(provider));
      accountForUnread(missing, unread, request.scope, { isVerdict: true, notify: silent });
    },
  };
}

async function knownTypes(provider: Provider): Promise<UpstreamType[]> {
  return (provider.scoped && (await bundledListing(provider))?.types) || [];
}

/** Reads each registry at the first request for it, with the services that the base will ask for as well. */
function readingOnce(before: readonly Declarations[]): ListMemory {
  const listings = new Map<Provider, ScopedListing>();
  return async (provider, request, read) => {
    const known = listings.get(provider);
    if (known) return known;
    const base = before.find((declared) => declared.provider === provider);
    const scope =
      base && request.scope
        ? joinScopes(request.scope, await scopeFor(base, await knownTypes(provider), [], true))
        : request.scope;
    const listing = await read(provider, { ...request, scope });
    listings.set(provider, listing);
    return listing;
  };
}

function joinScopes(a: Scope, b: Scope): Scope {
  return {
    servicesOf: new Map([...a.servicesOf, ...b.servicesOf]),
    reached: new Set([...a.reached, ...b.reached]),
    services: a.services === "all" || b.services === "all" ? "all" : [...new Set([...a.services, ...b.services])],
    guesses: [...new Set([...a.guesses, ...b.guesses])],
    alsoOwn: a.alsoOwn ?? b.alsoOwn,
    needsAll: a.needsAll ?? b.needsAll,
  };
}
