import { entryFinder } from "../declared/declarations.js";
import type { Declarations } from "../declared/types.js";
import { foldedKeys, foldKey } from "../matrix/keys.js";
import { Bucket } from "../matrix/types.js";
import type { UpstreamType } from "../matrix/types.js";
import type { Findings } from "./findings.js";
import type { Pairing, Question } from "./guess.js";

/** The keys that compete for a name. One that this source omits does too, or the name would get the next best. */
export function competingKeys({ reachable, real }: Findings): UpstreamType[] {
  const listed = foldedKeys(reachable);
  return [...reachable, ...real.filter(({ key }) => !listed.has(foldKey(key)))];
}

/** Those among them that would be known without the user's aliases, which can widen the scope. */
export function steadyKeys(findings: Findings): UpstreamType[] {
  const keys = competingKeys(findings);
  if (findings.readForAliases.size === 0) return keys;
  const bundled = foldedKeys(findings.real);
  return keys.filter(({ key, service }) => !findings.readForAliases.has(service) || bundled.has(foldKey(key)));
}

/**
 * Asks about every name that is not covered unaided, those that the user has aliased or called unlisted too.
 * So the question is the same after `--write` as before it, and so are the answers.
 */
export function questionAbout(declared: Declarations, findings: Findings, keys: readonly UpstreamType[]): Question {
  const aliasFor = entryFinder(declared.manifests, "aliases");
  const wholes = declared.types
    .filter(({ synthetic, partOf }) => !synthetic && !partOf)
    .map(({ discoType }) => discoType);
  const unaliased = new Set(wholes.filter((name) => !aliasFor(name)));
  const among = foldedKeys(keys);
  const known = findings.rows.flatMap(({ bucket, discoType = "", upstreamKey = "" }): Pairing[] =>
    bucket === Bucket.Covered && unaliased.has(discoType) && among.has(foldKey(upstreamKey))
      ? [[discoType, upstreamKey]]
      : [],
  );
  const settled = new Set(known.map(([name]) => name));
  for (const { bucket, discoType = "" } of findings.rows)
    if (bucket === Bucket.UpstreamMissing) settled.delete(discoType);
  const names = wholes.filter((name) => !settled.has(name));
  const chosen = names.flatMap((name) => aliasFor(name)?.keys.map((key): Pairing => [name, key]) ?? []);
  const { real, toolAliases, keyless } = findings;
  return { names, known, chosen, reachable: keys, real, toolAliases, keyless };
}
