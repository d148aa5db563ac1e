import { countNames, summarize } from "../matrix/summary.js";
import type { Matrix, Row, Summary } from "../matrix/types.js";
import { printable } from "../text/printable.js";
import { shownRows } from "./view.js";
import type { View } from "./view.js";

/** `JSON.stringify` leaves some characters raw that a terminal would obey. */
export function toJson(value: unknown): string {
  const json = `${JSON.stringify(value, null, 2)}\n`;
  // Counting the bytes rules those out much sooner than a search does.
  const isPlainAscii = Buffer.byteLength(json) === json.length && !json.includes("\x7f");
  return isPlainAscii ? json : json.replace(/[^\n -~]+/g, printable);
}

export function summaryFields(matrix: Matrix): Omit<Summary, "upstreamMissing"> & { upstream_missing: number } {
  const { covered, uncovered, synthetic, upstreamMissing, ...rest } = summarize(matrix);
  return { covered, uncovered, synthetic, upstream_missing: upstreamMissing, ...rest };
}

export function rowFields(row: Row): Record<string, unknown> {
  const { provider, service, discoType, upstreamKey, bucket, ignored, reason, pending, facts, missingIn } = row;
  return {
    ...{ provider, service, disco_type: discoType, upstream_key: upstreamKey, bucket, ignored, reason },
    ...{
      matched_by: row.matchedBy,
      pending,
      facts,
      missing_in: missingIn,
      registry_keys: row.registryKeys,
      resources: row.resources,
    },
  };
}

export function renderJSON(matrices: readonly Matrix[], view: View = {}): string {
  return toJson(
    matrices.map((matrix) => ({
      provider: matrix.provider,
      source: matrix.source,
      against: matrix.against,
      summary: summaryFields(matrix),
      narrowed: matrix.narrowed,
      names: countNames(matrix),
      rows: view.summary ? undefined : shownRows(matrix, view).map(rowFields),
    })),
  );
}
