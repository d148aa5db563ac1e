import { distinct } from "../matrix/keys.js";
import type { Source, UpstreamType } from "../matrix/types.js";
import type { PartRevision, Provider } from "../matrix/provider.js";
import type { StoredList } from "../matrix/stored-list.js";
import { compareText, groupBy, sortedRecord } from "../text/order.js";

/** A list of upstream types, and all that is known of where it came from. */
export interface Listing extends Omit<StoredList, "services" | "details" | "changed" | "partlyRead"> {
  /** No two with the same key. */
  types: UpstreamType[];
  /** Known for a stored list only. */
  changed?: string;
  /** The unread parts, by service. */
  partlyRead: Map<string, string[]>;
  /** The `--upstream` file that held it. `source` then says where that file's list came from. */
  file?: string;
}

export function toStored(listing: Listing, changed: string): StoredList {
  const { source, origin, cloud, regions, subscription, scope, partlyRead, revisions, gone, types } = listing;
  const services = [...groupBy(types, ({ service }) => service)];
  const details = types.flatMap(({ key, facts, parts, paths, missingIn, otherNames }) =>
    (facts ?? parts ?? paths ?? missingIn ?? otherNames)
      ? [[key, { facts, parts, paths, missingIn, otherNames }] as const]
      : [],
  );
  return {
    ...{ source, origin, changed, cloud, regions, subscription, scope },
    partlyRead: partlyRead.size > 0 ? sortedRecord(partlyRead) : undefined,
    revisions,
    gone: gone?.length ? gone.toSorted((a, b) => compareText(a.key, b.key)) : undefined,
    services: sortedRecord(services.map(([service, inService]) => [service, inService.map(({ key }) => key).sort()])),
    details: details.length > 0 ? Object.fromEntries(details) : undefined,
  };
}

export function fromStored(stored: StoredList, provider: Provider | undefined): Listing {
  const { services, details, partlyRead, ...rest } = stored;
  const detailsOf = new Map(Object.entries(details ?? {}));
  // The key decides, so that one pasted under the wrong heading still has its own service.
  const types = Object.entries(services).flatMap(([heading, keys]) =>
    keys.map((key) => ({ key, service: provider?.serviceOf?.(key) || heading, ...detailsOf.get(key) })),
  );
  return { ...rest, types: distinct(types), partlyRead: new Map(Object.entries(partlyRead ?? {})) };
}

export function revisionsByService(read: readonly PartRevision[]): Listing["revisions"] {
  const byPart = (revisions: PartRevision[]): Record<string, string> =>
    sortedRecord(revisions.map(({ part, revision }) => [part, revision]));
  const groups = [...groupBy(read, ({ service }) => service)];
  return read.length > 0 ? sortedRecord(groups.map(([service, revisions]) => [service, byPart(revisions)])) : undefined;
}

/** "CloudFormation ListTypes, us-east-1". The same list gives the same words, so reports can be compared. */
export function describeOrigin({ origin, cloud, regions, subscription, changed, file }: Listing): string {
  const place = [cloud, regions?.join(" + "), subscription && "one subscription"];
  const parts = [file, origin, ...place, changed && `as of ${changed}`];
  return parts.filter(Boolean).join(", ");
}

export function sourceOf({ file, source }: Listing): Source {
  return file === undefined ? source : "file";
}

export function describeSource(listing: Listing): string {
  return `${sourceOf(listing)} (${describeOrigin(listing)})`;
}
