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
  return suggestions.map((own) => ({ ...own, rule: byName.get(`${own.provider} ${own.discoType}`) }));
}

/** Why a name has no key comes first, unless the reason says it already. */
function reasonsOf({ reason, unlisted }: Suggestion): string[] {
  return unlisted === undefined || reason.includes(unlisted) ? [reason] : [unlisted, reason];
}

/** A pipe gets a line for each type. */
function plainTable(advice: Advice): string {
  const lines = withPatterns(advice).map((own) => {
    const notes = [
      ...reasonsOf(own),
      own.alternatives.length > 0 && `alternatives: ${own.alternatives.join(", ")}`,
      own.rule && `one synthetic rule would settle it: ${describePattern(own.rule)}`,
    ];
    const key = own.upstreamKey ?? (own.unlisted ? UNLISTED : EMPTY_CELL);
    return [own.provider, own.discoType, own.confidence, key, notes.filter(Boolean).join("; ")].map(printable);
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
  const paragraph = (own: Suggestion): string[] => {
    const key = own.upstreamKey ?? (own.unlisted && UNLISTED);
    return [
      `${paints[own.confidence](own.confidence.padEnd(4))}  ${bold(printable(own.discoType))}${key ? ` → ${printable(key)}` : ""}\n`,
      ...[...reasonsOf(own), ...own.alternatives.map((other) => `or ${other}`)].map(note),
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
