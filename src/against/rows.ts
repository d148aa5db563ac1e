import type { Declarations } from "../declared/types.js";
import { cloudOf } from "../lists/names.js";
import { compareRows } from "../matrix/build.js";
import { patternTest } from "../matrix/ignore.js";
import { foldKey } from "../matrix/keys.js";
import type { Match } from "../matrix/match.js";
import { Bucket } from "../matrix/types.js";
import type { IgnoreRule, Row } from "../matrix/types.js";
import { groupBy } from "../text/order.js";
import type { ListType } from "./dictionary.js";
import { hitFinder } from "./hits.js";
import type { Hit } from "./hits.js";
import { notAList } from "./list.js";
import type { AgainstList } from "./list.js";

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
    const covered = hits.map(({ type: listType, through: { reason, matchedBy, upstreamKey } = {} }) => ({
      ...rowOf(provider, listType, Bucket.Covered),
      discoType,
      ...(upstreamKey && { registryKeys: [upstreamKey] }),
      ...(reason && { reason }),
      ...(matchedBy && { matchedBy }),
    }));
    return [...covered, ...stillMissing(before, hits)];
  });

  const isType = ({ key, registryKeys }: ListType): boolean =>
    registryKeys.length > 0 || (cloudOf(key) ?? list.naming.serviceOf?.(key)) !== undefined;
  if (reached.size === 0 && !list.resources && !types.some(isType))
    throw notAList(list.sources.join(", "), `none of its names is a type of ${provider}`);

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
  const { provider, service, discoType, matchedBy } = covered[0];
  const registryKeys = covered.flatMap(({ upstreamKey }) => upstreamKey ?? []);
  const reason = `not in ${sources.join(" or ")}, though the registry has ${registryKeys.join(", ")}`;
  const missing = rows.filter(({ bucket }) => bucket === Bucket.UpstreamMissing);
  return [{ provider, service, discoType, bucket: Bucket.Synthetic, reason, matchedBy, registryKeys }, ...missing];
}

/** Of a name with several keys, one that neither the registry nor the list has must go on failing `--check-strict`. */
function stillMissing(rows: readonly Row[], hits: readonly Hit[]): Row[] {
  if (rows.length < 2) return [];
  const inList = new Set(hits.map(({ type }) => foldKey(type.key)));
  return rows.filter((row) => row.bucket === Bucket.UpstreamMissing && !inList.has(foldKey(row.upstreamKey ?? "")));
}

/** The last rule that matches a type's name or its key decides. A type with several keys is ignored only if all are. */
function ruleFinder(rules: readonly IgnoreRule[]): (type: ListType) => IgnoreRule | undefined {
  const tests = rules.map((rule) => ({ rule, matches: patternTest(rule) }));
  return ({ key: name, registryKeys }) => {
    const deciding = (registryKeys.length > 0 ? registryKeys : [name]).map(
      (key) => tests.findLast(({ matches }) => matches(foldKey(name)) || matches(foldKey(key)))?.rule,
    );
    return deciding.every((rule) => rule && !rule.pattern.startsWith("!")) ? deciding[0] : undefined;
  };
}
