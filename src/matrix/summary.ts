import { compareText, groupBy } from "../text/order.js";
import { foldKey } from "./keys.js";
import { Bucket } from "./types.js";
import type { Matrix, Row, Summary } from "./types.js";

/** Counts rows. The percent is distinct covered keys out of those plus the uncovered keys that are not ignored. */
export function summarize({ rows }: Pick<Matrix, "rows">): Summary {
  const counts: Record<Bucket, number> = { covered: 0, uncovered: 0, synthetic: 0, "upstream-missing": 0 };
  rows.forEach(({ bucket }) => (counts[bucket] += 1));
  const { done, total } = progressOf(rows);
  const resources = resourcesIn(rows);
  return {
    covered: counts.covered,
    uncovered: counts.uncovered,
    synthetic: counts.synthetic,
    upstreamMissing: counts["upstream-missing"],
    ignored: rows.filter((row) => row.ignored).length,
    percent: total === 0 ? 100 : Math.round((1000 * done) / total) / 10,
    ...(resources && { resources }),
  };
}

/** Undefined unless the rows are an inventory's. A type that several names cover counts once. */
export function resourcesIn(rows: readonly Row[]): Summary["resources"] {
  const counted = rows.filter((row) => row.resources !== undefined);
  if (counted.length === 0) return undefined;
  const sum = { covered: 0, total: 0 };
  for (const { bucket, ignored, resources = 0 } of new Map(counted.map((row) => [row.upstreamKey, row])).values()) {
    if (bucket === Bucket.Covered) sum.covered += resources;
    if (!ignored) sum.total += resources;
  }
  return sum;
}

/** The percent is `done` out of `total`. */
export interface Progress {
  done: number;
  total: number;
}

export function progressOf(rows: readonly Row[]): Progress {
  const covered = rows.filter((row) => row.bucket === Bucket.Covered);
  const done = new Set(covered.map((row) => foldKey(row.upstreamKey ?? ""))).size;
  return { done, total: done + rows.filter((row) => row.bucket === Bucket.Uncovered && !row.ignored).length };
}

export interface ServiceRows extends Progress {
  service: string;
  rows: Row[];
}

export function byService(rows: readonly Row[], serviceOf: (row: Row) => string): ServiceRows[] {
  return [...groupBy(rows, serviceOf)]
    .map(([service, group]) => ({ service, rows: group, ...progressOf(group) }))
    .sort((a, b) => compareText(a.service, b.service));
}

export function coveredKeys(rows: readonly Row[]): Set<Row["upstreamKey"]> {
  return new Set(rows.filter(({ bucket }) => bucket === Bucket.Covered).map(({ upstreamKey }) => upstreamKey));
}

/** The upstream-missing rows that are not pending. */
export function unexpectedMisses({ rows }: Pick<Matrix, "rows">): Row[] {
  return rows.filter(({ bucket, pending }) => bucket === Bucket.UpstreamMissing && !pending);
}

export interface NameCounts {
  declared: number;
  /** The names that cover a key. */
  matched: number;
  pending: number;
}

/** Counts names and not rows: a name with several keys has a row for each. */
export function countNames({ rows }: Pick<Matrix, "rows">): NameCounts {
  const named = rows.filter(({ discoType }) => discoType !== undefined);
  const count = (test: (row: Row) => unknown): number => new Set(named.filter(test).map((row) => row.discoType)).size;
  return {
    declared: count(() => true),
    matched: count(({ bucket }) => bucket === Bucket.Covered),
    pending: count(({ pending }) => pending),
  };
}
