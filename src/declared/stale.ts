import { patternTest } from "../matrix/ignore.js";
import { foldKey } from "../matrix/keys.js";
import { Bucket } from "../matrix/types.js";
import type { Row } from "../matrix/types.js";
import type { Declarations } from "./types.js";

/** A notice for each of the user's rules and aliases that no longer does anything. */
export function staleNotices({ manifests, types }: Declarations, rows: readonly Row[]): string[] {
  if (manifests.length === 0) return [];
  const keysIn = (bucket: Bucket): string[] =>
    rows.flatMap((row) => (row.bucket === bucket ? foldKey(row.upstreamKey ?? "") : []));
  const [covered, uncovered] = [keysIn(Bucket.Covered), keysIn(Bucket.Uncovered)];

  const rules = manifests
    .flatMap(({ ignore }) => ignore)
    .filter((rule) => !uncovered.some(patternTest(rule)))
    .map((rule) => {
      const finding = covered.some(patternTest(rule)) ? "matches only covered keys" : "matches nothing";
      return `${rule.where()}: the ignore rule "${rule.pattern}" ${finding}`;
    });

  const declared = new Set(types.map(({ discoType }) => discoType.toLowerCase()));
  const aliases = manifests
    .flatMap((manifest) => [...manifest.aliases])
    .filter(([name]) => !declared.has(name.toLowerCase()))
    .map(([name, { where }]) => `${where()}: an alias for "${name}", which is not declared`);
  return [...rules, ...aliases];
}
