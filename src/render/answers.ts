import { describeFacts } from "../matrix/facts.js";
import { Bucket } from "../matrix/types.js";
import type { Matrix } from "../matrix/types.js";
import type { Explanation } from "../suggest/explain.js";
import type { Suggestion } from "../suggest/suggest.js";
import { code, escapeMarkdown, tableHead, tableRow } from "./markdown-syntax.js";
import { COLUMNS, countSections, coverageSections, rowSections } from "./markdown.js";
import type { MarkdownColumn } from "./markdown.js";
import type { Section } from "./sections.js";
import { CONFIDENCES } from "./suggestions.js";
import { referenceUrlOf } from "./view.js";
import type { View } from "./view.js";

// The reports that a coding agent reads: markdown, in lines that a budget can cut.

const WITH_FACTS: MarkdownColumn[] = [
  ...COLUMNS,
  ["Facts", ({ facts }) => describeFacts(facts)],
  [
    "Reference",
    (row) => {
      const url = referenceUrlOf(row);
      return url && /^https?:\/\/[^\s<>|]+$/.test(url) ? `<${url}>` : "";
    },
  ],
];

export function overviewSections(matrices: readonly Matrix[]): Section[] {
  return coverageSections(matrices, { filter: [Bucket.UpstreamMissing] });
}

export function rowsWithFacts(matrices: readonly Matrix[], view: View): Section[] {
  return matrices.flatMap((matrix) => [...countSections(matrix), ...rowSections(matrix, view, WITH_FACTS)]);
}

export function explanationSections(explanations: readonly Explanation[]): Section[] {
  return explanations.map(({ name, facts }) => ({
    headings: [`## ${code(name)}`],
    lines: facts
      .filter(([, values]) => values.length > 0)
      .map(([label, values]) => ({
        text: `- ${label}: ${values.map(escapeMarkdown).join("; ")}`,
        rank: 0,
        noun: "line",
      })),
  }));
}

export function suggestionSections(suggestions: readonly Suggestion[]): Section[] {
  if (suggestions.length === 0) {
    return [{ headings: [], lines: [{ text: "No type is upstream-missing.", rank: 0, noun: "line" }] }];
  }
  return CONFIDENCES.map((level, rank) => {
    const atLevel = suggestions.filter(({ confidence }) => confidence === level);
    return {
      headings: [`## Confidence ${level} (${atLevel.length})`],
      head: tableHead(["Provider", "Disco type", "Upstream key", "Reason", "Alternatives"]),
      lines: atLevel.map(({ provider, discoType, upstreamKey, unlisted, reason, alternatives }) => ({
        rank,
        noun: `\`${level}\` suggestion`,
        text: tableRow([
          escapeMarkdown(provider),
          code(discoType),
          unlisted ? "none: list it under `unlisted`" : code(upstreamKey),
          escapeMarkdown(unlisted ?? reason),
          alternatives.map(code).join(", "),
        ]),
      })),
    };
  });
}
