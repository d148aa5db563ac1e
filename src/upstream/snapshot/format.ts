import { compareText, groupBy } from "../../text/order.js";
import type { StoredList } from "../../provider.js";
import type { Listing } from "../listing.js";

export const SNAPSHOT_FORMAT = "disco-snapshot";
export const SNAPSHOT_VERSION = 1;

/** Stored lists, by provider name. */
export type Snapshot = Map<string, StoredList>;

function sortedRecord<Value>(entries: Iterable<readonly [string, Value]>): Record<string, Value> {
  return Object.fromEntries([...entries].sort(([a], [b]) => compareText(a, b)));
}

export function toStored(listing: Listing, changed: string): StoredList {
  const { source, origin, cloud, regions, subscription, scope, partlyRead, gone, types } = listing;
  const services = [...groupBy(types, ({ service }) => service)];
  return {
    ...{ source, origin, changed, cloud, regions, subscription, scope },
    partlyRead: partlyRead.size > 0 ? sortedRecord(partlyRead) : undefined,
    gone: gone?.length ? gone.toSorted((a, b) => compareText(a.key, b.key)) : undefined,
    services: sortedRecord(services.map(([service, own]) => [service, own.map(({ key }) => key).sort()])),
  };
}

/** One key a line, sorted, so that a change to the cloud is a small diff. */
export function formatSnapshot(snapshot: Snapshot): string {
  const file = { format: SNAPSHOT_FORMAT, version: SNAPSHOT_VERSION, providers: sortedRecord(snapshot) };
  return `${JSON.stringify(file, null, 2)}\n`;
}

export function today(): string {
  return new Date().toISOString().slice(0, 10);
}
