import type { UpstreamType } from "./types.js";

/** Keys compare without regard to case: this is the form in which they do. */
export function foldKey(key: string): string {
  return key.toLowerCase();
}

export function foldedKeys(types: readonly { key: string }[]): Set<string> {
  return new Set(types.map(({ key }) => foldKey(key)));
}

/** The default key rule of `build`. */
export function algorithmicUpstreamKey(discoType: string): string {
  return discoType.toLowerCase();
}

/** By folded key. */
export type KeyIndex = ReadonlyMap<string, UpstreamType>;

/** Of several spellings the lowest wins, so the order of a registry's answers does not matter. */
export function indexByKey(upstream: Iterable<UpstreamType>): KeyIndex {
  const index = new Map<string, UpstreamType>();
  for (const type of upstream) {
    const folded = foldKey(type.key);
    const held = index.get(folded);
    if (!held || type.key < held.key || (type.key === held.key && type.service < held.service)) index.set(folded, type);
  }
  return index;
}

export function distinct(types: Iterable<UpstreamType>): UpstreamType[] {
  return [...indexByKey(types).values()];
}
