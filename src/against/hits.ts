import type { Declarations, DeclaredType } from "../declared/types.js";
import { aliasedKeys } from "../matrix/build.js";
import { foldKey } from "../matrix/keys.js";
import type { Match } from "../matrix/match.js";
import type { Provider } from "../matrix/provider.js";
import { cloudStripper } from "../matrix/resolve.js";
import { spellingMatcher } from "../matrix/spelling.js";
import { Bucket } from "../matrix/types.js";
import type { Row } from "../matrix/types.js";
import { groupBy } from "../text/order.js";
import type { ListType } from "./dictionary.js";
import type { AgainstList } from "./list.js";

/** A type of the list that a declared name covers. */
export interface Hit {
  type: ListType;
  /** How the name matched, and the registry key through which it did, if any. */
  through?: Pick<Row, "reason" | "matchedBy" | "upstreamKey">;
}

const BY_SPELLING = { reason: "matched by spelling", matchedBy: "spelling" } as const;

/**
 * Finds the list's types that a declared name covers, given its rows against the registry.
 * The first of these that gives any decides: the name itself, its keys and aliases, its spelling.
 */
export async function hitFinder(
  list: AgainstList,
  types: readonly ListType[],
  { provider, aliases }: Declarations,
  inRegistry: Match,
): Promise<(declared: DeclaredType, rows: readonly Row[]) => Hit[]> {
  const byName = new Map(types.map((type) => [foldKey(type.key), type]));
  const pairs = types.flatMap((type) => type.registryKeys.map((key) => ({ key, type })));
  const byKey = groupBy(pairs, ({ key }) => foldKey(key));
  const stripCloud = cloudStripper(provider);
  const speltLike = spellingMatcher(
    types.map(({ key }) => key),
    stripCloud,
  );
  const isTerraform = await terraformTest(provider, list);
  // A key that the cloud has removed must stay upstream-missing, so it joins nothing.
  const listed = new Set(inRegistry.rows.map((row) => row.bucket !== Bucket.UpstreamMissing && row.upstreamKey));
  const isListed = (key: string): boolean => listed.has(key);

  return ({ discoType: name, synthetic }, rows) => {
    const itself = byName.get(foldKey(name));
    if (itself) return [{ type: itself }];
    if (synthetic) return [];

    // Terraform has a resource for a Linux VM and one for a Windows VM. They share a key, and neither covers the other.
    const canMeet = ({ key }: ListType): boolean => !(isTerraform(name) && isTerraform(key));
    const withKey = (key: string, through?: Row): Hit[] =>
      (byKey.get(foldKey(key)) ?? []).flatMap(({ type }) => (canMeet(type) ? { type, through } : []));

    const covered = rows.filter(({ bucket }) => bucket === Bucket.Covered);
    const expected = [...aliasedKeys(aliases, name), inRegistry.resolutions.get(name)?.key ?? []].flat();
    // Such a name has a real key that this source omits, as ARM omits subnets.
    const isUnlisted = rows.some(({ bucket }) => bucket === Bucket.Synthetic);
    const fromTable = covered.length > 0 ? [] : (list.naming.keysOf?.(name) ?? []).filter(isListed);
    const hits = [
      ...covered.flatMap((row) => withKey(row.upstreamKey ?? "", row)),
      ...[...(isUnlisted ? expected : []), ...fromTable].flatMap((key) => withKey(key)),
      ...expected.flatMap((key) => byName.get(foldKey(key)) ?? []).map((type) => ({ type })),
    ];
    if (hits.length > 0) return hits.filter((hit, index) => hits.findIndex(({ type }) => type === hit.type) === index);

    // Two names that are spelt alike are different types if their keys differ.
    const canBeSame = ({ registryKeys }: ListType): boolean =>
      registryKeys.length === 0 || (covered.length === 0 && registryKeys.some(isListed));
    const [spelt, ...rivals] = speltLike(stripCloud(name))
      .flatMap((listName) => byName.get(foldKey(listName)) ?? [])
      .filter((type) => canMeet(type) && canBeSame(type));
    return spelt && rivals.length === 0 ? [{ type: spelt, through: BY_SPELLING }] : [];
  };
}

async function terraformTest(
  { tool }: Provider,
  { declared, naming }: AgainstList,
): Promise<(name: string) => boolean> {
  const hasPrefix = (name: string): boolean => tool !== undefined && name.startsWith(tool.prefix);
  if (!naming.terraformNames || !declared.types.some(({ discoType }) => hasPrefix(discoType))) return hasPrefix;
  const names = new Set(await naming.terraformNames());
  return (name) => names.has(name);
}
