import { foldKey } from "../matrix/keys.js";
import type { Provider } from "../matrix/provider.js";
import { groupBy } from "../text/order.js";
import { corpusOf } from "./corpus.js";
import type { Corpus, Material } from "./corpus.js";
import type { Findings } from "./findings.js";
import { learnHabits } from "./habits.js";
import type { Example } from "./habits.js";
import { rank } from "./rank.js";
import type { Ranked } from "./rank.js";
import { shortlister } from "./shortlist.js";
import type { Shortlist } from "./shortlist.js";
import { WEIGHTS } from "./signs.js";
import type { Weights } from "./signs.js";
import { standingsIn } from "./standing.js";
import type { Key, Name } from "./types.js";

// A first guess this likely is evidence about the other names.
const TELLING = 0.5;

export type Pairing = readonly [name: string, key: string];

export interface Question extends Material, Pick<Findings, "real"> {
  names: readonly string[];
  /** Other names, whose keys are not in question. */
  known: readonly Pairing[];
  /** The user's aliases for some of `names`. */
  chosen?: readonly Pairing[];
  isEligible?: (key: string) => boolean;
  weights?: Weights;
  /** In place of one that is made for these names. */
  corpus?: Corpus;
}

export interface Guess extends Pick<Shortlist, "name" | "twins"> {
  ranked: Ranked[];
  /** The other type that has a key, if one does. */
  claimantOf: (key: Key) => string | undefined;
  /** The key that comes first without the user's aliases. */
  unaided: Key | undefined;
}

/**
 * Ranks keys for each name. A second round learns from the first round's surest guesses, and a third from those of
 * the user's aliases that surprise it. An alias that `--write` stored is no surprise, so it changes no other guess.
 */
export function guessKeys(provider: Provider, question: Question): Map<string, Guess> {
  const { chosen = [], isEligible = () => true, weights = WEIGHTS } = question;
  const names = question.names.toSorted();
  const corpus = question.corpus ?? corpusOf(provider, question, [...names, ...question.known.map(([name]) => name)]);
  const standingOf = standingsIn(corpus, provider, question.real);
  const shortlist = shortlister(corpus, (key) => standingOf(key).isWellKnown, isEligible);
  const byKey = new Map(corpus.keys.map((key) => [foldKey(key.key), key]));
  const exampleOf = (name: Name, key = ""): Example[] => {
    const own = byKey.get(foldKey(key));
    return own ? [{ name, key: own }] : [];
  };
  const examplesOf = (pairings: readonly Pairing[]): Example[] =>
    pairings.flatMap(([name, key]) => exampleOf(corpus.readName(name), key));
  const toolHabitOf = learnHabits(
    corpus.precedents.flatMap(({ name, key, isPart }) => (isPart ? [] : exampleOf(name, key))),
  );
  const open = names.map(corpus.readName).map((name) => ({ ...shortlist(name), toolHabit: toolHabitOf(name) }));

  function round(known: readonly Example[], favourites: readonly (Example & Ranked)[]): Guess[] {
    const likely = favourites.filter(({ chance }) => chance >= TELLING);
    const habitOf = learnHabits([...known, ...likely]);
    const claimsOn = groupBy([...known, ...likely.filter(({ evidence }) => evidence.wholeName)], ({ key }) => key);
    return open.map((own) => {
      const { name, twins, toolHabit } = own;
      const claimantOf = (key: Key): string | undefined =>
        claimsOn.get(key)?.find((claim) => claim.name.name !== name.name)?.name.name;
      const isClaimed = (key: Key): boolean => claimantOf(key) !== undefined;
      const context = { habit: habitOf(name), toolHabit, hasTwin: twins.length > 0, standingOf, isClaimed };
      const ranked = rank(own, context, weights);
      return { name, twins, ranked, claimantOf, unaided: ranked[0]?.key };
    });
  }

  const known = examplesOf(question.known);
  const favourites = round(known, []).flatMap(({ name, ranked: [best] }) =>
    best && !best.alignment.likeness?.precedent.isPart ? { name, ...best } : [],
  );
  const guesses = new Map(round(known, favourites).map((guess) => [guess.name.name, guess]));
  const surprises = examplesOf(chosen).filter(({ name, key }) => guesses.get(name.name)?.unaided !== key);
  if (surprises.length === 0) return guesses;

  const corrected = new Set(surprises.map(({ name }) => name.name));
  const taught = round(
    [...known, ...surprises],
    favourites.filter(({ name }) => !corrected.has(name.name)),
  );
  return new Map(
    taught.map((guess) => [guess.name.name, { ...guess, unaided: guesses.get(guess.name.name)?.unaided }]),
  );
}
