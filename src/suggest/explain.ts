import { entryFinder } from "../declared/declarations.js";
import type { DeclaredType, Declarations } from "../declared/types.js";
import { aliasedKeys } from "../matrix/build.js";
import { ignoreMatcher } from "../matrix/ignore.js";
import { foldKey } from "../matrix/keys.js";
import { MATCHED_BY_SPELLING } from "../matrix/match.js";
import type { Match } from "../matrix/match.js";
import type { Resolution } from "../matrix/resolve.js";
import { Bucket } from "../matrix/types.js";
import type { Row } from "../matrix/types.js";
import { guessKeys } from "./guess.js";
import type { Knowledge } from "./guess.js";

type Fact = [label: string, values: string[]];

export interface Explanation {
  name: string;
  facts: Fact[];
}

export interface Findings extends Knowledge, Pick<Match, "resolutions"> {
  /** What was read, in words. */
  source: string;
}

const NEAREST = 3;

const RULES: Record<Resolution["rule"], string> = {
  itself: "the name is itself an upstream key",
  algorithmic: "the provider's algorithmic key",
  spelling: `${MATCHED_BY_SPELLING}; an alias would override it`,
  none: "no alias, and no one key is spelt like it",
};

/** What one provider has to say about a name, as a declared type or else as an upstream key. */
export function explain(name: string, declared: Declarations, findings: Findings): Explanation[] {
  const isNamed = (text: string | undefined): boolean => text !== undefined && foldKey(text) === foldKey(name);
  const types = declared.types.filter(({ discoType }) => isNamed(discoType));
  const rowsOfKey = findings.rows.filter(({ upstreamKey }) => isNamed(upstreamKey));
  const key =
    rowsOfKey[0]?.upstreamKey ?? [...findings.reachable, ...findings.real].find((type) => isNamed(type.key))?.key;

  const explained =
    types.length > 0
      ? types.map((type) => ({ name: type.discoType, facts: typeFacts(type, declared, findings) }))
      : [key]
          .filter((own) => own !== undefined)
          .map((own) => ({ name: own, facts: keyFacts(own, rowsOfKey, declared, findings) }));
  return explained.map((own) => ({
    name: own.name,
    facts: [
      ["provider", [declared.provider.name]],
      ...own.facts,
      ["source", [findings.source]],
      ["nearest keys", nearestKeys(own.name, declared, findings)],
    ],
  }));
}

/** The keys most like a name, less those that it already has. */
export function nearestKeys(name: string, { provider }: Declarations, knowledge: Knowledge): string[] {
  const own = new Set([
    name,
    ...knowledge.rows.filter(({ discoType }) => discoType === name).map(({ upstreamKey }) => upstreamKey),
  ]);
  const ranked = guessKeys(provider, [name], knowledge, (key) => !own.has(key)).get(name)?.ranked ?? [];
  return ranked.slice(0, NEAREST).map(({ key }) => key.key);
}

function expectedKeys(name: string, { aliases }: Declarations, { resolutions }: Findings): string[] {
  return [...aliasedKeys(aliases, name), resolutions.get(name)?.key ?? ""].filter(Boolean);
}

function howKeyed(name: string, declared: Declarations, { resolutions }: Findings): string {
  const resolution = resolutions.get(name);
  if (resolution) return RULES[resolution.rule];
  return `an alias (${entryFinder(declared.manifests, "aliases")(name)?.where() ?? `built into the ${declared.provider.name} provider`})`;
}

function typeFacts(type: DeclaredType, declared: Declarations, findings: Findings): Fact[] {
  const { discoType } = type;
  const rows = findings.rows.filter((row) => row.discoType === discoType);
  const expected = expectedKeys(discoType, declared, findings);
  const keys = expected.map((key) => {
    const row = rows.find(
      ({ upstreamKey = "", bucket }) => bucket === Bucket.Covered && foldKey(upstreamKey) === foldKey(key),
    );
    const isReal = findings.real.some((real) => foldKey(real.key) === foldKey(key));
    return (
      row?.upstreamKey ?? `${key}, which this source does not list${isReal ? ", though the bundled data does" : ""}`
    );
  });
  const reasons = rows.flatMap(({ reason }) => (reason && reason !== MATCHED_BY_SPELLING ? reason : []));
  return [
    ["bucket", [...new Set(rows.map(({ bucket }) => bucket))]],
    ["reason", [...new Set(reasons)]],
    ["declared", [type.where()]],
    ["key", type.synthetic ? [] : keys],
    [
      "rule",
      [type.synthetic ? "declared synthetic, so no key is looked for" : howKeyed(discoType, declared, findings)],
    ],
  ];
}

function keyFacts(key: string, rows: readonly Row[], declared: Declarations, findings: Findings): Fact[] {
  const rule = rows.some(({ ignored }) => ignored) ? ignoreMatcher(declared.ignore)(key) : undefined;
  const reachesKey = ({ discoType }: DeclaredType): boolean =>
    expectedKeys(discoType, declared, findings).some((own) => foldKey(own) === foldKey(key));
  const reachedBy = declared.types.filter((type) => !type.synthetic && reachesKey(type));
  const absence = "none: the bundled data has this key, but this source, or its scope, does not";
  return [
    ["bucket", [rows[0] ? rows[0].bucket + (rule ? ", ignored" : "") : absence]],
    [
      "reached by",
      reachedBy.map((type) => `${type.discoType} (${type.where()}): ${howKeyed(type.discoType, declared, findings)}`),
    ],
    ["ignore rule", rule ? [`${rule.pattern} (${rule.where()}): ${rule.reason}`] : []],
  ];
}
