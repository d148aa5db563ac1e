import type { Declarations } from "../../declared/types.js";
import { coverageOf } from "../../drift/broken.js";
import type { CoveredKey } from "../../drift/broken.js";
import { DiscoError } from "../../errors.js";
import type { CoverageDiff } from "../../matrix/diff.js";
import type { Provider } from "../../matrix/provider.js";
import { unexpectedMisses } from "../../matrix/summary.js";
import type { Row, UpstreamType } from "../../matrix/types.js";
import { bundledListing } from "../../upstream/bundled.js";
import type { ListMemory, ListRequest } from "../../upstream/request.js";
import type { Scope, ScopedListing } from "../../upstream/scope.js";
import { matchAll } from "../match/all.js";
import type { ProviderMatch } from "../match/one.js";
import { accountForUnread, unreadServices } from "../match/partly-read.js";
import type { Run } from "../prepare.js";
import { scopeFor } from "../match/scope.js";

export interface BothSides {
  before: ProviderMatch[];
  after: ProviderMatch[];
  /** Throws if an API that was only partly read may have caused a new miss, or hidden a loss. */
  refuseDoubtful: (atBase: ProviderMatch, diff: CoverageDiff) => Promise<void>;
}

// Matching never fails on a partly read API: `refuseDoubtful` decides later, once it is known which names changed.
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
  function fromSameSource(request: ListRequest, { provider }: Declarations): ListRequest {
    const first = requests.get(provider) ?? request;
    requests.set(provider, { ...first, scope: joinScopes(first.scope, request.scope) });
    return { ...request, source: first.source, regions: first.regions };
  }
  const options = { ...AS_GATE, adjustRequest: fromSameSource };

  return {
    after: await matchAll({ ...run, settings, declarations: after }, options),
    before: await matchAll(
      { ...run, settings, declarations: before, observer: { ...run.observer, notify: silent } },
      options,
    ),
    async refuseDoubtful({ declared, listing }, diff) {
      const request = requests.get(declared.provider);
      const known = await knownTypes(declared.provider);
      const unread = request && unreadServices(listing, request, known);
      if (!unread?.size) return;
      const rows = [...diff.missing, ...perhapsLost(diff, coverageOf(declared, known))];
      accountForUnread(rows, unread, request?.scope, { isVerdict: true, notify: silent });
    },
  };
}

/** The rows of removed names that had no key in this reading, though the bundled data has one for them. */
function perhapsLost({ before, after }: CoverageDiff, inBundledData: readonly CoveredKey[]): Row[] {
  const remaining = new Set(after.rows.map(({ discoType }) => discoType));
  const removed = new Set(inBundledData.map(({ discoType }) => discoType).filter((name) => !remaining.has(name)));
  return unexpectedMisses(before).filter(({ discoType = "" }) => removed.has(discoType));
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
    const baseScope = base && request.scope && (await scopeFor(base, await knownTypes(provider), [], true));
    const listing = await read(provider, { ...request, scope: joinScopes(request.scope, baseScope) });
    listings.set(provider, listing);
    return listing;
  };
}

function joinScopes(a: Scope | undefined, b: Scope | undefined): Scope | undefined {
  if (!a || !b) return a;
  return {
    servicesOf: new Map([...a.servicesOf, ...b.servicesOf]),
    reached: new Set([...a.reached, ...b.reached]),
    services: a.services === "all" || b.services === "all" ? "all" : [...new Set([...a.services, ...b.services])],
    guesses: [...new Set([...a.guesses, ...b.guesses])],
    alsoOwn: a.alsoOwn ?? b.alsoOwn,
    needsAll: a.needsAll ?? b.needsAll,
  };
}
