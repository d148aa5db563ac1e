import { cloudStripper } from "../matrix/resolve.js";
import type { UpstreamType } from "../matrix/types.js";
import type { Provider } from "../provider.js";
import { compareText, groupBy } from "../text/order.js";
import { singular, splitWords } from "../text/words.js";
import { wordSplitter } from "./lexicon.js";
import type { Word } from "./lexicon.js";
import { maskOf, MOST_WORDS, phrasesOf } from "./phrases.js";
import type { Phrases } from "./phrases.js";
import { COMMON_SHORT_FORMS } from "./short-forms.js";

interface Worded extends Phrases {
  words: Word[];
  /** How much each word tells, by its rarity among the keys. */
  weights: number[];
}

/** An upstream key as a path: a service, any parents, and the type's own name. */
export interface Key extends UpstreamType, Worded {
  serviceMask: number;
  parentMasks: number[];
  leafMask: number;
  /** The share of its service's keys whose names start with this one's. The main resource has the most. */
  centrality: number;
}

export interface Name extends Worded {
  name: string;
  /** What the vocabulary says that its words stand for. */
  meanings: { phrase: string; mask: number; term: string }[];
}

export interface Corpus {
  keys: Map<string, Key>;
  /** The keys that have a phrase. */
  postings: Map<string, Key[]>;
  readName: (name: string) => Name;
}

const joined = (text: string): string => splitWords(text).map(singular).join("");

/** Prepares keys for comparison. `names` lend their words, which helps to split the keys' lumps. */
export function corpusOf(provider: Provider, types: readonly UpstreamType[], names: readonly string[]): Corpus {
  const stripCloud = cloudStripper(provider);
  const sorted = types.toSorted((a, b) => compareText(a.key, b.key));
  const split = wordSplitter([...sorted.map(({ key }) => key), ...names].map(stripCloud));
  const paths = sorted.map((type) => ({ type, parts: stripCloud(type.key).split(/::|\//).map(split) }));

  const stemCounts = groupBy(
    paths.flatMap(({ parts }) => [...new Set(parts.flat().map(({ stem }) => stem))]),
    (stem) => stem,
  );
  const weightOf = ({ stem }: Word): number =>
    1 + Math.log((paths.length + 50) / ((stemCounts.get(stem)?.length ?? 0) + 5));
  const centralities = centralityOf(paths);
  const keys = paths.map(({ type, parts }, index) => keyOf(type, parts, weightOf, centralities[index] ?? 0));

  const postings = new Map<string, Key[]>();
  for (const key of keys) {
    for (const phrase of [...key.runs.keys(), ...key.acronyms.keys()]) {
      const holders = postings.get(phrase);
      if (holders) holders.push(key);
      else postings.set(phrase, [key]);
    }
  }

  const entries = [...Object.entries(COMMON_SHORT_FORMS), ...Object.entries(provider.vocabulary?.() ?? {})];
  const vocabulary = groupBy(
    entries.flatMap(([term, meanings]) => meanings.map((meaning) => ({ term, phrase: joined(meaning) }))),
    ({ term }) => joined(term),
  );
  function readName(name: string): Name {
    const words = split(stripCloud(name)).slice(-MOST_WORDS);
    const phrases = phrasesOf(words);
    const meanings = [...phrases.runs].flatMap(
      ([run, mask]) => vocabulary.get(run)?.map((meaning) => ({ ...meaning, mask })) ?? [],
    );
    return { name, words, weights: words.map(weightOf), ...phrases, meanings };
  }
  return { keys: new Map(keys.map((key) => [key.key, key])), postings, readName };
}

function keyOf(type: UpstreamType, parts: Word[][], weightOf: (word: Word) => number, centrality: number): Key {
  const kept =
    parts.flat().length > MOST_WORDS
      ? [parts[0] ?? [], parts.at(-1) ?? []].map((part) => part.slice(-MOST_WORDS / 2))
      : parts;
  const words = kept.flat();
  let [end, breaks] = [0, 0];
  const masks = kept.map(({ length }) => {
    breaks |= 1 << end;
    end += length;
    return maskOf(end - length, end);
  });
  const leafMask = masks.pop() ?? 0;
  const [serviceMask = 0, ...parentMasks] = masks;
  return {
    ...type,
    words,
    weights: words.map(weightOf),
    ...phrasesOf(words, breaks),
    serviceMask,
    parentMasks,
    leafMask,
    centrality,
  };
}

function centralityOf(paths: readonly { type: UpstreamType; parts: Word[][] }[]): number[] {
  const starts = new Map<string, number>();
  const wholeNames = paths.map(({ type, parts }) => {
    let start = type.service;
    starts.set(start, (starts.get(start) ?? 0) + 1);
    for (const { stem } of parts.slice(1).flat()) {
      start += ` ${stem}`;
      starts.set(start, (starts.get(start) ?? 0) + 1);
    }
    return start;
  });
  return paths.map(({ type }, index) => (starts.get(wholeNames[index] ?? "") ?? 0) / (starts.get(type.service) ?? 1));
}
