import { groupBy } from "../../text/order.js";
import type { Ranking } from "../rank/index.js";
import type { Word } from "../words/split.js";
import { has } from "../words/phrases.js";
import type { Ranked } from "../rank/score.js";
import type { Alignment } from "../types.js";

function wordsAt(words: readonly Word[], mask: number): string {
  return [...new Set(words.filter((_, position) => has(mask, position)).map(({ stem }) => stem))].join(", ");
}

function termsUsed({ terms }: Alignment): string {
  return [...groupBy(terms, ({ term }) => term)]
    .map(([term, uses]) => `${term} stands for ${uses.map(({ text }) => text).join(" or ")}`)
    .join(", ");
}

/** What speaks for a key and what against it, in terms that a person can check by reading both names. */
export function reasonFor(
  { name, ranked, claimantsOf }: Ranking,
  { key, alignment, features, chance }: Ranked,
): string {
  const unexplained = features.wholeName ? "" : wordsAt(name.words, ~alignment.inName);
  const runnerUp = ranked.find((other) => other.key !== key);
  const clauses: [detail: string | false | undefined, phrase: (detail: string) => string][] = [
    [wordsAt(key.words, alignment.literal), (words) => `both have ${words}`],
    [termsUsed(alignment), (terms) => terms],
    [
      alignment.resemblance?.toolName.name.name,
      (toolName) => `it is like ${toolName}, which has a built-in alias to this key`,
    ],
    [
      alignment.loose > 0 &&
        alignment.terms.length === 0 &&
        !alignment.resemblance &&
        wordsAt(key.words, alignment.inKey & ~alignment.literal),
      (words) => `the name resembles ${words}`,
    ],
    [
      features.usualService >= 0.5 && key.service,
      (service) => `your other names that begin this way are in ${service}`,
    ],
    [unexplained, (words) => `only the name has ${words}`],
    [wordsAt(key.words, key.leafMask & ~alignment.inKey), (words) => `only the key has ${words}`],
    [claimantsOf(key)[0]?.name, (claimant) => `${claimant} fits this key too`],
    [
      runnerUp && runnerUp.chance > chance / 2 && runnerUp.key.key,
      (other) => `${other}${runnerUp?.key.isKeyless ? ", which has no key," : ""} fits about as well`,
    ],
  ];
  return clauses.flatMap(([detail, phrase]) => (detail ? phrase(detail) : [])).join("; ");
}
