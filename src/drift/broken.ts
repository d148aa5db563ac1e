import type { Declarations } from "../declared/types.js";
import { aliasedKeys, hasAlias } from "../matrix/build.js";
import { foldKey } from "../matrix/keys.js";
import { match } from "../matrix/match.js";
import { Bucket } from "../matrix/types.js";
import type { UpstreamType } from "../matrix/types.js";

/** A declared type, and a listed key that it covers. */
export interface CoveredKey {
  discoType: string;
  key: string;
}

export function coverageOf(declared: Declarations, types: readonly UpstreamType[]): CoveredKey[] {
  return match(declared.provider, { ...declared, ignore: [] }, types)
    .rows.filter(({ bucket }) => bucket === Bucket.Covered)
    .map(({ discoType = "", upstreamKey = "" }) => ({ discoType, key: upstreamKey }));
}

/** The pairs of `before` that no longer hold. A type with an alias needs all of its keys, and any other needs one. */
export function lostCoverage(
  declared: Declarations,
  before: readonly CoveredKey[],
  now: readonly CoveredKey[],
): CoveredKey[] {
  const types = new Set(now.map(({ discoType }) => discoType));
  const keys = new Set(now.map(({ key }) => foldKey(key)));
  // Unlisted and pending types are expected to have no key. A Terraform setting is reported through its resource.
  const excused = new Set([
    ...declared.types.filter(({ unlisted, partOf }) => unlisted ?? partOf).map(({ discoType }) => discoType),
    ...(declared.pending ?? []),
  ]);
  return before.filter(
    ({ discoType, key }) =>
      !excused.has(discoType) &&
      (hasAlias(declared.aliases, discoType) ? !keys.has(foldKey(key)) : !types.has(discoType)),
  );
}

/** A type's alias, with each of its keys that has a successor replaced. */
export function correctedAlias(
  declared: Declarations,
  { discoType, key }: CoveredKey,
  successorOf: (key: string) => string | undefined,
): string[] {
  const keys = hasAlias(declared.aliases, discoType) ? aliasedKeys(declared.aliases, discoType) : [key];
  return [...new Set(keys.map((old) => successorOf(old) ?? old))];
}
