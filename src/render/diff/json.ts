import type { CoverageDiff } from "../../matrix/diff.js";
import { rowFields, summaryFields, toJson } from "../json.js";

export function diffJson(diffs: readonly CoverageDiff[]): string {
  return toJson(
    diffs.map(({ provider, before, after, gained, lost, missing }) => ({
      provider,
      against: after.against,
      before: summaryFields(before),
      after: summaryFields(after),
      gained: gained.map(rowFields),
      lost: lost.map(rowFields),
      missing: missing.map((row) => ({ ...rowFields(row), file: row.file, line: row.line })),
    })),
  );
}
