import { cloudStripper } from "../matrix/resolve.js";
import type { UpstreamType } from "../matrix/types.js";
import type { Provider } from "../matrix/provider.js";
import { compareText, groupBy } from "../text/order.js";
import { singular, splitWords } from "../text/words.js";
import { keysOf, rarityAmong } from "./keys.js";
import type { Key, Worded } from "./keys.js";
import { wordSplitter } from "./lexicon.js";
import { MOST_WORDS, phrasesOf } from "./phrases.js";
import { COMMON_SHORT_FORMS } from "./short-forms.js";

export interface Name extends Worded {
  name: string;
  /** What the vocabulary says that its words stand for. */
  meanings: { phrase: string; mask: number; term: string; meaning: string }[];
}

export interface Corpus {
  keys: Key[];
  /** The keys that have a phrase. */
  postings: Map<string, Key[]>;
  readName: (name: string) => Name;
}

const joined = (text: string): string => splitWords(text).map(singular).join("");

/** Prepares keys for comparison. `names` lend their words, which helps to split the keys' lumps. */
export function corpusOf(provider: Provider, types: readonly UpstreamType[], names: readonly string[]): Corpus {
  const stripCloud = cloudStripper(provider);
  const entries = [...Object.entries(COMMON_SHORT_FORMS), ...Object.entries(provider.vocabulary?.() ?? {})];
  const vocabulary = groupBy(
    entries.flatMap(([term, meanings]) => meanings.map((meaning) => ({ term, meaning, phrase: joined(meaning) }))),
    ({ term }) => joined(term),
  );

  const sorted = types.toSorted((a, b) => compareText(a.key, b.key));
  const texts = sorted.map(({ key }) => stripCloud(key).split(/::|\//));
  const split = wordSplitter([...texts.flat(), ...names.map(stripCloud), ...entries.map(([term]) => term)]);
  const paths = sorted.map((type, index) => ({ type, parts: texts[index]?.map(split) ?? [] }));
  const rarityOf = rarityAmong(paths);
  const keys = keysOf(paths, rarityOf, provider.name);

  const postings = new Map<string, Key[]>();
  for (const key of keys) {
    const post = (_: number, phrase: string): unknown => postings.get(phrase)?.push(key) ?? postings.set(phrase, [key]);
    key.runs.forEach(post);
    key.acronyms.forEach(post);
  }

  function readName(name: string): Name {
    const words = split(stripCloud(name)).slice(-MOST_WORDS);
    const phrases = phrasesOf(words);
    const meanings = [...phrases.runs].flatMap(
      ([run, mask]) => vocabulary.get(run)?.map((meaning) => ({ ...meaning, mask })) ?? [],
    );
    return { name, words, weights: words.map(rarityOf), ...phrases, meanings };
  }
  return { keys, postings, readName };
}
