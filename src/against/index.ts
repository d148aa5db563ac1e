import { basename, dirname, isAbsolute, join } from "node:path";
import type { ReadContext } from "../declared/context.js";
import type { Declarations } from "../declared/types.js";
import { DiscoError } from "../errors.js";
import { displayName } from "../files/stdin.js";
import { foldKey } from "../matrix/keys.js";
import { groupBy } from "../text/order.js";
import { countOf, listOf } from "../text/phrases.js";
import { hasCloud, joinLists, notAList, listsOfInventory, splitByProvider } from "./list.js";
import type { AgainstList, ProviderList } from "./list.js";
import { bundledList, readSource } from "./source.js";

export { listTypesOf } from "./dictionary.js";
export { rowsAgainst } from "./rows.js";

/** Each provider's list. Those of the flag, if there are any, take the place of the manifests'. */
export async function readAgainst(
  flagged: readonly string[],
  declarations: readonly Declarations[],
  context: ReadContext,
): Promise<Map<string, AgainstList>> {
  const providerLists: ProviderList[] = [];
  for (const argument of flagged) providerLists.push(...(await listsIn(argument, ".", declarations, context)));
  if (flagged.length > 0) checkClouds(providerLists, declarations, context);
  else for (const declared of declarations) providerLists.push(...(await listsInManifest(declared, context)));

  const lists = new Map<string, AgainstList>();
  const byProvider = groupBy(providerLists, ({ provider }) => provider);
  for (const { provider } of declarations) {
    const ofProvider = byProvider.get(provider.name);
    if (ofProvider) lists.set(provider.name, await joinLists(provider, ofProvider));
  }
  return lists;
}

async function listsInManifest(declared: Declarations, context: ReadContext): Promise<ProviderList[]> {
  const { name } = declared.provider;
  const { against = [], location } = declared.manifests.findLast((manifest) => manifest.against) ?? {};
  const providerLists: ProviderList[] = [];
  for (const argument of new Set(against)) {
    const found = await listsIn(argument, dirname(location?.path ?? "."), [declared], { ...context, provider: name });
    if (!found.some(({ provider }) => provider === name))
      throw new DiscoError(`${argument} holds no types of ${name}`, "List it under the provider that it belongs to.");
    providerLists.push(...found.filter(({ provider }) => provider === name));
  }
  return providerLists;
}

async function listsIn(
  argument: string,
  folder: string,
  declarations: readonly Declarations[],
  context: ReadContext,
): Promise<ProviderList[]> {
  const path = isAbsolute(argument) || folder === "." ? argument : join(folder, argument);
  // A report is often published, and must not depend on where the checkout lies.
  const source = isAbsolute(argument) ? basename(argument) : displayName(argument);
  const contents = (await bundledList(argument)) ?? (await readSource(path, context));
  if ("inventory" in contents) return listsOfInventory(contents.inventory, source);

  const { lists } = contents;
  const onlyProvider = declarations.length === 1 && !hasCloud(lists) ? declarations[0]?.provider.name : undefined;
  const { providerLists, unplaced } = await splitByProvider(lists, source, context.provider ?? onlyProvider);
  if (providerLists.length === 0) throw notAList(source, "cannot tell the cloud of any name in it");
  if (unplaced.length > 0) context.notify(`${source}: left out ${countOf(unplaced.length, "name")} of no known cloud`);
  return providerLists;
}

/** A cloud that the list has and the run lacks would otherwise drop out of the answer unseen. */
function checkClouds(
  providerLists: readonly ProviderList[],
  declarations: readonly Declarations[],
  { notify }: ReadContext,
): void {
  const running = declarations.map(({ provider }) => provider.name);
  const others = providerLists.filter(({ provider }) => !running.includes(provider));
  if (others.length === providerLists.length) {
    const clouds = listOf([...new Set(others.map(({ provider }) => provider))]);
    throw new DiscoError(
      `--against has types of ${clouds}, and this run is of ${listOf(running)}`,
      "Check the list, --types and --provider.",
    );
  }
  for (const { source, provider, list } of others) {
    const count = new Set(list.types?.map(({ discoType }) => foldKey(discoType))).size;
    notify(`${source}: left out ${countOf(count, "type")} of ${provider}, which is not in this run`);
  }
}
