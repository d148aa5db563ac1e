import { staleNotices } from "../declared/stale.js";
import type { Declarations } from "../declared/types.js";
import { DiscoError } from "../errors.js";
import { aliasedKeys } from "../matrix/build.js";
import { factLabel, withFacts, withKnownDetails } from "../matrix/facts.js";
import { foldedKeys, foldKey } from "../matrix/keys.js";
import { match } from "../matrix/match.js";
import type { Match } from "../matrix/match.js";
import type { UpstreamType } from "../matrix/types.js";
import type { Omitted, Provider } from "../matrix/provider.js";
import { bundledListing } from "../upstream/bundled.js";
import type { Listing } from "../upstream/listing.js";
import type { ListRequest } from "../upstream/request.js";
import { reachOf } from "../upstream/scope.js";
import { readListing } from "../upstream/source.js";
import { accountForUnread, unreadServices } from "./partly-read.js";
import type { Run } from "./prepare.js";
import { requestFor } from "./request.js";
import { startInTurn } from "./turns.js";

/** One provider's declared types, matched against its upstream list. */
export interface ProviderMatch extends Match {
  declared: Declarations;
  listing: Listing;
  omitted?: Omitted;
  /** Bundled types of the services that the scope left unread. */
  beyondScope: UpstreamType[];
}

export interface MatchOptions {
  gate: boolean;
  /** Unmatched types are the run's subject and no verdict, so one in a partly read service does not end it. */
  expectsMisses?: boolean;
  /** The keys' facts will be shown, so those that the source lacks are looked up. `only` does that anyway. */
  details?: boolean;
  /** Changes a request before it is made. */
  pin?: (request: ListRequest, declared: Declarations) => ListRequest;
}

/** Reads the providers side by side. If any fails, the error tells of all that did. */
export async function matchAll(run: Run, options: MatchOptions): Promise<ProviderMatch[]> {
  const results = await Promise.allSettled(
    startInTurn(run.declarations, (declared, passTurn) => matchOne(run, declared, options, passTurn)),
  );
  const failures = results.flatMap((result): unknown[] => (result.status === "rejected" ? [result.reason] : []));
  if (failures.length === 0) return results.flatMap((result) => (result.status === "fulfilled" ? result.value : []));
  if (!failures.every((failure) => failure instanceof DiscoError))
    throw failures.find((failure) => !(failure instanceof DiscoError));

  const lines = (texts: string[]): string => [...new Set(texts)].join("\n");
  throw new DiscoError(lines(failures.map(({ message }) => message)), lines(failures.map(({ hint }) => hint)));
}

async function matchOne(
  run: Run,
  declared: Declarations,
  options: MatchOptions,
  passTurn: () => void,
): Promise<ProviderMatch> {
  const { gate, expectsMisses, pin } = options;
  const { provider } = declared;
  const known = (provider.scoped && (await bundledListing(provider))?.types) || [];
  const reach = provider.scoped ? reachOf(provider, declared, known) : undefined;
  const asked = requestFor(run, declared, reach, gate);
  const request = pin?.(asked, declared) ?? asked;

  const read = run.saved?.get(provider.name) ?? (await fetchObserved(run, declared, request, passTurn));
  const hasDetails = options.details === true || declared.only.length > 0;
  const detailed = await detailer(provider, hasDetails);
  const listing = { ...read, types: detailed(read.types) };
  const omitted = (await provider.omitted?.(listing.source, listing.types)) ?? lackedByBundle(declared, listing);
  const outcome = match(provider, declared, listing.types, omitted);
  const matched = hasDetails ? withFacts(outcome.rows, listing.types, declared.only) : outcome.rows;
  for (const fact of declared.only.filter((own) => listing.types.every(({ facts }) => facts?.[own] === undefined))) {
    request.notify(`this source does not say which keys are ${factLabel(fact)}, so --only leaves none out for that`);
  }
  const rows = accountForUnread(matched, unreadServices(listing, request, known), reach, {
    isVerdict: gate && !expectsMisses,
    notify: request.notify,
  });
  for (const notice of staleNotices(declared, rows)) run.observer.notify(notice);

  const scope = !listing.file && Array.isArray(listing.scope) ? new Set(listing.scope) : undefined;
  const beyondScope = scope ? detailed(known.filter(({ service }) => !scope.has(service))) : [];
  return { ...outcome, rows, declared, listing, omitted, beyondScope };
}

async function detailer(provider: Provider, isWanted: boolean): Promise<(types: UpstreamType[]) => UpstreamType[]> {
  const known = isWanted ? await provider.knownDetails?.() : undefined;
  return (types) => (known ? withKnownDetails(types, known) : types);
}

/** A test holds the built-in aliases to the bundled data, so the few keys that it lacks are gaps of its own. */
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
  passTurn: () => void,
): Promise<Listing> {
  if (request.source === "bundled") return readListing(provider, request);
  const onRequest = (): void => {
    passTurn();
    observer.progress?.(provider.name, "request");
  };
  observer.progress?.(provider.name, "start");
  try {
    return await readListing(provider, { ...request, onRequest });
  } finally {
    observer.progress?.(provider.name, "end");
  }
}
