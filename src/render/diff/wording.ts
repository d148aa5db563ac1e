import type { CoverageDiff, PlacedRow } from "../../matrix/diff.js";
import { countMissing } from "../../matrix/diff.js";
import { summarize } from "../../matrix/summary.js";
import { formatCount, formatPercent } from "../../text/phrases.js";

/** In the order of the report: what fails comes first. */
export const TITLES = { lost: "Lost", missing: "Newly missing", gained: "Gained" } as const;
export type ChangeKind = keyof typeof TITLES;

export interface Group {
  provider: string;
  kind: ChangeKind;
  rows: PlacedRow[];
}

export function groupsOf(diffs: readonly CoverageDiff[]): Group[] {
  return (Object.keys(TITLES) as ChangeKind[])
    .flatMap((kind) => diffs.map((diff) => ({ provider: diff.provider, kind, rows: diff[kind] })))
    .filter(({ rows }) => rows.length > 0);
}

function percentsOf({ before, after }: CoverageDiff): [before: string, after: string] {
  return [formatPercent(summarize(before).percent), formatPercent(summarize(after).percent)];
}

function countsOf(diff: CoverageDiff): string[] {
  return [
    diff.gained.length > 0 && `+${formatCount(diff.gained.length)}`,
    diff.lost.length > 0 && `-${formatCount(diff.lost.length)}`,
    diff.missing.length > 0 && `${formatCount(countMissing(diff))} missing`,
  ].filter((count) => count !== false);
}

/** A new ignore rule moves the percentage, though it gains and loses no key. */
function hasChanged(diff: CoverageDiff): boolean {
  const [before, after] = percentsOf(diff);
  return before !== after || countsOf(diff).length > 0;
}

/** "aws 21.0% → 21.2% (+3)" */
export function headlineOf(diff: CoverageDiff): string {
  const [before, after] = percentsOf(diff);
  if (!hasChanged(diff)) return `${diff.provider} ${after} (no change)`;
  return `${diff.provider} ${before} → ${after} (${countsOf(diff).join(", ") || "the same keys, of another total"})`;
}

/** The whole report, if nothing has changed. */
export function noChangeLine(diffs: readonly CoverageDiff[]): string | undefined {
  if (diffs.some(hasChanged)) return undefined;
  return `No change in coverage: ${diffs.map((diff) => `${diff.provider} ${percentsOf(diff)[1]}`).join(", ")}.`;
}

export function placeOf({ file, line }: PlacedRow): string | undefined {
  return file && [file, line].filter(Boolean).join(":");
}

export const HOW_TO_MEND =
  "Check the spelling. `disco suggest` proposes an alias, and `pending` lets a name wait for one.";
