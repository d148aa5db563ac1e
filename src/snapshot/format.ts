import { sortedRecord } from "../text/order.js";
import type { StoredList } from "../matrix/provider.js";

export const SNAPSHOT_FORMAT = "disco-snapshot";
export const SNAPSHOT_VERSION = 1;

/** Stored lists, by provider name. */
export type Snapshot = Map<string, StoredList>;

/** One key a line, sorted, so that a change to the cloud is a small diff. */
export function formatSnapshot(snapshot: Snapshot): string {
  const file = { format: SNAPSHOT_FORMAT, version: SNAPSHOT_VERSION, providers: sortedRecord(snapshot) };
  return `${JSON.stringify(file, null, 2)}\n`;
}

export function today(): string {
  return new Date().toISOString().slice(0, 10);
}
