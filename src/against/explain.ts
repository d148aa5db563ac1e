import { foldKey } from "../matrix/keys.js";
import { Bucket } from "../matrix/types.js";
import type { Row } from "../matrix/types.js";
import type { Explanation } from "../suggest/explain.js";
import { countOf } from "../text/phrases.js";
import type { AgainstList } from "./list.js";

/** Puts what a provider's list says of a name before what its registry says. */
export function withListExplained(
  name: string,
  { against, rows }: { against?: { list: AgainstList }; rows: Row[] },
  inRegistry: Explanation[],
): Explanation[] {
  if (!against) return inRegistry;
  const retitled = inRegistry.map((explanation) => ({ ...explanation, name: `${explanation.name}, in the registry` }));
  return [...explainInList(name, against.list, rows), ...retitled];
}

/** What a list's rows say of a declared name, of one of the list's types, or of the registry key behind one. */
function explainInList(name: string, { sources }: AgainstList, rows: readonly Row[]): Explanation[] {
  const isNamed = (text: string | undefined): boolean => text !== undefined && foldKey(text) === foldKey(name);
  const found = [
    rows.filter(({ discoType }) => isNamed(discoType)),
    rows.filter(({ upstreamKey }) => isNamed(upstreamKey)),
    rows.filter(({ registryKeys }) => registryKeys?.some(isNamed)),
  ].find((some) => some.length > 0);
  if (!found) return [];

  const values = (valueOf: (row: Row) => string | string[] | undefined): string[] => [
    ...new Set(found.flatMap((row) => valueOf(row) ?? [])),
  ];
  const typeInList = ({ upstreamKey, bucket, resources }: Row): string | undefined =>
    bucket === Bucket.UpstreamMissing
      ? undefined
      : upstreamKey && `${upstreamKey}${resources === undefined ? "" : ` (${countOf(resources, "resource")})`}`;
  const facts: Explanation["facts"] = [
    ["provider", values(({ provider }) => provider)],
    ["against", sources],
    ["bucket", values(({ bucket, ignored }) => (ignored ? `${bucket}, ignored` : bucket))],
    ["reason", values(({ reason }) => reason)],
    ["in the list", values(typeInList)],
    ["registry key", values(({ registryKeys }) => registryKeys)],
    ["covered by", values(({ discoType }) => (isNamed(discoType) ? undefined : discoType))],
  ];
  return [{ name, facts }];
}
