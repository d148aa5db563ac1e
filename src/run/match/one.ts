import type { AgainstList } from "../../against/list.js";
import { staleNotices } from "../../declared/stale.js";
import type { Declarations } from "../../declared/types.js";
import { aliasedKeys } from "../../matrix/build.js";
import { factLabel, withFacts, withKnownDetails } from "../../matrix/facts.js";
import { foldedKeys, foldKey } from "../../matrix/keys.js";
import { match } from "../../matrix/match.js";
import type { Match } from "../../matrix/match.js";
import type { Omitted } from "../../matrix/provider.js";
import type { FactName, Row, UpstreamType } from "../../matrix/types.js";
import { versionNotices } from "../../matrix/versions.js";
import { bundledListing } from "../../upstream/bundled.js";
import type { Listing } from "../../upstream/listing.js";
import type { ListRequest } from "../../upstream/request.js";
import type { ScopedListing } from "../../upstream/scope.js";
import { readListing } from "../../upstream/source.js";
import { rowsOfList } from "./against.js";
import { accountForUnread, unreadServices } from "./partly-read.js";
import type { Run } from "../prepare.js";
import { requestFor } from "./request.js";
import { countingOnly, ownServicesOf, scopeFor } from "./scope.js";

/** One provider's declared types, matched against its upstream list. */
export interface ProviderMatch extends Match {
  declared: Declarations;
  listing: Listing;
  omitted?: Omitted;
  /** Bundled types of the services that the scope left unread. */
  beyondScope: UpstreamType[];
  /** The cloud's own services, where its registry lists others too. */
  ownServices?: ReadonlySet<string>;
  /** Set if `rows` are those of a list, and not of the registry. */
  against?: { list: AgainstList; registryRows: Row[] };
}

export interface MatchOptions {
  gate: boolean;
  /** The run expects unmatched types, as `suggest` does, so one in a partly read service is no error. */
  expectsMisses?: boolean;
  /** The keys' facts will be shown, so the bundled ones fill in where the source gives none. */
  details?: boolean;
  /** The percentage will be judged or stored. An unread service would raise it, so any outage is an error. */
  needsPercentage?: boolean;
  /** Changes a request before it is made. */
  adjustRequest?: (request: ListRequest, declared: Declarations) => ListRequest;
}

export async function matchOne(
  run: Run,
  declared: Declarations,
  { gate, expectsMisses, details, needsPercentage, adjustRequest }: MatchOptions,
  startNext: () => void,
): Promise<ProviderMatch> {
  const { provider, only } = declared;
  const known = (provider.scoped && (await bundledListing(provider))?.types) || [];
  const scope = provider.scoped ? await scopeFor(declared, known, run.settings.services, needsPercentage) : undefined;
  const asked = requestFor(run, declared, scope, gate);
  const request = adjustRequest?.(asked, declared) ?? asked;
  const { notify } = request;
  const read = run.saved?.get(provider.name) ?? (await fetchObserved(run, declared, request, startNext));

  const needsFacts = details === true || only.length > 0;
  const bundledDetails = needsFacts ? await provider.knownDetails?.() : undefined;
  const detailed = (bare: UpstreamType[]): UpstreamType[] =>
    bundledDetails ? withKnownDetails(bare, bundledDetails) : bare;
  const types = detailed(read.types);
  for (const notice of unknownFactNotices(only, types)) notify(notice);

  const omitted = (await provider.omitted?.(read.source, types)) ?? lackedByBundle(declared, read);
  const matched = match(provider, declared, types, omitted);
  for (const notice of versionNotices(matched.rows, types)) notify(notice);
  const ownServices = await ownServicesOf(declared, read, known);
  const counted = declared.scope === "cloud" && ownServices && new Set([...ownServices, ...run.settings.services]);
  const inScope = counted ? countingOnly(counted, matched.rows, types) : matched.rows;
  const registryRows = needsFacts ? withFacts(inScope, types, only) : inScope;
  const list = run.against?.get(provider.name);
  const allRows = list ? await rowsOfList(list, declared, matched, types, needsFacts) : registryRows;
  const isVerdict = gate && !expectsMisses;
  const rows = accountForUnread(allRows, unreadServices(read, request, known), scope, { isVerdict, notify });
  for (const notice of staleNotices(declared, list ? [...registryRows, ...rows] : rows)) run.observer.notify(notice);

  const fetched = !read.file && Array.isArray(read.scope) ? new Set(read.scope) : undefined;
  const beyondScope = fetched ? detailed(known.filter(({ service }) => !fetched.has(service))) : [];
  // A snapshot must hold only what its source said, without the bundled facts that `only` needed.
  const listing = details ? { ...read, types } : read;
  return {
    ...matched,
    rows,
    declared,
    listing,
    omitted,
    beyondScope,
    ownServices,
    against: list && { list, registryRows },
  };
}

function unknownFactNotices(only: readonly FactName[], types: readonly UpstreamType[]): string[] {
  return only
    .filter((fact) => types.length > 0 && types.every(({ facts }) => facts?.[fact] === undefined))
    .map((fact) => `this source does not say which keys are ${factLabel(fact)}, so --only leaves none out for that`);
}

/** A few built-in aliases name real keys that the bundled data lacks. Offline, those must not look like drift. */
function lackedByBundle({ types, aliases }: Declarations, listing: Listing): Omitted | undefined {
  const keys = types.flatMap(({ discoType, note }) => (note ? aliasedKeys(aliases, discoType) : []));
  if (keys.length === 0 || listing.source !== "bundled" || listing.file) return undefined;
  const listed = foldedKeys(listing.types);
  return {
    types: keys.filter((key) => !listed.has(foldKey(key))).map((key) => ({ key, service: "" })),
    reason: "real, but the bundled data lacks its key",
  };
}

async function fetchObserved(
  { observer }: Run,
  { provider }: Declarations,
  request: ListRequest,
  startNext: () => void,
): Promise<ScopedListing> {
  if (request.source === "bundled") return readListing(provider, request);
  const onRequest = (): void => {
    startNext();
    observer.progress?.(provider.name, "request");
  };
  observer.progress?.(provider.name, "start");
  try {
    return await readListing(provider, { ...request, onRequest });
  } finally {
    observer.progress?.(provider.name, "end");
  }
}
