import type { Declarations } from "../declared/types.js";
import { coveredKeys } from "../matrix/summary.js";
import { Bucket } from "../matrix/types.js";
import type { Row, UpstreamType } from "../matrix/types.js";
import { reachedScope } from "../upstream/scope.js";
import type { Scope, ScopedListing } from "../upstream/scope.js";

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
  // A registry that lists no other products is the cloud's own from end to end.
  const own = declared.scope === "cloud" ? await declared.provider.ownServices?.() : undefined;
  if (!own) return { ...scope, services: "all" };
  return { ...scope, services: [scope.services, own].flat(), alsoOwn: true, needsAll: needsPercentage };
}

/** The cloud's own services: the bundled set, and those that have joined since. It never depends on the declared types. */
export async function ownServicesOf(
  { provider }: Declarations,
  { ownServices = [], file, scope }: ScopedListing,
  known: readonly UpstreamType[],
): Promise<Set<string> | undefined> {
  const bundled = await provider.ownServices?.();
  if (!bundled) return undefined;
  // A snapshot does not say why a service is in its scope. One that is too new to be known gets the benefit of the doubt.
  const saved =
    file && Array.isArray(scope) ? scope.filter((own) => !known.some(({ service }) => service === own)) : [];
  return new Set([...bundled, ...ownServices, ...saved]);
}

/**
 * Of a service that does not count, only the covered keys enter the percentage, so that no new name can lower it.
 * Its other keys are ignored if a name covers one of them, and left out if none does.
 */
export function countingOnly(
  counted: ReadonlySet<string>,
  rows: readonly Row[],
  types: readonly UpstreamType[],
): Row[] {
  const covered = coveredKeys(rows);
  const begun = new Set(types.filter(({ key }) => covered.has(key)).map(({ service }) => service));
  return rows.flatMap((row): Row | Row[] => {
    if (row.bucket !== Bucket.Uncovered || counted.has(row.service)) return row;
    if (!begun.has(row.service)) return [];
    return row.ignored ? row : { ...row, ignored: true, reason: "outside --scope cloud" };
  });
}
