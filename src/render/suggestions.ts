import { describePattern } from "../suggest/patterns.js";
import type { SharedPattern } from "../suggest/patterns.js";
import type { Suggestion } from "../suggest/suggest.js";
import { abridge, countOf, formatCount } from "../text/phrases.js";
import { printable } from "../text/printable.js";
import { alignColumns, EMPTY_CELL } from "./columns.js";
import { toJson } from "./json.js";
import { flow } from "./terminal/flow.js";
import { coloursOf } from "./terminal/style.js";
import type { Screen } from "./terminal/style.js";

export const CONFIDENCES = ["high", "low", "none"] as const;
const UNLISTED = "unlisted";
const INDENT = 6;

export interface Advice {
  suggestions: readonly Suggestion[];
  patterns: readonly SharedPattern[];
}

/** "3 high, 1 low, 0 none". */
export function tally(suggestions: readonly Suggestion[]): string {
  const count = (level: string): number => suggestions.filter(({ confidence }) => confidence === level).length;
  return CONFIDENCES.map((level) => `${formatCount(count(level))} ${level}`).join(", ");
}

function withPatterns({ suggestions, patterns }: Advice): (Suggestion & { rule?: SharedPattern })[] {
  const byName = new Map(patterns.flatMap((rule) => rule.names.map((name) => [`${rule.provider} ${name}`, rule])));
  return suggestions.map((suggestion) => ({
    ...suggestion,
    rule: byName.get(`${suggestion.provider} ${suggestion.discoType}`),
  }));
}

/** A pipe gets a line for each type. */
function plainTable(advice: Advice): string {
  const lines = withPatterns(advice).map((suggestion) => {
    const notes = [
      suggestion.reason,
      suggestion.alternatives.length > 0 && `alternatives: ${suggestion.alternatives.join(", ")}`,
      suggestion.rule && `one synthetic rule would settle it: ${describePattern(suggestion.rule)}`,
    ];
    const key = suggestion.upstreamKey ?? (suggestion.unlisted ? UNLISTED : EMPTY_CELL);
    return [
      suggestion.provider,
      suggestion.discoType,
      suggestion.confidence,
      key,
      notes.filter(Boolean).join("; "),
    ].map(printable);
  });
  return alignColumns([["PROVIDER", "DISCO TYPE", "CONFIDENCE", "UPSTREAM KEY", "REASON"], ...lines]);
}

/** A terminal gets a paragraph for each type, the surest first, and then one for each rule. */
function paragraphs({ suggestions, patterns }: Advice, screen: Screen): string {
  const { green, yellow, cyan, dim, bold } = coloursOf(screen);
  const paints = { high: green, low: yellow, none: dim };
  const note = (line: string): string => {
    const words = printable(line).split(" ");
    return flow(
      words.map((text) => ({ text, at: INDENT, paint: dim })),
      1,
      INDENT,
      screen.columns,
    );
  };
  const paragraph = (suggestion: Suggestion): string[] => {
    const key = suggestion.upstreamKey ?? (suggestion.unlisted && UNLISTED);
    return [
      `${paints[suggestion.confidence](suggestion.confidence.padEnd(4))}  ${bold(printable(suggestion.discoType))}${key ? ` → ${printable(key)}` : ""}\n`,
      ...[suggestion.reason, ...suggestion.alternatives.map((other) => `or ${other}`)].map(note),
    ];
  };
  const rule = ({ pattern, names, except }: SharedPattern): string[] => [
    `${cyan("rule")}  ${bold(printable(pattern))} → synthetic\n`,
    note(`would settle ${countOf(names.length, "name")}: ${abridge(names, 3)}`),
    ...except.map((name) => note(`follow it with !${name}, which has a key`)),
  ];
  return [
    ...CONFIDENCES.flatMap((level) => suggestions.filter(({ confidence }) => confidence === level).flatMap(paragraph)),
    ...patterns.flatMap(rule),
  ].join("");
}

function suggestionsJson(advice: Advice): string {
  return toJson(
    withPatterns(advice).map(({ provider, discoType, upstreamKey, unlisted, confidence, ...rest }) => ({
      ...{ provider, disco_type: discoType, upstream_key: upstreamKey, confidence, unlisted },
      ...{ reason: rest.reason, alternatives: rest.alternatives, pattern: rest.rule?.pattern },
      except: rest.rule?.except.length ? rest.rule.except : undefined,
    })),
  );
}

export const SUGGESTION_FORMATS = {
  table: (advice: Advice, screen?: Screen): string => (screen ? paragraphs(advice, screen) : plainTable(advice)),
  json: suggestionsJson,
};
