import type { CoverageDiff, PlacedRow } from "../../matrix/diff.js";
import { inert } from "../../text/printable.js";
import { HOW_TO_FIX } from "./wording.js";

/** In a workflow command, these would end a property or start an escape. */
function property(value: string): string {
  return inert(value).replace(/[%:,]/g, encodeURIComponent);
}

function annotationOf({ provider, discoType = "", file, line }: PlacedRow, level: string): string {
  const properties = [
    `title=No key in ${property(provider)}`,
    file && `file=${property(file)}`,
    line && `line=${line}`,
  ];
  const message = inert(`${discoType} matches no key. ${HOW_TO_FIX}`).replaceAll("%", "%25");
  return `::${level} ${properties.filter(Boolean).join()}::${message}\n`;
}

/** GitHub's workflow commands, which mark each newly missing name at its line in a pull request. */
export function annotationsOf(diffs: readonly CoverageDiff[], level: "error" | "warning"): string {
  const lines = diffs.flatMap(({ missing }) => missing.map((row) => annotationOf(row, level)));
  return [...new Set(lines)].join("");
}
