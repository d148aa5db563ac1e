import { countOf } from "../text/phrases.js";
import { foldKey } from "./keys.js";
import { unexpectedMisses } from "./summary.js";
import { Bucket } from "./types.js";
import type { Matrix, Row } from "./types.js";

/** A row, and where its name is declared. */
export interface PlacedRow extends Row {
  file?: string;
  line?: number;
}

/** What a change to a project does to its coverage of one provider. */
export interface CoverageDiff {
  provider: string;
  before: Matrix;
  after: Matrix;
  /** A row for each key that is covered now, and was not. */
  gained: Row[];
  /** The same for each key that was covered, and is not. These rows are the base's. */
  lost: Row[];
  /** The rows of the names that are upstream-missing and not pending now, and were not. */
  missing: PlacedRow[];
}

export const DIFF_GATES = ["lost", "missing"] as const;
export type DiffGate = (typeof DIFF_GATES)[number];

/** Both matrices must come from one reading of the registry, or the cloud's changes would pass for the project's. */
export function diffMatrices(before: Matrix, after: Matrix): CoverageDiff {
  const wereMissing = new Set(unexpectedMisses(before).map(({ discoType }) => discoType));
  return {
    provider: after.provider,
    before,
    after,
    gained: coveredOnlyIn(after, before),
    lost: coveredOnlyIn(before, after),
    missing: unexpectedMisses(after).filter(({ discoType }) => !wereMissing.has(discoType)),
  };
}

/** The first row of each covered key. */
function coveredByKey({ rows }: Matrix): Map<string, Row> {
  const byKey = new Map<string, Row>();
  for (const row of rows.filter(({ bucket }) => bucket === Bucket.Covered)) {
    const key = foldKey(row.upstreamKey ?? "");
    if (!byKey.has(key)) byKey.set(key, row);
  }
  return byKey;
}

function coveredOnlyIn(matrix: Matrix, other: Matrix): Row[] {
  const coveredThere = coveredByKey(other);
  return [...coveredByKey(matrix)].filter(([key]) => !coveredThere.has(key)).map(([, row]) => row);
}

/** Stands in for the side on which a provider is not declared: the same keys, and none of them covered. */
export function withNothingDeclared(matrix: Matrix): Matrix {
  const freed = [...coveredByKey(matrix).values()].map(({ provider, service, upstreamKey, resources }): Row => ({
    provider,
    service,
    upstreamKey,
    resources,
    bucket: Bucket.Uncovered,
  }));
  return { ...matrix, rows: [...freed, ...matrix.rows.filter(({ bucket }) => bucket === Bucket.Uncovered)] };
}

/** A name with several keys has a row for each. */
export function countMissing({ missing }: CoverageDiff): number {
  return new Set(missing.map(({ discoType }) => discoType)).size;
}

/** One line for each gate that does not hold. */
export function failedDiffGates(diffs: readonly CoverageDiff[], failOn: readonly DiffGate[]): string[] {
  return diffs.flatMap((diff) => {
    const causes = {
      lost: `no longer covers ${countOf(diff.lost.length, "key")}`,
      missing: `has ${countOf(countMissing(diff), "new name")} with no key`,
    };
    const failed = failOn.filter((gate) => diff[gate].length > 0);
    return failed.map((gate) => `--fail-on ${gate}: ${diff.provider} ${causes[gate]}`);
  });
}
