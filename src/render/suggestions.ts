import type { Suggestion } from "../suggest/suggest.js";
import { printable } from "../text/printable.js";
import { alignColumns, EMPTY_CELL } from "./columns.js";
import { toJson } from "./json.js";
import { coloursOf } from "./terminal/style.js";
import type { Screen } from "./terminal/style.js";

export const CONFIDENCES = ["high", "low", "none"] as const;

function reasonWithAlternatives({ reason, alternatives }: Suggestion): string {
  return reason + (alternatives.length > 0 ? `; alternatives: ${alternatives.join(", ")}` : "");
}

/** A pipe gets a line for each type. A terminal gets a paragraph, the surest first. */
function suggestionsTable(suggestions: readonly Suggestion[], screen: Screen | undefined): string {
  if (!screen) {
    const lines = suggestions.map((own) =>
      [own.provider, own.discoType, own.confidence, own.upstreamKey ?? EMPTY_CELL, reasonWithAlternatives(own)].map(
        printable,
      ),
    );
    return alignColumns([["PROVIDER", "DISCO TYPE", "CONFIDENCE", "UPSTREAM KEY", "REASON"], ...lines]);
  }
  const { green, yellow, dim, bold } = coloursOf(screen);
  const paints = { high: green, low: yellow, none: dim };
  const paragraph = ({ confidence, discoType, upstreamKey, reason, alternatives }: Suggestion): string[] => [
    `${paints[confidence](confidence.padEnd(4))}  ${bold(printable(discoType))}${upstreamKey ? ` → ${printable(upstreamKey)}` : ""}\n`,
    ...[reason, ...alternatives.map((key) => `or ${key}`)].map((line) => `      ${dim(printable(line))}\n`),
  ];
  return CONFIDENCES.flatMap((level) =>
    suggestions.filter(({ confidence }) => confidence === level).flatMap(paragraph),
  ).join("");
}

function suggestionsJson(suggestions: readonly Suggestion[]): string {
  return toJson(
    suggestions.map(({ provider, discoType, upstreamKey, confidence, reason, alternatives }) => ({
      ...{ provider, disco_type: discoType, upstream_key: upstreamKey },
      ...{ confidence, reason, alternatives },
    })),
  );
}

export const SUGGESTION_FORMATS = { table: suggestionsTable, json: suggestionsJson };
