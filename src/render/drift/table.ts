import type { Drift } from "../../drift/types.js";
import { abridge } from "../../text/phrases.js";
import { printable } from "../../text/printable.js";
import { alignColumns, EMPTY_CELL } from "../columns.js";
import { groupsOf } from "./entries.js";
import type { DriftLine } from "./entries.js";
import { aliasBlocks, datesOf, foldedLabel, NO_CHANGE, pendingOf, reasonOf, renameOf, typesOf } from "./wording.js";

function cellsOf(provider: string, entry: DriftLine): string[] {
  const notes = [abridge(typesOf(entry), 3), pendingOf(entry), renameOf(entry), datesOf(entry), reasonOf(entry)];
  const key = foldedLabel(entry) ?? entry.keys.join();
  return [provider, entry.service, entry.change, key, notes.filter(Boolean).join("; ") || EMPTY_CELL].map(printable);
}

/** For a pipe or a log: each line stands alone. */
export function driftTable(drifts: readonly Drift[]): string {
  const lines = groupsOf(drifts).flatMap(({ provider, entries }) => entries.map((entry) => cellsOf(provider, entry)));
  if (lines.length === 0) return NO_CHANGE;
  const table = alignColumns([["PROVIDER", "SERVICE", "CHANGE", "UPSTREAM KEY", "NOTE"], ...lines]);
  return [table, ...aliasBlocks(drifts)].join("\n");
}
