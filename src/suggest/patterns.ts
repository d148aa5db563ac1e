import type { Declarations } from "../declared/types.js";
import { hasAlias } from "../matrix/build.js";
import { patternTest } from "../matrix/ignore.js";
import { foldKey } from "../matrix/keys.js";
import { cloudStripper } from "../matrix/resolve.js";
import type { IgnoreRule } from "../matrix/types.js";
import { compareText, groupBy } from "../text/order.js";
import { splitWords } from "../text/words.js";
import type { Suggestion } from "./suggest.js";

/** A `synthetic` rule's pattern, and the unmatched names that it would settle. */
export interface SharedPattern {
  provider: string;
  pattern: string;
  names: string[];
  /** The few other names that it fits, which rules with a leading `!` must take back. */
  except: string[];
}

interface RankedPattern {
  pattern: string;
  /** Of patterns that settle as many names, the lowest is the plainest. */
  rank: number;
}

const FEWEST_NAMES = 5;
const MOST_WORDS = 3;
const MOST_PATTERNS = 20;
const MOST_EXCEPTIONS = 3;
const NAMES_PER_EXCEPTION = 15;

/** Rules that would each settle five or more names. None takes a name that is matched or has a `high` suggestion. */
export function sharedPatterns(declared: Declarations, suggestions: readonly Suggestion[]): SharedPattern[] {
  const { provider, aliases, types } = declared;
  const open = new Set(
    suggestions
      .filter(
        (suggestion) =>
          suggestion.provider === provider.name &&
          suggestion.confidence !== "high" &&
          !hasAlias(aliases, suggestion.discoType),
      )
      .map(({ discoType }) => discoType),
  );
  const stripCloud = cloudStripper(provider);
  const guarded = types.filter((type) => !type.synthetic && !open.has(type.discoType)).map((type) => type.discoType);
  const found = [...open].flatMap((name) => patternsOf(name, stripCloud(name)));
  const candidates = [...groupBy(found, ({ pattern }) => foldKey(pattern)).values()]
    .filter((same) => same.length >= FEWEST_NAMES)
    .flatMap(([first]) => (first ? { ...first, fits: patternTest({ pattern: first.pattern, reason: "" }) } : []))
    .map((rule) => ({ ...rule, except: guarded.filter((name) => rule.fits(foldKey(name))) }))
    .filter(({ except }) => except.length <= MOST_EXCEPTIONS)
    .map((rule) => ({ ...rule, names: [...open].filter((name) => rule.fits(foldKey(name))) }));

  const chosen: SharedPattern[] = [];
  while (chosen.length < MOST_PATTERNS) {
    for (const candidate of candidates) candidate.names = candidate.names.filter((name) => open.has(name));
    const [best] = candidates
      .filter(({ names, except }) => names.length >= Math.max(FEWEST_NAMES, except.length * NAMES_PER_EXCEPTION))
      .sort(
        (a, b) =>
          b.names.length - a.names.length ||
          a.except.length - b.except.length ||
          a.rank - b.rank ||
          compareText(a.pattern, b.pattern),
      );
    if (!best) break;
    chosen.push({ provider: provider.name, pattern: best.pattern, names: best.names, except: best.except });
    for (const name of best.names) open.delete(name);
  }
  return chosen;
}

export function describePattern({ pattern, except }: Pick<SharedPattern, "pattern" | "except">): string {
  return except.length > 0 ? `${pattern}, except ${except.join(", ")}` : pattern;
}

/** The rules as a manifest's `synthetic` holds them. */
export function rulesOf({ pattern, except }: Pick<SharedPattern, "pattern" | "except">, reason: string): IgnoreRule[] {
  return [{ pattern, reason }, ...except.map((name) => ({ pattern: `!${name}`, reason: "it has a key" }))];
}

/** A pattern for each short run of the name's words, such as `*_metric_*`. `aws_*` is left out: it fits every name. */
function patternsOf(name: string, withoutCloud: string): RankedPattern[] {
  if (/^!|\*/.test(name)) return [];
  const folded = foldKey(name);
  let position = name.endsWith(withoutCloud) ? name.length - withoutCloud.length : 0;
  const words = splitWords(withoutCloud).map((word) => {
    const start = folded.indexOf(word, position);
    position = start + word.length;
    return { start, end: position };
  });

  return words.flatMap((word, first) =>
    words.slice(first, first + MOST_WORDS).flatMap((_, extra) => {
      const next = words[first + extra + 1];
      // The separators on both sides belong to it, so that `metric` does not fit `symmetric`.
      const text = name.slice(words[first - 1]?.end ?? 0, next?.start);
      if ((first === 0 && !next) || word.end - word.start < 2) return [];
      // Later words are preferred: they say what kind of thing a name is, and earlier ones only its service.
      return { pattern: `${first > 0 ? "*" : ""}${text}${next ? "*" : ""}`, rank: extra - first / words.length };
    }),
  );
}
