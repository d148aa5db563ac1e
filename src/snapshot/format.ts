import { sortedRecord } from "../text/order.js";
import type { StoredList } from "../matrix/stored-list.js";
import type { KeyDetails } from "../matrix/types.js";

export const SNAPSHOT_FORMAT = "disco-snapshot";
export const SNAPSHOT_VERSION = 2;

/** Stored lists, by provider name. */
export type Snapshot = Map<string, StoredList>;

/** A key as the file holds it: bare, unless more is known of it. */
export type StoredKey = string | ({ key: string } & KeyDetails);

// No key or name holds a NUL, so these pick out the entries whatever else the file says.
const MARKED_ENTRY = /"\\u0000(\d+)"/g;

/** One key a line, sorted, so that a change to the cloud is a small diff. */
export function formatSnapshot(snapshot: Snapshot): string {
  const lines: string[] = [];
  const marked = (entry: StoredKey): string => `\0${lines.push(JSON.stringify(entry)) - 1}`;
  const lists = [...snapshot].map(([name, { services, details, ...list }]) => {
    const byKey = new Map(Object.entries(details ?? {}));
    const entryOf = (key: string): StoredKey => (byKey.has(key) ? { key, ...byKey.get(key) } : key);
    const entries = Object.entries(services).map(
      ([service, keys]) => [service, keys.map(entryOf).map(marked)] as const,
    );
    return [name, { ...list, services: Object.fromEntries(entries) }] as const;
  });
  const file = { format: SNAPSHOT_FORMAT, version: SNAPSHOT_VERSION, providers: sortedRecord(lists) };
  return `${JSON.stringify(file, null, 2).replace(MARKED_ENTRY, (text, index) => lines[Number(index)] ?? text)}\n`;
}
