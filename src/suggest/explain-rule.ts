import { entryFinder } from "../declared/declarations.js";
import type { DeclaredType, Declarations } from "../declared/types.js";
import { ignoreMatcher } from "../matrix/ignore.js";
import { hasAlias } from "../matrix/build.js";
import type { Resolution } from "../matrix/resolve.js";
import type { Row } from "../matrix/types.js";
import type { Findings } from "./findings.js";

const RULES: Record<Resolution["rule"], string> = {
  itself: "the name is itself an upstream key",
  algorithmic: "the provider's algorithmic key",
  "other-name": "the cloud's other name for this key",
  spelling: "matched by spelling; an alias would override it",
  none: "no alias, and no one key is spelt like it",
};

const OVERRIDE = "an alias of yours would override it";

/** In words, how a type came by its key, or why it has none. */
export function howKeyed(type: DeclaredType, declared: Declarations, { resolutions }: Findings): string {
  const { provider, manifests } = declared;
  const { discoType, note, partOf, synthetic, reason } = type;
  if (partOf) return `a part of ${partOf}, ${note}; it has that key only while another name covers it`;
  if (note && hasAlias(declared.aliases, discoType)) return `matched ${note}; ${OVERRIDE}`;

  const resolution = resolutions.get(discoType);
  if (note && !resolution?.found) return `it has no key, ${note}; ${OVERRIDE}`;
  if (synthetic) {
    const rule = ignoreMatcher(manifests.flatMap((manifest) => manifest.synthetic ?? []))(discoType);
    const why =
      rule && rule.reason === reason ? `the synthetic rule ${rule.pattern} (${rule.where()})` : "declared synthetic";
    return `${why}, so no key is looked for`;
  }
  if (resolution) return RULES[resolution.rule];
  const alias = entryFinder(manifests, "aliases")(discoType);
  return `an alias (${alias?.where() ?? `built into the ${provider.name} provider`})`;
}

/** The user's `unlisted` and `pending` entries for a type. */
export function entriesFor({ discoType }: DeclaredType, { manifests }: Declarations, rows: readonly Row[]): string[] {
  const unlisted = entryFinder(manifests, "unlisted")(discoType);
  const pending = entryFinder(manifests, "pending")(discoType);
  const effect = rows.some((row) => row.pending) ? "so it fails no gate" : "and no longer needs to be";
  return [
    ...(unlisted ? [`unlisted (${unlisted.where()}), so it is no miss where it has no key`] : []),
    ...(pending ? [`pending (${pending.where()}), ${effect}`] : []),
  ];
}
