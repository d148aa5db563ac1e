import { declarationsFor } from "../declared/declarations.js";
import { placeNames } from "../declared/place.js";
import type { Declarations, DeclaredType, Manifest } from "../declared/types.js";
import { DiscoError } from "../errors.js";
import { fieldsOf } from "../inventory/fields.js";
import type { Inventory } from "../inventory/tally.js";
import { cloudOf } from "../lists/names.js";
import type { ListNaming } from "../matrix/against.js";
import { foldKey } from "../matrix/keys.js";
import type { Provider } from "../matrix/provider.js";
import { all } from "../matrix/registry.js";
import { groupBy } from "../text/order.js";
import { listOfNames } from "./source.js";

/** What stands in for one provider's registry. */
export interface AgainstList {
  /** The files and bundled lists that it was joined from, as a report names them. */
  sources: string[];
  /** Its types, in the form in which a project's are matched to their keys. */
  declared: Pick<Declarations, "types" | "aliases" | "ignore">;
  /** By folded name, how many resources are of each type. Only an inventory says. */
  resources?: Map<string, number>;
  naming: ListNaming;
}

/** One source's types of one provider. */
export interface ProviderList {
  provider: string;
  source: string;
  list: Manifest;
  inventory?: Inventory;
}

export function listsOfInventory(inventory: Inventory, source: string): ProviderList[] {
  return [...groupBy(inventory, ({ provider }) => provider)].map(([provider, counts]) => {
    const list = listOfNames(provider, counts.map(({ type }) => type).sort(), source);
    for (const { type, keys } of counts) {
      if (keys.size > 0) list.aliases.set(type, { keys: [...keys], where: () => source });
    }
    return { provider, source, list, inventory: counts };
  });
}

/** Splits lists by cloud. `fallback` takes the names whose form does not say. */
export async function splitByProvider(
  lists: readonly Manifest[],
  source: string,
  fallback: string | undefined,
): Promise<{ providerLists: ProviderList[]; unplaced: DeclaredType[] }> {
  const clouds = await Promise.all(all().map(async ({ name, against }) => ({ name, ...(await against?.load()) })));
  const isId = ({ discoType: id }: DeclaredType): boolean =>
    clouds.some(({ inventory }) => inventory?.resourceOf(fieldsOf({ id })));
  if (lists.some(({ types }) => types?.some(isId))) throw notAList(source, "it has resources' ids among its names");

  const withCloud = (type: DeclaredType): DeclaredType => ({
    ...type,
    cloud: type.cloud ?? clouds.find(({ naming }) => naming?.serviceOf?.(type.discoType))?.name,
  });
  // A manifest's rules are about its own project's coverage, and only its names and their keys count here.
  const placements = lists.map(({ provider, types = [], aliases }) =>
    placeNames({ provider, types: types.map(withCloud), aliases, ignore: [], isList: true }, fallback),
  );
  const providerLists = placements
    .flatMap(({ manifests }) => manifests)
    .flatMap((list) => (list.provider && list.types?.length ? { provider: list.provider, source, list } : []));
  return { providerLists, unplaced: placements.flatMap(({ unplaced }) => unplaced) };
}

/** It quotes no name, since the file may be an inventory in a form that disco does not know. */
export function notAList(source: string, cause: string): DiscoError {
  const hint =
    "If it lists types, check --provider. If it lists resources, save them as docs/against.md in disco-coverage shows.";
  return new DiscoError(`${source}: ${cause}`, hint);
}

export function hasCloud(lists: readonly Manifest[]): boolean {
  return lists.some(({ provider, types = [] }) => provider ?? types.some((type) => cloudOf(type.discoType)));
}

export async function joinLists(provider: Provider, providerLists: readonly ProviderList[]): Promise<AgainstList> {
  const lists = providerLists.map(({ list }) => list);
  const inventory = providerLists.flatMap((list) => list.inventory ?? []);
  return {
    sources: [...new Set(providerLists.map(({ source }) => source))],
    declared: await declarationsFor(provider, lists),
    resources: inventory.length > 0 ? countResources(inventory) : undefined,
    naming: (await provider.against?.load())?.naming ?? {},
  };
}

/** A resource that two files both hold counts once. */
function countResources(inventory: Inventory): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [type, inFiles] of groupBy(inventory, (counted) => foldKey(counted.type))) {
    const [first, ...others] = inFiles.map(({ ids }) => ids);
    const onlyInOthers = new Set(others.flatMap((ids) => [...ids]).filter((id) => !first?.has(id)));
    const withId = (first?.size ?? 0) + onlyInOthers.size;
    counts.set(type, withId + inFiles.reduce((sum, { withoutId }) => sum + withoutId, 0));
  }
  return counts;
}
