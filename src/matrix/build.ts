import { compareText } from "../text/order.js";
import { algorithmicUpstreamKey, foldKey, indexByKey } from "./keys.js";
import type { KeyIndex } from "./keys.js";
import { Bucket, BUCKETS, UNKNOWN_SERVICE } from "./types.js";
import type { Aliases, Matrix, Row, TypeDecl, UpstreamType } from "./types.js";

/**
 * Matches declared types against upstream ones.
 * `algorithmic` gives the key of a type that has no alias, or an empty string where it can form none.
 */
export function build(
  providerName: string,
  emits: readonly TypeDecl[],
  aliases: Readonly<Aliases> | undefined,
  algorithmic: ((discoType: string) => string) | undefined,
  upstream: readonly UpstreamType[],
): Matrix {
  const rows = buildRows(
    providerName,
    emits,
    aliases ?? {},
    algorithmic ?? algorithmicUpstreamKey,
    indexByKey(upstream),
  );
  return { provider: providerName, rows };
}

/** `build`, for a caller that has indexed the upstream types already. */
export function buildRows(
  providerName: string,
  emits: readonly TypeDecl[],
  aliases: Readonly<Aliases>,
  algorithmic: (discoType: string) => string,
  listed: KeyIndex,
): Row[] {
  const rows: Row[] = [];
  for (const type of firstOfEachName(emits)) {
    const keys = type.synthetic ? [] : keysOf(type.discoType, aliases, algorithmic);
    rows.push(...rowsOf(providerName, type, keys, listed));
  }

  const reached = new Set(rows.map((row) => row.upstreamKey));
  listed.forEach(({ key, service }) => {
    if (reached.has(key)) return;
    rows.push({ provider: providerName, service: serviceName(service), upstreamKey: key, bucket: Bucket.Uncovered });
  });
  return rows.sort(compareRows);
}

export function firstOfEachName<Type extends TypeDecl>(types: readonly Type[]): Type[] {
  const byName = new Map<string, Type>();
  for (const type of types) if (!byName.has(type.discoType)) byName.set(type.discoType, type);
  return [...byName.values()];
}

/** `hasOwn`, since a type may be called `constructor`. */
export function aliasedKeys(aliases: Readonly<Aliases>, discoType: string): string[] {
  const keys = (Object.hasOwn(aliases, discoType) && aliases[discoType]) || [];
  return typeof keys === "string" ? [keys] : keys.filter((key) => key !== "");
}

export function hasAlias(aliases: Readonly<Aliases>, discoType: string): boolean {
  return aliasedKeys(aliases, discoType).length > 0;
}

export function compareRows(a: Row, b: Row): number {
  if (a.bucket !== b.bucket) return BUCKETS.indexOf(a.bucket) - BUCKETS.indexOf(b.bucket);
  if (a.service !== b.service) return compareText(a.service, b.service);
  if (a.discoType !== b.discoType) return compareText(a.discoType ?? "", b.discoType ?? "");
  return compareText(a.upstreamKey ?? "", b.upstreamKey ?? "");
}

function keysOf(discoType: string, aliases: Readonly<Aliases>, algorithmic: (discoType: string) => string): string[] {
  const aliased = aliasedKeys(aliases, discoType);
  if (aliased.length === 0) return [algorithmic(discoType)].filter(Boolean);
  return [...new Map(aliased.map((key) => [foldKey(key), key])).values()];
}

function rowsOf(provider: string, type: TypeDecl, keys: string[], listed: KeyIndex): Row[] {
  const { discoType } = type;
  const rowWithKey = (service: string, bucket: Bucket, upstreamKey: string): Row => ({
    provider,
    service: serviceName(service),
    discoType,
    upstreamKey,
    bucket,
  });
  const rowWithoutKey = (service: string, bucket: Bucket, reason?: string): Row => ({
    provider,
    service: serviceName(service),
    discoType,
    bucket,
    ...(reason && { reason }),
  });
  if (type.synthetic) return [rowWithoutKey(type.service, Bucket.Synthetic, type.reason)];

  const rows = keys.map((key) => {
    const found = listed.get(foldKey(key));
    return found
      ? rowWithKey(type.service || found.service, Bucket.Covered, found.key)
      : rowWithKey(type.service, Bucket.UpstreamMissing, key);
  });
  if (!type.unlisted) return rows.length > 0 ? rows : [rowWithoutKey(UNKNOWN_SERVICE, Bucket.UpstreamMissing)];

  const covered = rows.filter(({ bucket }) => bucket === Bucket.Covered);
  const isWhole = covered.length > 0 && covered.length === rows.length;
  return isWhole ? covered : [...covered, rowWithoutKey(type.service, Bucket.Synthetic, type.unlisted)];
}

function serviceName(service: string): string {
  return service.toLowerCase() || UNKNOWN_SERVICE;
}
