import { structuredPatch } from "diff";
import { countOf } from "../text/phrases.js";
import { printable } from "../text/printable.js";

const MOST_LINES = 24;
const MOST_CHARACTERS = 200;
// Past this many edits a true diff takes seconds, and would not be shown anyway.
const MOST_EDITS = 500;

function changedLines(before: string, after: string): string[] {
  const patch = structuredPatch("", "", before, after, "", "", { context: 0, maxEditLength: MOST_EDITS });
  if (patch) return patch.hunks.flatMap(({ oldStart, lines }) => [`@@ line ${oldStart} @@`, ...lines]);

  const [oldLines, newLines] = [new Set(before.split("\n")), new Set(after.split("\n"))];
  const onlyIn = (lines: Set<string>, other: Set<string>, sign: string): string[] =>
    [...lines].filter((line) => !other.has(line)).map((line) => sign + line);
  return [...onlyIn(oldLines, newLines, "-"), ...onlyIn(newLines, oldLines, "+")];
}

export function shortDiff(path: string, before: string, after: string): string {
  const lines = changedLines(before, after);
  const shown = lines
    .slice(0, MOST_LINES)
    .map((line) => (line.length > MOST_CHARACTERS ? `${line.slice(0, MOST_CHARACTERS)}…` : line));
  const rest = lines.length > MOST_LINES ? [`… and ${countOf(lines.length - MOST_LINES, "more line")}`] : [];
  const output = [`--- ${path}`, `+++ ${path}, up to date`, ...shown, ...rest];
  return output.map((line) => `${printable(line.replace(/\r$/, ""))}\n`).join("");
}
