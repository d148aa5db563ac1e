import { compareText } from "../text/order.js";
import { algorithmicUpstreamKey, foldKey, indexByKey } from "./keys.js";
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
  const listed = indexByKey(upstream);
  const rows = firstOfEachName(emits).flatMap((type) => {
    const keys = type.synthetic ? [] : keysOf(type.discoType, aliases ?? {}, algorithmic ?? algorithmicUpstreamKey);
    return rowsOf(providerName, type, keys, listed);
  });

  const reached = new Set(rows.map((row) => row.upstreamKey));
  for (const { key, service } of listed.values()) {
    if (reached.has(key)) continue;
    rows.push({ provider: providerName, service: serviceName(service), upstreamKey: key, bucket: Bucket.Uncovered });
  }
  return { provider: providerName, rows: rows.sort(compareRows) };
}

export function firstOfEachName<Type extends TypeDecl>(types: readonly Type[]): Type[] {
  const byName = new Map<string, Type>();
  for (const type of types) if (!byName.has(type.discoType)) byName.set(type.discoType, type);
  return [...byName.values()];
}

/** Only own properties count: `constructor` is a name like any other. */
export function aliasedKeys(aliases: Readonly<Aliases>, discoType: string): string[] {
  return Object.hasOwn(aliases, discoType) ? [aliases[discoType] ?? []].flat().filter((key) => key !== "") : [];
}

export function compareRows(a: Row, b: Row): number {
  return (
    (a.bucket === b.bucket ? 0 : BUCKETS.indexOf(a.bucket) - BUCKETS.indexOf(b.bucket)) ||
    compareText(a.service, b.service) ||
    compareText(a.discoType ?? "", b.discoType ?? "") ||
    compareText(a.upstreamKey ?? "", b.upstreamKey ?? "")
  );
}

function keysOf(discoType: string, aliases: Readonly<Aliases>, algorithmic: (discoType: string) => string): string[] {
  const aliased = aliasedKeys(aliases, discoType);
  const keys = aliased.length > 0 ? aliased : [algorithmic(discoType)].filter(Boolean);
  return [...new Map(keys.map((key) => [foldKey(key), key])).values()];
}

function rowsOf(provider: string, type: TypeDecl, keys: string[], listed: Map<string, UpstreamType>): Row[] {
  const row = (service: string, bucket: Bucket, upstreamKey?: string, reason?: string): Row => ({
    provider,
    service: serviceName(service),
    discoType: type.discoType,
    ...(upstreamKey !== undefined && { upstreamKey }),
    bucket,
    ...(reason && { reason }),
  });
  if (type.synthetic) return [row(type.service, Bucket.Synthetic, undefined, type.reason)];

  const covered = keys
    .flatMap((key) => listed.get(foldKey(key)) ?? [])
    .map(({ key, service }) => row(type.service || service, Bucket.Covered, key));
  if (keys.length > 0 && covered.length === keys.length) return covered;
  if (type.unlisted) return [...covered, row(type.service, Bucket.Synthetic, undefined, type.unlisted)];
  if (keys.length === 0) return [row(UNKNOWN_SERVICE, Bucket.UpstreamMissing)];

  const absent = keys.filter((key) => !listed.has(foldKey(key)));
  return [...covered, ...absent.map((key) => row(type.service, Bucket.UpstreamMissing, key))];
}

function serviceName(service: string): string {
  return service.toLowerCase() || UNKNOWN_SERVICE;
}
