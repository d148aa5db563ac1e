import { foldKey } from "./keys.js";
import { Bucket } from "./types.js";
import type { IgnoreRule, Row } from "./types.js";

function takesBack(rule: IgnoreRule): boolean {
  return rule.pattern.startsWith("!");
}

function literalsOf(rule: IgnoreRule): string[] {
  return foldKey(rule.pattern.slice(takesBack(rule) ? 1 : 0)).split("*");
}

/** Tests a folded key. It scans once: a regular expression with many stars could backtrack for minutes. */
export function patternTest(rule: IgnoreRule): (foldedKey: string) => boolean {
  const [head = "", ...middle] = literalsOf(rule);
  const tail = middle.pop();
  if (tail === undefined) return (key) => key === head;
  return (key) => {
    if (!key.endsWith(tail) || !key.startsWith(head)) return false;
    let position = head.length;
    for (const literal of middle) {
      const found = key.indexOf(literal, position);
      if (found < 0) return false;
      position = found + literal.length;
    }
    return position <= key.length - tail.length;
  };
}

/** One search that rules out most keys, so that few meet every pattern in turn. */
function quickFilter(rules: readonly IgnoreRule[]): RegExp {
  const longest = rules.map((rule) => literalsOf(rule).reduce((a, b) => (b.length > a.length ? b : a)));
  return new RegExp(longest.map((literal) => literal.replace(/[$()+.?[\\\]^{|}]/g, "\\$&")).join("|"));
}

/** Finds the rule that ignores a key. As in a .gitignore, the last rule that matches decides. */
export function ignoreMatcher<Rule extends IgnoreRule>(rules: readonly Rule[]): (key: string) => Rule | undefined {
  const mayMatch = quickFilter(rules.filter((rule) => !takesBack(rule)));
  const tests = rules.map((rule) => ({ rule, matches: patternTest(rule) }));
  return (key) => {
    const folded = foldKey(key);
    const rule = mayMatch.test(folded) ? tests.findLast(({ matches }) => matches(folded))?.rule : undefined;
    return rule && !takesBack(rule) ? rule : undefined;
  };
}

export function markIgnored(rows: Row[], rules: readonly IgnoreRule[]): Row[] {
  if (rules.length === 0) return rows;
  const ruleFor = ignoreMatcher(rules);
  return rows.map((row) => {
    const rule = row.bucket === Bucket.Uncovered ? ruleFor(row.upstreamKey ?? "") : undefined;
    return rule ? { ...row, ignored: true, reason: rule.reason } : row;
  });
}
