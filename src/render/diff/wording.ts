import type { CoverageDiff, PlacedRow } from "../../matrix/diff.js";
import { countMissing } from "../../matrix/diff.js";
import { summarize } from "../../matrix/summary.js";
import { fileAndLine, formatCount, formatPercent } from "../../text/phrases.js";
import { narrowing, resourceShare } from "../qualifiers.js";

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

/** What the percentage is of, such as " against aws-config". An inventory's covered share of resources follows. */
function basisOf({ before, after }: CoverageDiff): string {
  const [was, is] = [resourceShare(before), resourceShare(after)];
  const percents = [...new Set([was?.percent, is?.percent])].join("% → ");
  const parts = [narrowing(after), was && is && `${percents}% of your ${is.total}`].filter(Boolean);
  return parts.length > 0 ? ` ${parts.join(": ")}` : "";
}

/** "aws 21.0% → 21.2% (+3)" */
export function headlineOf(diff: CoverageDiff): string {
  const [before, after] = percentsOf(diff);
  const counts = countsOf(diff).join(", ") || "the same keys, of another total";
  const change = hasChanged(diff) ? `${before} → ${after} (${counts})` : `${after} (no change)`;
  return `${diff.provider} ${change}${basisOf(diff)}`;
}

/** The whole report, if nothing has changed. */
export function noChangeLine(diffs: readonly CoverageDiff[]): string | undefined {
  if (diffs.some(hasChanged)) return undefined;
  const percents = diffs.map((diff) => `${diff.provider} ${percentsOf(diff)[1]}${basisOf(diff)}`);
  return `No change in coverage: ${percents.join(", ")}.`;
}

export function placeOf({ file, line }: PlacedRow): string | undefined {
  return file && fileAndLine(file, line);
}

export const HOW_TO_FIX =
  "Check the spelling. `disco suggest` proposes an alias, and `pending` lets a name wait for one.";
