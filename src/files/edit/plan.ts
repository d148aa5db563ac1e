import { isRecord } from "../document.js";

/** A change to the map or list at a path, which need not exist yet. */
export type Edit = { at: readonly string[] } & (
  | { /** Entries for a map, or items for the end of a list. */ add: Record<string, unknown> | unknown[] }
  | { /** Tells which items of a list to take out. */ drop: (item: unknown) => boolean }
);

/** An edit, worked out against a document's value. */
export interface Plan {
  at: readonly string[];
  /** The whole value that the file is to have. */
  expected: unknown;
  /** The entries or items to add. Empty for an edit that drops. */
  added: object;
  /** Indexes in the list. */
  dropped: Set<number>;
}

function valueAt(value: unknown, path: readonly string[]): unknown {
  return path.reduce((outer, key) => (isRecord(outer) && Object.hasOwn(outer, key) ? outer[key] : undefined), value);
}

function replacedAt(value: unknown, [key, ...rest]: readonly string[], replacement: unknown): unknown {
  if (key === undefined) return replacement;
  return { ...(isRecord(value) && value), [key]: replacedAt(valueAt(value, [key]), rest, replacement) };
}

/** Undefined if the edit would change nothing. */
export function planOf(value: unknown, edit: Edit): Plan | undefined {
  const { at } = edit;
  const old = valueAt(value, at);
  const items: unknown[] = Array.isArray(old) ? old : [];
  if ("drop" in edit) {
    const dropped = new Set([...items.keys()].filter((index) => edit.drop(items[index])));
    const kept = items.filter((_, index) => !dropped.has(index));
    return dropped.size > 0 ? { at, expected: replacedAt(value, at, kept), added: [], dropped } : undefined;
  }
  // Another run may have added the same entries since this one read the file.
  const existing = new Set(items.map((item) => JSON.stringify(item)));
  const added = Array.isArray(edit.add)
    ? edit.add.filter((item) => !existing.has(JSON.stringify(item)))
    : Object.fromEntries(Object.entries(edit.add).filter(([key]) => valueAt(old, [key]) === undefined));
  if (Object.keys(added).length === 0) return undefined;
  const whole = Array.isArray(added) ? [...items, ...added] : { ...(isRecord(old) && old), ...added };
  return { at, expected: replacedAt(value, at, whole), added, dropped: new Set() };
}

/** What to insert if only the first `depth` keys of the path exist: the missing keys, nested around the new entries. */
export function addedAt({ at, expected, added }: Plan, depth: number): object {
  const key = at[depth];
  return key === undefined ? added : { [key]: valueAt(expected, at.slice(0, depth + 1)) };
}
