import type { DeclaredType, Declarations } from "../declared/types.js";
import { aliasedKeys } from "../matrix/build.js";
import { describeFacts, factLabel, lackedFacts } from "../matrix/facts.js";
import { ignoreMatcher } from "../matrix/ignore.js";
import { foldKey, indexByKey } from "../matrix/keys.js";
import { keyNamed, withListedKeys } from "../matrix/other-names.js";
import { Bucket } from "../matrix/types.js";
import type { KeyDetails, Row } from "../matrix/types.js";
import { keptCorpusOf } from "./corpus/index.js";
import type { Findings } from "./findings.js";
import { guessKeys } from "./rank/index.js";
import type { Pairing } from "./rank/index.js";
import { entriesFor, howKeyed } from "./explain-rule.js";

type Line = [label: string, values: string[]];

export interface Explanation {
  name: string;
  facts: Line[];
}

const NEAREST = 3;

const isMissing = ({ bucket }: Row): boolean => bucket === Bucket.UpstreamMissing;

/** What one provider has to say about a name, as a declared type or else as an upstream key. */
export function explain(name: string, asWritten: Declarations, findings: Findings): Explanation[] {
  const listed = indexByKey(findings.reachable);
  const declared = withListedKeys(asWritten.provider, asWritten, listed);
  const types = declared.types.filter(({ discoType }) => foldKey(discoType) === foldKey(name));
  const asKey = foldKey(keyNamed(declared.provider, listed, name));
  const isNamed = (text: string | undefined): boolean => text !== undefined && foldKey(text) === asKey;
  const rowsOfKey = findings.rows.filter(({ upstreamKey }) => isNamed(upstreamKey));
  const key =
    rowsOfKey[0]?.upstreamKey ??
    [...findings.reachable, ...findings.bundled, ...findings.retired].find((type) => isNamed(type.key))?.key;

  const explained =
    types.length > 0
      ? types.map((type) => ({ name: type.discoType, facts: typeLines(type, declared, findings) }))
      : [key]
          .filter((other) => other !== undefined)
          .map((other) => ({ name: other, facts: keyLines(other, rowsOfKey, declared, findings) }));
  return explained.map((subject) => ({
    name: subject.name,
    facts: [
      ["provider", [declared.provider.name]],
      ...subject.facts,
      ["source", [findings.source]],
      ["nearest keys", nearestKeys(subject.name, declared, findings)],
    ],
  }));
}

/** The keys most like a name, less those that it already has. */
export function nearestKeys(name: string, { provider }: Declarations, findings: Findings): string[] {
  const { rows, reachable, bundled, toolAliases } = findings;
  const taken = new Set([name, ...rows.filter(({ discoType }) => discoType === name).map((row) => row.upstreamKey)]);
  const known = rows.flatMap(({ bucket, discoType = "", upstreamKey = "" }): Pairing[] =>
    bucket === Bucket.Covered ? [[discoType, upstreamKey]] : [],
  );
  const isEligible = (key: string): boolean => !taken.has(key);
  const corpus = keptCorpusOf(provider, { reachable, toolAliases });
  const guesses = guessKeys(provider, { names: [name], known, reachable, bundled, isEligible, corpus });
  return (guesses.get(name)?.ranked ?? []).slice(0, NEAREST).map(({ key }) => key.key);
}

function expectedKeys({ discoType, partOf }: DeclaredType, { aliases }: Declarations, findings: Findings): string[] {
  const isCovered = (row: Row): boolean => row.discoType === discoType && row.bucket === Bucket.Covered;
  if (partOf) return findings.rows.some(isCovered) ? [partOf] : [];
  return [...aliasedKeys(aliases, discoType), findings.resolutions.get(discoType)?.key ?? ""].filter(Boolean);
}

function typeLines(type: DeclaredType, declared: Declarations, findings: Findings): Line[] {
  const rows = findings.rows.filter((row) => row.discoType === type.discoType);
  const covered = rows.flatMap(({ bucket, upstreamKey = "" }) => (bucket === Bucket.Covered ? upstreamKey : []));
  const keys = expectedKeys(type, declared, findings).map((key) => {
    const isBundled = findings.bundled.some((type) => foldKey(type.key) === foldKey(key));
    return (
      covered.find((other) => foldKey(other) === foldKey(key)) ??
      `${key}, which this source does not list${isBundled ? ", though the bundled data does" : ""}`
    );
  });
  // How a covered row was matched is in the `rule` line already.
  const reasons = rows.flatMap(({ reason, bucket, matchedBy }) =>
    bucket === Bucket.Covered && matchedBy ? [] : (reason ?? []),
  );
  return [
    ["bucket", [...new Set(rows.map(({ bucket }) => bucket))]],
    ["reason", [...new Set(reasons)]],
    ["declared", [type.where()]],
    ["key", type.synthetic ? [] : keys],
    ["rule", [howKeyed(type, declared, findings), ...entriesFor(type, declared, rows)]],
    ...detailLines(covered, findings),
  ];
}

function keyLines(key: string, rows: readonly Row[], declared: Declarations, findings: Findings): Line[] {
  const ignored = rows.find((row) => row.ignored);
  const rule = ignored && ignoreMatcher(declared.ignore)(key);
  const lacked = lackedFacts(ignored?.facts, declared.only);
  const only = declared.only.map(factLabel).join(",");
  const reason =
    lacked === undefined ? (ignored ?? rows.find(isMissing))?.reason : `${lacked}, so --only ${only} leaves it out`;
  const reachesKey = (type: DeclaredType): boolean =>
    expectedKeys(type, declared, findings).some((other) => foldKey(other) === foldKey(key));
  const reachedBy = declared.types.filter((type) => !type.synthetic && reachesKey(type));
  const absence = findings.retired.some((type) => type.key === key)
    ? "none: this key is retired"
    : "none: the bundled data has this key, but this source, or its scope, does not";
  return [
    ["bucket", [rows[0] ? rows[0].bucket + (ignored ? ", ignored" : "") : absence]],
    ["reason", reason && !rule ? [reason] : []],
    [
      "reached by",
      reachedBy.map((type) => `${type.discoType} (${type.where()}): ${howKeyed(type, declared, findings)}`),
    ],
    ["ignore rule", rule ? [`${rule.pattern} (${rule.where()}): ${rule.reason}`] : []],
    ...detailLines([key], findings),
  ];
}

/** What the registry says of some keys. Where there are several, each value names its own. */
function detailLines(keys: readonly string[], { reachable, bundled }: Findings): Line[] {
  const types = keys.flatMap(
    (key) => reachable.find((type) => type.key === key) ?? bundled.find((type) => type.key === key) ?? [],
  );
  const line = (label: string, valuesOf: (details: KeyDetails) => string[] | undefined): Line => [
    label,
    types.flatMap((type) =>
      (valuesOf(type) ?? []).filter(Boolean).map((value) => (keys.length > 1 ? `${type.key}: ${value}` : value)),
    ),
  ];
  return [
    line("facts", ({ facts }) => [describeFacts(facts)]),
    line("paths", ({ paths }) => paths),
    line("missing in", ({ missingIn = [] }) => [missingIn.join(", ")]),
  ];
}
