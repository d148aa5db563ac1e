import { entryFinder } from "../../declared/declarations.js";
import type { Declarations } from "../../declared/types.js";
import { foldedKeys, foldKey } from "../../matrix/keys.js";
import { Bucket } from "../../matrix/types.js";
import type { UpstreamType } from "../../matrix/types.js";
import type { Findings } from "../findings.js";
import type { Pairing, RankInput } from "./index.js";

/** The bundled and retired keys that this source lacks. */
export function absentKeys({ reachable, bundled, retired }: Findings): UpstreamType[] {
  const listed = foldedKeys(reachable);
  return [...bundled.filter(({ key }) => !listed.has(foldKey(key))), ...retired];
}

/** Includes the absent keys. Without its true key, a name would get the next best. */
export function competingKeys(findings: Findings): UpstreamType[] {
  return [...findings.reachable, ...absentKeys(findings)];
}

/** An alias can bring another API into scope. These are the competing keys that would be known without that. */
export function keysWithoutAliases(findings: Findings): UpstreamType[] {
  const keys = competingKeys(findings);
  if (findings.readForAliases.size === 0) return keys;
  const inBundle = foldedKeys(findings.bundled);
  return keys.filter(({ key, service }) => !findings.readForAliases.has(service) || inBundle.has(foldKey(key)));
}

/**
 * Ranks every name that does not match by itself, even one that the user has aliased or called unlisted.
 * The input is then the same after `--write` as before it, and so are the answers.
 */
export function rankInputFor(declared: Declarations, findings: Findings, keys: readonly UpstreamType[]): RankInput {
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
  const { bundled, toolAliases, keyless } = findings;
  return { names, known, chosen, reachable: keys, bundled, toolAliases, keyless };
}
