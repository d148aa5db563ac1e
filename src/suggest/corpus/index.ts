import { cloudStripper } from "../../matrix/resolve.js";
import type { UpstreamType } from "../../matrix/types.js";
import type { Provider } from "../../matrix/provider.js";
import { compareText } from "../../text/order.js";
import type { Findings } from "../findings.js";
import { keysOf, rarityAmong } from "./keys.js";
import type { KeyPath } from "./keys.js";
import { wordSplitter } from "../words/split.js";
import { maskWhere, MOST_WORDS, phrasesOf } from "../words/phrases.js";
import { toolNamesOf } from "../shortlist/tool-names.js";
import { fillersOf } from "../words/abbreviations.js";
import { vocabularyOf } from "../words/vocabulary.js";
import type { Key, Name, ToolName } from "../types.js";

export interface Corpus {
  keys: Key[];
  /** The keys that have a phrase, and its place in each. */
  postings: Map<string, { key: Key; mask: number }[]>;
  toolNames: ToolName[];
  readName: (name: string) => Name;
}

export type CorpusInput = Pick<Findings, "reachable" | "toolAliases" | "keyless">;

/** Prepares keys for comparison. The words of `names` help to split keys like `serverfarms`. */
export function corpusOf(
  provider: Provider,
  { reachable, toolAliases, keyless }: CorpusInput,
  names: readonly string[],
): Corpus {
  const stripCloud = cloudStripper(provider);
  const fillers = fillersOf(provider);
  const vocabulary = vocabularyOf(provider);
  const listed = reachable
    .toSorted((a, b) => compareText(a.key, b.key))
    .map((type) => ({ type, texts: stripCloud(type.key).split(/::|\//) }));
  const unlisted = Object.entries(keyless?.services ?? {}).flatMap(([service, resources]) =>
    resources.map((resource) => ({
      type: { key: `${service}:${resource}`, service: service.replaceAll("-", "") },
      texts: [service, resource],
    })),
  );
  const aliasedNames = Object.keys({ ...toolAliases?.keys, ...toolAliases?.parts, ...toolAliases?.unlisted });
  const split = wordSplitter(
    [...[...listed, ...unlisted].flatMap(({ texts }) => texts), ...aliasedNames.map(stripCloud), ...vocabulary.texts],
    names.map(stripCloud),
  );
  const pathsOf = (some: { type: UpstreamType; texts: string[] }[], isKeyless: boolean): KeyPath[] =>
    some.map(({ type, texts }) => ({ type, segments: texts.map(split), isKeyless }));
  const paths = pathsOf(listed, false);
  const rarityOf = rarityAmong(paths);
  const keys = keysOf([...paths, ...stillKeyless(pathsOf(unlisted, true), paths)], rarityOf, provider);

  const postings: Corpus["postings"] = new Map();
  for (const key of keys) {
    const post = (mask: number, phrase: string): void => {
      const posting = { key, mask: key.runs.get(phrase) ?? mask };
      if (!postings.get(phrase)?.push(posting)) postings.set(phrase, [posting]);
    };
    key.runs.forEach(post);
    key.acronyms.forEach(post);
  }

  function readName(name: string): Name {
    const words = split(stripCloud(name)).slice(-MOST_WORDS);
    const { runs, acronyms } = phrasesOf(words);
    const fillerMask = maskWhere(
      words,
      ({ text }, at) => at < words.length - 1 && (fillers.has(text) || text === provider.name),
    );
    const letters = words.map(({ text }, at) => (at === 0 && text === provider.name ? "" : text)).join("");
    return {
      name,
      letters: letters.replace(/(?:ie|y|s{0,2}e?)s?$/, ""),
      words,
      weights: words.map(rarityOf),
      runs,
      acronyms,
      meanings: vocabulary.meaningsIn(runs),
      fillerMask,
    };
  }
  return { keys, postings, toolNames: toolNamesOf(toolAliases, readName), readName };
}

const latest = new WeakMap<Provider, { keys: string; corpus: Corpus }>();

/** The corpus of the keys alone. It is most of the work for one name, so it is kept for the next. */
export function keptCorpusOf(provider: Provider, input: Omit<CorpusInput, "keyless">): Corpus {
  const keys = input.reachable.map(({ key, service }) => `${service} ${key}`).join("\n");
  const kept = latest.get(provider);
  const corpus = kept?.keys === keys ? kept.corpus : corpusOf(provider, input, []);
  latest.set(provider, { keys, corpus });
  return corpus;
}

/** A source that is newer than the list of keyless resources may have given some of them a key. */
function stillKeyless(keyless: readonly KeyPath[], paths: readonly KeyPath[]): KeyPath[] {
  const spelt = ({ segments }: KeyPath): string =>
    segments
      .flat()
      .map(({ stem }) => stem)
      .join("");
  const taken = new Set(keyless.length > 0 ? paths.map(spelt) : []);
  return keyless.filter((path) => !taken.has(spelt(path)));
}
