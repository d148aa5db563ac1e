import { groupBy } from "../text/order.js";
import { singular, splitWords } from "../text/words.js";

export interface Word {
  /** As written, in lower case. */
  text: string;
  /** Its singular. */
  stem: string;
}

const SHORTEST_LUMP = 5;
const SHORTEST_WITH_NEW_WORD = 11;
const LONGEST_LUMP = 80;
// Shorter parts would find a "word" almost anywhere.
const isUsablePart = (stem: string): boolean => stem.length >= 3 || /^(db|ip|vm|ai|ml|lb|s3|mq|bi|v\d)$/.test(stem);

/**
 * Splits names into words, lumps like `vpcendpoint` included. It knows the words of the texts that it
 * is given, the registry's and the user's, and splits a lump where every part is at least as common as the lump itself.
 */
export function wordSplitter(registry: readonly string[], names: readonly string[]): (name: string) => Word[] {
  const counts = new Map<string, number>();
  function learn(texts: readonly string[]): void {
    for (const [text, uses] of groupBy(texts, (own) => own)) {
      for (const stem of splitWords(text).map(singular)) counts.set(stem, (counts.get(stem) ?? 0) + uses.length);
    }
  }
  learn(registry);
  const established = new Set(counts.keys());
  learn(names);
  // Not `singular`, which is too slow to run on every piece of every lump.
  const countOf = (part: string): number =>
    counts.get(part) ??
    (part.endsWith("s")
      ? (counts.get(part.slice(0, -1)) ??
        counts.get(part.replace(/ies$/, "y")) ??
        counts.get(part.replace(/ses$/, "s")) ??
        0)
      : 0);

  function unlump(lump: string): string[] {
    const [, base, version] = /^(.{2,}?)(v\d)$/.exec(lump) ?? [];
    if (base && version && base !== "ip") return [...unlump(base), version];
    const [, product] = /^cloud(.{3,})$/.exec(lump) ?? [];
    if (product) return ["cloud", ...unlump(product)];
    if (lump.length < SHORTEST_LUMP || lump.length > LONGEST_LUMP) return [lump];
    const stem = singular(lump);
    const least = Math.max(1, Math.min(counts.get(stem) ?? 0, 3));
    const mayHaveNewWord = lump.length >= SHORTEST_WITH_NEW_WORD && !established.has(stem);
    // best[end]: the fewest and commonest words that spell the first `end` letters.
    const best: ({ cost: number; parts: string[] } | undefined)[] = [{ cost: 0, parts: [] }];
    for (let end = 2; end <= lump.length; end += 1) {
      for (let start = end === lump.length ? 1 : 0; start <= end - 2; start += 1) {
        const before = best[start];
        if (!before) continue;
        const part = lump.slice(start, end);
        const count = isUsablePart(part) && stem !== part ? countOf(part) : 0;
        // A word that nobody knows may end the lump, if known words make up enough of it.
        const isNewWord = mayHaveNewWord && end === lump.length && start >= 6 && part.length >= 4;
        const price = count >= least ? 10 - Math.log(count) : isNewWord ? 30 + part.length * 3 : Infinity;
        if (before.cost + price < (best[end]?.cost ?? Infinity))
          best[end] = { cost: before.cost + price, parts: [...before.parts, part] };
      }
    }
    // A part may be a lump in its turn: another name has lent `devtestlab` as one word.
    return best[lump.length]?.parts.flatMap((part) => wordsOfLump(part).map(({ text }) => text)) ?? [lump];
  }

  const wordsOfLump = remembering((lump) => unlump(lump).map((text) => ({ text, stem: singular(text) })));
  return remembering((name) => splitWords(name).flatMap(wordsOfLump));
}

function remembering(split: (text: string) => Word[]): (text: string) => Word[] {
  const known = new Map<string, Word[]>();
  return (text) => {
    const words = known.get(text) ?? split(text);
    known.set(text, words);
    return words;
  };
}
