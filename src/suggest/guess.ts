import { ignoreMatcher } from "../matrix/ignore.js";
import { foldedKeys, foldKey } from "../matrix/keys.js";
import { Bucket } from "../matrix/types.js";
import type { Row, UpstreamType } from "../matrix/types.js";
import type { Provider } from "../matrix/provider.js";
import { groupBy } from "../text/order.js";
import { corpusOf } from "./corpus.js";
import type { Name } from "./corpus.js";
import type { Key } from "./keys.js";
import { learnHabits } from "./habits.js";
import type { Example } from "./habits.js";
import { rank } from "./rank.js";
import type { Ranked } from "./rank.js";
import { shortlister } from "./shortlist.js";

/** From here on a guess is `high`. Precision comes first: a wrong alias hides a gap for years. */
export const SURE = 0.7;
/** Under this, the answer is that there is no such key. */
export const PLAUSIBLE = 0.05;
// A first guess this likely is evidence about the other names.
const TELLING = 0.5;

export interface Knowledge {
  rows: readonly Row[];
  /** The keys that an alias could reach. */
  reachable: readonly UpstreamType[];
  /** Keys that are known to be real, whether this source lists them or not. */
  real: readonly UpstreamType[];
}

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
  { reachable, real, rows }: Knowledge,
  isEligible: (key: string) => boolean = () => true,
): Map<string, Guess> {
  const covered = rows.filter(({ bucket }) => bucket === Bucket.Covered);
  const corpus = corpusOf(provider, reachable, [...names, ...covered.map(({ discoType = "" }) => discoType)]);
  const ruleFor = ignoreMatcher(provider.ignoreRules?.() ?? []);
  const ignored = new Set(corpus.keys.filter(({ key }) => ruleFor(key)));
  const catalogued = cataloguedKeys(provider);
  const wellKnown = new Set(corpus.keys.filter(({ key }) => catalogued.has(foldKey(key))));
  const bundled = foldedKeys(real);
  const unbundled = new Set(corpus.keys.filter(({ key }) => bundled.size > 0 && !bundled.has(foldKey(key))));
  const facts = {
    isIgnored: (key: Key) => ignored.has(key),
    isWellKnown: (key: Key) => wellKnown.has(key),
    isBundled: (key: Key) => !unbundled.has(key),
  };
  const shortlist = shortlister(corpus, facts.isWellKnown, isEligible);
  const open = names.map(corpus.readName).map((name) => ({ name, candidates: shortlist(name) }));

  function round(examples: readonly Example[], claims: readonly Example[], favourites: readonly Example[]): Guess[] {
    const habitOf = learnHabits(examples);
    const [claimsOn, suitorsOf] = [groupBy(claims, ({ key }) => key), groupBy(favourites, ({ key }) => key)];
    const favouriteOf = new Map(favourites.map(({ name, key }) => [name, key]));
    return open.map(({ name, candidates }) => {
      const claimantOf = (key: Key): string | undefined =>
        claimsOn.get(key)?.find((claim) => claim.name.name !== name.name)?.name.name;
      const ranked = rank(name, candidates, {
        ...facts,
        habit: habitOf(name),
        isClaimed: (key) => claimantOf(key) !== undefined,
        suitors: (key) => (suitorsOf.get(key)?.length ?? 0) - Number(favouriteOf.get(name) === key),
      });
      return { name, ranked, claimantOf };
    });
  }

  const byKey = new Map(corpus.keys.map((key) => [key.key, key]));
  const known = covered.flatMap(({ discoType = "", upstreamKey = "" }) => {
    const key = byKey.get(upstreamKey);
    return key ? { name: corpus.readName(discoType), key } : [];
  });
  const favourites = round(known, known, []).flatMap(({ name, ranked: [best] }) => (best ? { name, ...best } : []));
  const likely = favourites.filter(({ chance }) => chance >= TELLING);
  const claims = likely.filter(({ evidence }) => evidence.wholeName);
  return new Map(
    round([...known, ...likely], [...known, ...claims], favourites).map((guess) => [guess.name.name, guess]),
  );
}

function cataloguedKeys(provider: Provider): Set<string> {
  const algorithmic = provider.emits().map(({ discoType }) => provider.algorithmicKey(discoType));
  return new Set([...algorithmic, ...Object.values(provider.aliases()).flat()].map(foldKey));
}
