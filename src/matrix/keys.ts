import { mergedDetails } from "./details.js";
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

/** Of several spellings the lowest wins, with what all of them say, so the order of the answers does not matter. */
export function indexByKey(upstream: Iterable<UpstreamType>): KeyIndex {
  const index = new Map<string, UpstreamType>();
  for (const type of upstream) {
    const folded = foldKey(type.key);
    const held = index.get(folded);
    index.set(folded, held ? merged(held, type) : type);
  }
  return index;
}

function merged(a: UpstreamType, b: UpstreamType): UpstreamType {
  const { key, service } = a.key < b.key || (a.key === b.key && a.service < b.service) ? a : b;
  return { key, service, ...mergedDetails(a, b) };
}

export function distinct(types: Iterable<UpstreamType>): UpstreamType[] {
  return [...indexByKey(types).values()];
}
