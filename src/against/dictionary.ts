import { aliasedKeys } from "../matrix/build.js";
import { mergedDetails } from "../matrix/details.js";
import { foldKey, indexByKey } from "../matrix/keys.js";
import { match } from "../matrix/match.js";
import type { Provider } from "../matrix/provider.js";
import { cloudStripper } from "../matrix/resolve.js";
import { Bucket, UNKNOWN_SERVICE } from "../matrix/types.js";
import type { KeyDetails, UpstreamType } from "../matrix/types.js";
import { groupBy, sortedUnique } from "../text/order.js";
import { splitWords } from "../text/words.js";
import type { AgainstList } from "./list.js";

/** A type of the list. Its `key` is the list's name for it. */
export interface ListType extends UpstreamType {
  /** Several where types share a name, as RDS, DocumentDB and Neptune share `rds:db`. */
  registryKeys: string[];
  resources?: number;
}

/** Looks each of a list's names up in the registry, and gives it the facts of its keys. */
export function listTypesOf(provider: Provider, list: AgainstList, registry: readonly UpstreamType[]): ListType[] {
  const { declared, naming, resources } = list;
  const known = indexByKey(registry);
  const covered = match(provider, declared, registry).rows.filter(({ bucket }) => bucket === Bucket.Covered);
  const rowsByName = groupBy(covered, ({ discoType }) => discoType);
  const stripCloud = cloudStripper(provider);

  const types = new Map<string, ListType>();
  for (const { discoType: name, partOf } of declared.types) {
    if (types.has(foldKey(name))) continue;
    const matched = partOf ? [partOf] : (rowsByName.get(name) ?? []).map(({ upstreamKey = "" }) => upstreamKey);
    const keys = [...aliasedKeys(declared.aliases, name), ...(naming.keysOf?.(name) ?? matched)];
    const found = keys.flatMap((key) => known.get(foldKey(key)) ?? []);
    const { facts, missingIn } = found.reduce<KeyDetails>(mergedDetails, found[0] ?? {});
    const services = [provider.serviceOf?.(name), naming.serviceOf?.(name), found[0]?.service];
    types.set(foldKey(name), {
      key: name,
      service: services.find(Boolean) ?? splitWords(stripCloud(name))[0] ?? UNKNOWN_SERVICE,
      registryKeys: sortedUnique(keys.map((key) => known.get(foldKey(key))?.key ?? key)),
      resources: resources && (resources.get(foldKey(name)) ?? 0),
      facts,
      missingIn,
    });
  }
  return [...types.values()];
}
