import { patternTest } from "../matrix/ignore.js";
import { foldKey, indexByKey } from "../matrix/keys.js";
import { withListedKeys } from "../matrix/other-names.js";
import type { Provider } from "../matrix/provider.js";
import { Bucket } from "../matrix/types.js";
import type { Row } from "../matrix/types.js";
import { formatCount } from "../text/phrases.js";
import type { Declarations, Manifest, Placed } from "./types.js";

const MOST_OF_A_KIND = 10;

/** Only those that are shown have their line looked up. */
function capped<Item extends Placed>(items: Item[], kind: string, say: (item: Item) => string): string[] {
  const shown = items.slice(0, MOST_OF_A_KIND).map((item) => `${item.where()}: ${say(item)}`);
  const next = items[MOST_OF_A_KIND];
  return next ? [...shown, `${next.where()}: and ${formatCount(items.length - MOST_OF_A_KIND)} more ${kind}`] : shown;
}

/** Tells whether a rule matches any of some folded names. A rule with no star needs no search. */
function matchesAny(names: Set<string>): (rule: { pattern: string; reason: string }) => boolean {
  const list = [...names];
  return (rule) =>
    rule.pattern.includes("*") ? list.some(patternTest(rule)) : names.has(foldKey(rule.pattern.replace(/^!/, "")));
}

/** A rule may call a key by another of its names. */
function byListedKeys(provider: Provider, ignore: Manifest["ignore"], rows: readonly Row[]): Manifest["ignore"] {
  if (ignore.length === 0) return ignore;
  const listed = rows.flatMap(({ upstreamKey: key, service, bucket }) =>
    key && bucket !== Bucket.UpstreamMissing ? { key, service } : [],
  );
  return withListedKeys(provider, { aliases: {}, ignore }, indexByKey(listed)).ignore;
}

/** A notice for each of the user's rules and entries that no longer does anything. */
export function staleNotices({ provider, manifests, types }: Declarations, rows: readonly Row[]): string[] {
  if (manifests.length === 0) return [];
  const inBucket = (bucket: Bucket, field: "upstreamKey" | "discoType"): Set<string> =>
    new Set(rows.flatMap((row) => (row.bucket === bucket ? foldKey(row[field] ?? "") : [])));
  const declared = new Set(types.map(({ discoType }) => foldKey(discoType)));
  const missing = inBucket(Bucket.UpstreamMissing, "discoType");
  const matchesCovered = matchesAny(inBucket(Bucket.Covered, "upstreamKey"));
  const matchesUncovered = matchesAny(inBucket(Bucket.Uncovered, "upstreamKey"));
  const matchesDeclared = matchesAny(declared);
  const absentFrom = (names: Set<string>, field: "aliases" | "unlisted" | "pending"): ({ name: string } & Placed)[] =>
    manifests
      .flatMap((manifest) => [...(manifest[field] ?? [])] as [string, Placed][])
      .filter(([name]) => !names.has(foldKey(name)))
      .map(([name, { where }]) => ({ name, where }));

  const unmatched = manifests.flatMap((manifest) => manifest.ignore).filter((rule) => !matchesUncovered(rule));
  const ignore = byListedKeys(provider, unmatched, rows).filter((rule) => !matchesUncovered(rule));
  const synthetic = manifests.flatMap((manifest) => manifest.synthetic ?? []).filter((rule) => !matchesDeclared(rule));
  return [
    ...capped(
      ignore,
      "ignore rules that leave nothing out",
      (rule) => `the ignore rule "${rule.pattern}" matches ${matchesCovered(rule) ? "only covered keys" : "nothing"}`,
    ),
    ...capped(
      synthetic,
      "synthetic rules that match nothing",
      ({ pattern }) => `the synthetic rule "${pattern}" matches nothing`,
    ),
    ...capped(
      absentFrom(declared, "aliases"),
      "aliases for names that are not declared",
      ({ name }) => `an alias for "${name}", which is not declared`,
    ),
    ...capped(
      absentFrom(declared, "unlisted"),
      "unlisted names that are not declared",
      ({ name }) => `an unlisted entry for "${name}", which is not declared`,
    ),
    ...capped(
      absentFrom(missing, "pending"),
      "pending entries that are no longer needed",
      ({ name }) =>
        `the pending entry for "${name}" is no longer needed: it ${declared.has(foldKey(name)) ? "is not upstream-missing now" : "is not declared"}`,
    ),
  ];
}
