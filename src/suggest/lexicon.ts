import { groupBy } from "../text/order.js";
import { singular, splitWords } from "../text/words.js";

export interface Word {
  /** As written, in lower case. */
  text: string;
  /** Its singular. */
  stem: string;
}

const SHORTEST_LUMP = 6;
const LONGEST_LUMP = 48;
// Shorter parts would find a "word" almost anywhere.
const isUsablePart = (stem: string): boolean => stem.length >= 3 || /^(db|ip|vm|ai|ml|lb|s3|v\d)$/.test(stem);

/**
 * Splits names into words, lumps like `vpcendpoint` included. It knows the words of the names that it
 * is given, and splits a lump where every part is at least as common as the lump itself.
 */
export function wordSplitter(names: readonly string[]): (name: string) => Word[] {
  const counts = new Map<string, number>();
  for (const [name, uses] of groupBy(names, (own) => own)) {
    for (const stem of splitWords(name).map(singular)) counts.set(stem, (counts.get(stem) ?? 0) + uses.length);
  }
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
    if (lump.length < SHORTEST_LUMP || lump.length > LONGEST_LUMP) return [lump];
    const stem = singular(lump);
    const least = Math.max(1, Math.min(counts.get(stem) ?? 0, 3));
    // best[end]: the fewest and commonest words that spell the first `end` letters.
    const best: ({ cost: number; parts: string[] } | undefined)[] = [{ cost: 0, parts: [] }];
    for (let end = 2; end <= lump.length; end += 1) {
      for (let start = end === lump.length ? 1 : 0; start <= end - 2; start += 1) {
        const before = best[start];
        if (!before) continue;
        const part = lump.slice(start, end);
        const count = isUsablePart(part) && stem !== part ? countOf(part) : 0;
        const cost = before.cost + 10 - Math.log(count);
        if (count >= least && cost < (best[end]?.cost ?? Infinity))
          best[end] = { cost, parts: [...before.parts, part] };
      }
    }
    return best[lump.length]?.parts ?? [lump];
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
