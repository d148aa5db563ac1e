import { factsFrom } from "./details.js";
import { Bucket, FACT_NAMES } from "./types.js";
import type { FactName, Facts, KeyDetails, Row, UpstreamType } from "./types.js";

/** A fact as `--only` and the reports spell it. */
export function factLabel(fact: FactName): string {
  return fact.replace("_", "-");
}

export const FACT_LABELS = FACT_NAMES.map(factLabel);

/** "listable, not taggable". Empty if none is known. */
export function describeFacts(facts: Facts = {}): string {
  const known = FACT_NAMES.filter((fact) => facts[fact] !== undefined);
  return known.map((fact) => (facts[fact] ? "" : "not ") + factLabel(fact)).join(", ");
}

/** In the standard order, whatever the order of the labels. */
export function factsLabelled(labels: readonly string[]): FactName[] {
  return FACT_NAMES.filter((fact) => labels.includes(factLabel(fact)));
}

/** Fills in what a source does not say of its keys. */
export function withKnownDetails(
  types: readonly UpstreamType[],
  known: (key: string) => KeyDetails | undefined,
): UpstreamType[] {
  return types.map(({ key, service, facts: stated, parts, paths, missingIn, otherNames, versions }) => {
    const { facts: standIn, paths: knownPaths } = known(key) ?? {};
    const facts = stated ? factsFrom((fact) => stated[fact] ?? standIn?.[fact]) : standIn;
    return { key, service, facts, parts, paths: paths ?? knownPaths, missingIn, otherNames, versions };
  });
}

/** Why `only` leaves a key out, if it does. A fact that is not known leaves nothing out. */
export function lackedFacts(facts: Facts | undefined, only: readonly FactName[]): string | undefined {
  if (only.length === 0) return undefined;
  const lacked = only.filter((fact) => facts?.[fact] === false);
  return lacked.length > 0 ? lacked.map((fact) => `not ${factLabel(fact)}`).join(", ") : undefined;
}

/** Gives each row its key's facts, and ignores the uncovered keys that `only` leaves out. */
export function withFacts(rows: readonly Row[], types: readonly UpstreamType[], only: readonly FactName[]): Row[] {
  const byKey = new Map<string | undefined, UpstreamType>();
  for (const type of types) byKey.set(type.key, type);
  return rows.map((row) => {
    const { facts, missingIn } = byKey.get(row.upstreamKey) ?? {};
    const reason = row.bucket === Bucket.Uncovered && !row.ignored ? lackedFacts(facts, only) : undefined;
    const marked: Row = reason ? { ...row, ignored: true, reason } : row;
    // On Node 20, adding a field to a spread copy takes several times as long.
    return Object.assign({}, marked, facts && { facts }, missingIn && { missingIn });
  });
}
