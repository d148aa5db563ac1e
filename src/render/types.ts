import { stringify } from "yaml";
import type { SeenName } from "../declared/context.js";
import type { ExactEntry } from "../declared/types.js";
import { fileAndLine } from "../text/phrases.js";
import { inert } from "../text/printable.js";
import { alignColumns, EMPTY_CELL } from "./columns.js";
import { toJson } from "./json.js";

const HEADER = ["NAME", "PROVIDER", "WHERE", "DECLARED", "RULE"];

export function renderTypesJson(names: readonly SeenName[]): string {
  return toJson(
    names.map(({ name, cloud, file, line, isDeclared, reason }) => ({
      ...{ name, provider: cloud ?? null, file, line: line() ?? null },
      ...{ declared: isDeclared, rule: reason.id },
    })),
  );
}

/** The entries as YAML, under a comment for each cloud that has its own. */
function selectorLines(entries: readonly ExactEntry[]): string[] {
  const blocks = entries.map(({ entry, cloud }) => {
    const yaml = stringify([entry], { lineWidth: 0, compat: "yaml-1.1", doubleQuotedAsJSON: true });
    return `${cloud ? `# for ${cloud}\n` : ""}${yaml}`;
  });
  return [...new Set(blocks)].flatMap((block) => block.trimEnd().split("\n")).map((line) => `  ${inert(line)}`);
}

/** Each name, then what each rule means, then the selector to paste. */
export function renderTypesTable(names: readonly SeenName[], entries: readonly ExactEntry[]): string {
  const rows = names.map(({ name, cloud, file, line, isDeclared, reason }) =>
    [name, cloud ?? EMPTY_CELL, fileAndLine(file, line()), isDeclared ? "yes" : "no", reason.id].map(inert),
  );
  const legend = new Map(names.map(({ reason }) => [reason.id, reason.why]));
  const selector = [
    "To read exactly these names from now on, put this in your config:",
    "",
    "types:",
    ...selectorLines(entries),
    "",
  ];
  return [
    alignColumns([HEADER, ...rows]),
    alignColumns([...legend]),
    ...(entries.length > 0 ? [selector.join("\n")] : []),
  ].join("\n");
}
