import { foldKey } from "../../matrix/keys.js";
import type { Provider } from "../../matrix/provider.js";
import { groupBy } from "../../text/order.js";
import { corpusOf } from "../corpus/index.js";
import type { Corpus, CorpusInput } from "../corpus/index.js";
import type { Findings } from "../findings.js";
import { learnPrefixes } from "./prefixes.js";
import type { Example } from "./prefixes.js";
import { rank } from "./score.js";
import type { Ranked } from "./score.js";
import { shortlister } from "../shortlist/index.js";
import type { Shortlist } from "../shortlist/index.js";
import { WEIGHTS } from "./features.js";
import type { Weights } from "./features.js";
import { popularityIn } from "../corpus/popularity.js";
import type { Key, Name } from "../types.js";

// A first guess that is at least this likely serves as an example for the other names.
const LIKELY = 0.5;

export type Pairing = readonly [name: string, key: string];

export interface RankInput extends CorpusInput, Pick<Findings, "bundled"> {
  names: readonly string[];
  /** Other names, whose keys are already known. */
  known: readonly Pairing[];
  /** The user's aliases for some of `names`. */
  chosen?: readonly Pairing[];
  isEligible?: (key: string) => boolean;
  weights?: Weights;
  /** Saves the time of building one. */
  corpus?: Corpus;
}

export interface Ranking extends Pick<Shortlist, "name" | "sameToolNames"> {
  ranked: Ranked[];
  /** The user's other names that have a key, or fit it in full. */
  claimantsOf: (key: Key) => Name[];
  /** The key that comes first without the user's aliases. */
  unaided: Key | undefined;
}

/**
 * Ranks keys for each name, in up to three rounds. The second learns from the first round's likely guesses. The third
 * learns from the user's aliases that disagree with the second. An alias that `--write` stored agrees with it, so a
 * second `--write` has nothing new to go on.
 */
export function guessKeys(provider: Provider, input: RankInput): Map<string, Ranking> {
  const { chosen = [], isEligible = () => true, weights = WEIGHTS } = input;
  const names = input.names.toSorted();
  const corpus = input.corpus ?? corpusOf(provider, input, [...names, ...input.known.map(([name]) => name)]);
  const popularityOf = popularityIn(corpus, provider, input.bundled);
  const shortlist = shortlister(corpus, (key) => popularityOf(key).isWellKnown, isEligible);
  const byKey = new Map(corpus.keys.map((key) => [foldKey(key.key), key]));
  const exampleOf = (name: Name, key = ""): Example[] => {
    const found = byKey.get(foldKey(key));
    return found ? [{ name, key: found }] : [];
  };
  const examplesOf = (pairings: readonly Pairing[]): Example[] =>
    pairings.flatMap(([name, key]) => exampleOf(corpus.readName(name), key));
  const toolPrefixesOf = learnPrefixes(
    corpus.toolNames.flatMap(({ name, key, isPart }) => (isPart ? [] : exampleOf(name, key))),
  );
  const open = names.map(corpus.readName).map((name) => ({ ...shortlist(name), toolPrefixes: toolPrefixesOf(name) }));

  function round(known: readonly Example[], favourites: readonly (Example & Ranked)[]): Ranking[] {
    const likely = favourites.filter(({ chance }) => chance >= LIKELY);
    const userPrefixesOf = learnPrefixes([...known, ...likely]);
    const claimsOn = groupBy([...known, ...likely.filter(({ features }) => features.wholeName)], ({ key }) => key);
    return open.map((shortlisted) => {
      const { name, sameToolNames, toolPrefixes } = shortlisted;
      const claimantsOf = (key: Key): Name[] =>
        claimsOn.get(key)?.flatMap((claim) => (claim.name.name === name.name ? [] : claim.name)) ?? [];
      const isClaimed = (key: Key): boolean =>
        claimsOn.get(key)?.some((claim) => claim.name.name !== name.name) ?? false;
      const background = {
        userPrefixes: userPrefixesOf(name),
        toolPrefixes,
        hasSameToolName: sameToolNames.length > 0,
        popularityOf,
        isClaimed,
      };
      const ranked = rank(shortlisted, background, weights);
      return { name, sameToolNames, ranked, claimantsOf, unaided: ranked[0]?.key };
    });
  }

  const known = examplesOf(input.known);
  const favourites = round(known, []).flatMap(({ name, ranked: [best] }) =>
    best && !best.alignment.resemblance?.toolName.isPart ? { name, ...best } : [],
  );
  const guesses = new Map(round(known, favourites).map((guess) => [guess.name.name, guess]));
  const corrections = examplesOf(chosen).filter(({ name, key }) => guesses.get(name.name)?.unaided !== key);
  if (corrections.length === 0) return guesses;

  const corrected = new Set(corrections.map(({ name }) => name.name));
  const taught = round(
    [...known, ...corrections],
    favourites.filter(({ name }) => !corrected.has(name.name)),
  );
  return new Map(
    taught.map((guess) => [guess.name.name, { ...guess, unaided: guesses.get(guess.name.name)?.unaided }]),
  );
}
