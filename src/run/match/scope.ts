import type { Declarations } from "../../declared/types.js";
import { coveredKeys } from "../../matrix/summary.js";
import { Bucket } from "../../matrix/types.js";
import type { Row, UpstreamType } from "../../matrix/types.js";
import { reachedScope } from "../../upstream/scope.js";
import type { Scope, ScopedListing } from "../../upstream/scope.js";

/** What a scoped provider is to read. `named` are those of `--services`. */
export async function scopeFor(
  declared: Declarations,
  known: readonly UpstreamType[],
  named: readonly string[],
  needsPercentage = false,
): Promise<Scope> {
  const reached = reachedScope(declared.provider, declared, known);
  const scope = { ...reached, guesses: [...reached.guesses, ...named] };
  if (declared.scope === "reached") return scope;
  // Where a registry lists no other products, `cloud` is the same as `all`.
  const ownServices = declared.scope === "cloud" ? await declared.provider.ownServices?.() : undefined;
  if (!ownServices) return { ...scope, services: "all" };
  return { ...scope, services: [scope.services, ownServices].flat(), alsoOwn: true, needsAll: needsPercentage };
}

/** The cloud's own services: the bundled set, and those that have joined since. It never depends on the declared types. */
export async function ownServicesOf(
  { provider }: Declarations,
  { ownServices = [], file, scope }: ScopedListing,
  known: readonly UpstreamType[],
): Promise<Set<string> | undefined> {
  const bundled = await provider.ownServices?.();
  if (!bundled) return undefined;
  // A snapshot does not say why a service is in its scope. One that the bundled data lacks is taken for a new one of the cloud's.
  const saved =
    file && Array.isArray(scope) ? scope.filter((name) => !known.some(({ service }) => service === name)) : [];
  return new Set([...bundled, ...ownServices, ...saved]);
}

/**
 * Applies `--scope cloud`. In a service outside it only the covered keys count, so no new name can lower the percentage.
 * That service's uncovered keys are shown as ignored, or dropped if nothing in it is covered.
 */
export function countingOnly(
  counted: ReadonlySet<string>,
  rows: readonly Row[],
  types: readonly UpstreamType[],
): Row[] {
  const covered = coveredKeys(rows);
  const partlyCovered = new Set(types.filter(({ key }) => covered.has(key)).map(({ service }) => service));
  return rows.flatMap((row): Row | Row[] => {
    if (row.bucket !== Bucket.Uncovered || counted.has(row.service)) return row;
    if (!partlyCovered.has(row.service)) return [];
    return row.ignored ? row : { ...row, ignored: true, reason: "outside --scope cloud" };
  });
}
