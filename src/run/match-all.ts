import { staleNotices } from "../declared/stale.js";
import type { Declarations } from "../declared/types.js";
import { DiscoError } from "../errors.js";
import { match } from "../matrix/match.js";
import type { Match } from "../matrix/match.js";
import type { UpstreamType } from "../matrix/types.js";
import type { Omitted } from "../matrix/provider.js";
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

  const listing = run.saved?.get(provider.name) ?? (await fetchObserved(run, declared, request, passTurn));
  const omitted = await provider.omitted?.(listing.source, listing.types);
  const outcome = match(provider, declared, listing.types, omitted);
  const rows = accountForUnread(outcome.rows, unreadServices(listing, request, known), reach, {
    isVerdict: gate && !expectsMisses,
    notify: request.notify,
  });
  for (const notice of staleNotices(declared, rows)) run.observer.notify(notice);

  const scope = !listing.file && Array.isArray(listing.scope) ? new Set(listing.scope) : undefined;
  const beyondScope = scope ? known.filter(({ service }) => !scope.has(service)) : [];
  return { ...outcome, rows, declared, listing, omitted, beyondScope };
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
