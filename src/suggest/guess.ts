import { ignoreMatcher } from "../matrix/ignore.js";
import type { Row, UpstreamType } from "../matrix/types.js";
import type { Provider } from "../provider.js";
import { groupBy } from "../text/order.js";
import { corpusOf } from "./corpus.js";
import type { Key, Name } from "./corpus.js";
import { learnHabits } from "./habits.js";
import type { Example } from "./habits.js";
import { rank, shortlist } from "./rank.js";
import type { Ranked } from "./rank.js";

/** From here on a guess is `high`. Precision comes first: a wrong alias hides a gap for years. */
export const SURE = 0.8;
/** Under this, the answer is that there is no such key. */
export const PLAUSIBLE = 0.06;
// A first guess this likely is evidence about the other names.
const TELLING = 0.7;

export interface Guess {
  name: Name;
  ranked: Ranked[];
  /** The other type that has a key, if one does. */
  claimantOf: (key: Key) => string | undefined;
}

/** Ranks keys for each name. A second round learns from the covered rows and from the first round's surest guesses. */
export function guessKeys(
  provider: Provider,
  names: readonly string[],
  keys: readonly UpstreamType[],
  covered: readonly Row[],
  isEligible: (key: string) => boolean = () => true,
): Map<string, Guess> {
  const corpus = corpusOf(provider, keys, [...names, ...covered.map(({ discoType = "" }) => discoType)]);
  const ruleFor = ignoreMatcher(provider.ignoreRules?.() ?? []);
  const ignored = new Set([...corpus.keys.values()].filter(({ key }) => ruleFor(key)));
  const open = names.map(corpus.readName).map((name) => ({ name, candidates: shortlist(corpus, name, isEligible) }));

  function round(examples: readonly Example[]): Guess[] {
    const habitOf = learnHabits(examples);
    const claims = groupBy(examples, ({ key }) => key);
    return open.map(({ name, candidates }) => {
      const claimantOf = (key: Key): string | undefined =>
        claims.get(key)?.find((claim) => claim.name.name !== name.name)?.name.name;
      const context = {
        habit: habitOf(name),
        isClaimed: (key: Key) => claimantOf(key) !== undefined,
        isIgnored: (key: Key) => ignored.has(key),
      };
      return { name, ranked: rank(name, candidates, context), claimantOf };
    });
  }

  const known = covered.flatMap(({ discoType = "", upstreamKey = "" }) => {
    const key = corpus.keys.get(upstreamKey);
    return key ? { name: corpus.readName(discoType), key } : [];
  });
  const likely = round(known).flatMap(({ name, ranked: [best] }) =>
    best && best.chance >= TELLING ? { name, key: best.key } : [],
  );
  return new Map(round([...known, ...likely]).map((guess) => [guess.name.name, guess]));
}
