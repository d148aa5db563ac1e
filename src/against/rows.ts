import type { Declarations, DeclaredType } from "../declared/types.js";
import { aliasedKeys, compareRows } from "../matrix/build.js";
import { patternTest } from "../matrix/ignore.js";
import { foldKey } from "../matrix/keys.js";
import type { Match } from "../matrix/match.js";
import type { Provider } from "../matrix/provider.js";
import { cloudStripper } from "../matrix/resolve.js";
import { spellingMatcher } from "../matrix/spelling.js";
import { Bucket } from "../matrix/types.js";
import type { IgnoreRule, Row } from "../matrix/types.js";
import { groupBy } from "../text/order.js";
import type { ListType } from "./dictionary.js";
import type { AgainstList } from "./list.js";

/** A type of the list that a declared name covers, and how the name came by its key. */
type Hit = { type: ListType } & Pick<Row, "reason" | "matchedBy">;

/** Turns the rows of a match against the registry into rows of the list's types. */
export async function rowsAgainst(
  list: AgainstList,
  types: readonly ListType[],
  declared: Declarations,
  inRegistry: Match,
): Promise<Row[]> {
  const provider = declared.provider.name;
  const hitsOf = await hitFinder(list, types, declared, inRegistry);
  const rowsByName = groupBy(inRegistry.rows, ({ discoType }) => discoType);
  const reached = new Set<ListType>();

  const rows = declared.types.flatMap((type): Row[] => {
    const { discoType } = type;
    const before = rowsByName.get(discoType) ?? [];
    const hits = hitsOf(type, before);
    if (hits.length === 0) return outsideList(before, list);
    for (const hit of hits) reached.add(hit.type);
    const covered = hits.map(({ type: listType, reason, matchedBy }) => ({
      ...rowOf(provider, listType, Bucket.Covered),
      ...{ discoType, ...(reason && { reason }), ...(matchedBy && { matchedBy }) },
    }));
    return [...covered, ...stillMissing(before, hits)];
  });

  const ruleFor = ruleFinder([...(list.naming.ignoreRules ?? []), ...declared.ignore]);
  for (const type of types.filter((listType) => !reached.has(listType))) {
    const rule = ruleFor(type);
    rows.push({ ...rowOf(provider, type, Bucket.Uncovered), ...(rule && { ignored: true, reason: rule.reason }) });
  }
  return rows.sort(compareRows);
}

function rowOf(provider: string, { key, service, registryKeys, resources }: ListType, bucket: Bucket): Row {
  return { provider, service, upstreamKey: key, bucket, registryKeys, ...(resources !== undefined && { resources }) };
}

/** A name that has a key and is not in the list is no fault, so it becomes synthetic. */
function outsideList(rows: readonly Row[], { sources }: AgainstList): Row[] {
  const covered = rows.filter(({ bucket }) => bucket === Bucket.Covered);
  if (!covered[0]) return [...rows];
  const { provider, service, discoType } = covered[0];
  const keys = covered.map(({ upstreamKey }) => upstreamKey).join(", ");
  const reason = `not in ${sources.join(" or ")}, though the registry has ${keys}`;
  const missing = rows.filter(({ bucket }) => bucket === Bucket.UpstreamMissing);
  return [{ provider, service, discoType, bucket: Bucket.Synthetic, reason }, ...missing];
}

/** Of a name with several keys, one that neither the registry nor the list has must go on failing `--check-strict`. */
function stillMissing(rows: readonly Row[], hits: readonly Hit[]): Row[] {
  if (rows.length < 2) return [];
  const inList = new Set(hits.map(({ type }) => foldKey(type.key)));
  return rows.filter((row) => row.bucket === Bucket.UpstreamMissing && !inList.has(foldKey(row.upstreamKey ?? "")));
}

async function hitFinder(
  { naming }: AgainstList,
  types: readonly ListType[],
  { provider, aliases }: Declarations,
  { resolutions }: Match,
): Promise<(declared: DeclaredType, rows: readonly Row[]) => Hit[]> {
  const byName = new Map(types.map((type) => [foldKey(type.key), type]));
  const pairs = types.flatMap((type) => type.registryKeys.map((key) => ({ key, type })));
  const byKey = groupBy(pairs, ({ key }) => foldKey(key));
  const stripCloud = cloudStripper(provider);
  const listNames = types.map(({ key }) => key);
  const speltLike = spellingMatcher(listNames, stripCloud);
  const isTerraform = await terraformTest(provider, listNames, naming);

  return ({ discoType: name, synthetic }, rows) => {
    const itself = byName.get(foldKey(name));
    if (itself) return [{ type: itself }];
    if (synthetic) return [];

    const hits = new Map<ListType, Hit>();
    const add = (type: ListType | undefined, { reason, matchedBy }: Partial<Row> = {}): void => {
      if (type && !hits.has(type)) hits.set(type, { type, reason, matchedBy });
    };
    // Terraform has a resource for a Linux VM and one for a Windows VM. They share a key, and neither covers the other.
    const canMeet = ({ key }: ListType): boolean => !(isTerraform(name) && isTerraform(key));
    const addByKey = (key: string, row?: Row): void => {
      for (const { type } of byKey.get(foldKey(key)) ?? []) if (canMeet(type)) add(type, row);
    };

    const covered = rows.filter(({ bucket }) => bucket === Bucket.Covered);
    for (const row of covered) addByKey(row.upstreamKey ?? "", row);
    const expected = [...aliasedKeys(aliases, name), resolutions.get(name)?.key ?? ""];
    for (const key of expected) add(byName.get(foldKey(key)));
    // A real key that this source leaves out, such as that of an Azure subnet.
    if (rows.some(({ bucket }) => bucket === Bucket.Synthetic)) for (const key of expected) addByKey(key);
    if (covered.length === 0) for (const key of naming.keysOf?.(name) ?? []) addByKey(key);
    if (hits.size > 0) return [...hits.values()];

    // Where both have keys and those differ, the likeness is chance.
    const [spelt, ...rivals] = speltLike(stripCloud(name))
      .flatMap((listName) => byName.get(foldKey(listName)) ?? [])
      .filter((type) => canMeet(type) && (covered.length === 0 || type.registryKeys.length === 0));
    return spelt && rivals.length === 0 ? [{ type: spelt, reason: "matched by spelling", matchedBy: "spelling" }] : [];
  };
}

async function terraformTest(
  { tool }: Provider,
  listNames: readonly string[],
  naming: AgainstList["naming"],
): Promise<(name: string) => boolean> {
  const hasPrefix = (name: string): boolean => tool !== undefined && name.startsWith(tool.prefix);
  if (!naming.terraformNames || !listNames.some(hasPrefix)) return hasPrefix;
  const names = new Set(await naming.terraformNames());
  return (name) => names.has(name);
}

/** The last rule that matches a type's name or its key decides. A type with several keys is ignored only if all are. */
export function ruleFinder<Rule extends IgnoreRule>(
  rules: readonly Rule[],
): (type: Pick<ListType, "key" | "registryKeys">) => Rule | undefined {
  const tests = rules.map((rule) => ({ rule, matches: patternTest(rule) }));
  return ({ key: name, registryKeys }) => {
    const deciding = (registryKeys.length > 0 ? registryKeys : [name]).map(
      (key) => tests.findLast(({ matches }) => matches(foldKey(name)) || matches(foldKey(key)))?.rule,
    );
    return deciding.every((rule) => rule && !rule.pattern.startsWith("!")) ? deciding[0] : undefined;
  };
}
