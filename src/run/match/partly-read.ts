import { DiscoError } from "../../errors.js";
import { Bucket } from "../../matrix/types.js";
import type { Row, UpstreamType } from "../../matrix/types.js";
import { abridge } from "../../text/phrases.js";
import type { Listing } from "../../upstream/listing.js";
import type { ListRequest } from "../../upstream/request.js";
import type { Scope } from "../../upstream/scope.js";

/** The services of which the list may lack keys, each with the API versions that were not read. */
export function unreadServices(
  listing: Listing,
  request: ListRequest,
  known: readonly UpstreamType[],
): Map<string, string[]> {
  const { scope, partlyRead, file } = listing;
  if (!file || !Array.isArray(scope)) return partlyRead;
  // A snapshot cannot speak for a real service that lay outside its scope.
  const outside = [...new Set(known.map(({ service }) => service))].filter(
    (service) => request.scope?.reached.has(service) && !scope.includes(service),
  );
  return new Map([
    ...partlyRead,
    ...outside.map((service): [string, string[]] => [service, ["outside the snapshot's scope"]]),
  ]);
}

/** Warns of partly read services. A type left unmatched in one may only lack its key for that reason, so a gate cannot judge it. */
export function accountForUnread(
  rows: Row[],
  unread: Map<string, string[]>,
  scope: Scope | undefined,
  { isVerdict, notify }: { isVerdict: boolean; notify: ListRequest["notify"] },
): Row[] {
  if (unread.size === 0) return rows;
  const described = [...unread].map(([service, versions]) => `${service} (${versions.join(", ")})`).sort();
  const warning = `partly read, so types may be lacking: ${described.join(", ")}`;

  const isInDoubt = ({ bucket, discoType = "", service }: Row): boolean =>
    bucket === Bucket.UpstreamMissing &&
    (scope?.servicesOf.get(discoType) ?? [service]).some((name) => unread.has(name));
  const inDoubt = rows.filter((row) => isInDoubt(row) && !row.pending);
  if (isVerdict && inDoubt[0]) {
    throw new DiscoError(
      `${inDoubt[0].provider}: cannot judge ${abridge(
        inDoubt.map(({ discoType = "" }) => discoType),
        5,
      )}; ${warning}`,
      "Try again later. If the type is never listed, give it an alias or declare it unlisted.",
    );
  }
  notify(`warning: ${warning}`);
  return rows.map((row) => (isInDoubt(row) ? { ...row, reason: "its API was only partly read" } : row));
}
