import { distinct, foldedKeys, foldKey } from "../matrix/keys.js";
import type { UpstreamType } from "../matrix/types.js";
import { sortedUnique } from "../text/order.js";

/** Every key that any region has, each with the regions that lack it. */
export function unionOfRegions(lists: readonly { region?: string; types: UpstreamType[] }[]): UpstreamType[] {
  const union = distinct(lists.flatMap(({ types }) => types));
  if (lists.length < 2) return union;
  const keysByRegion = lists.map(({ region = "", types }) => ({ region, keys: foldedKeys(types) }));
  return union.map((type) => {
    const lacking = keysByRegion.filter(({ keys }) => !keys.has(foldKey(type.key)));
    return lacking.length > 0 ? { ...type, missingIn: sortedUnique(lacking.map(({ region }) => region)) } : type;
  });
}
