import { memoize } from "../../text/order.js";
import { groupBy } from "../../text/order.js";
import { singular, splitWords } from "../../text/words.js";

export interface Word {
  /** As written, in lower case. */
  text: string;
  /** Its singular. */
  stem: string;
}

const SHORTEST_COMPOUND = 5;
const SHORTEST_WITH_NEW_WORD = 11;
const LONGEST_COMPOUND = 80;
// Shorter parts would find a "word" almost anywhere.
const isUsablePart = (stem: string): boolean => stem.length >= 3 || /^(db|ip|vm|ai|ml|lb|s3|mq|bi|v\d)$/.test(stem);

/**
 * Splits names into words, compounds like `vpcendpoint` included. Its dictionary is the registry's words and the user's.
 * A compound is split where every part is at least as common as the whole.
 */
export function wordSplitter(registry: readonly string[], names: readonly string[]): (name: string) => Word[] {
  const counts = new Map<string, number>();
  function learn(texts: readonly string[]): void {
    for (const [text, uses] of groupBy(texts, (text) => text)) {
      for (const stem of splitWords(text).map(singular)) counts.set(stem, (counts.get(stem) ?? 0) + uses.length);
    }
  }
  learn(registry);
  const inRegistry = new Set(counts.keys());
  learn(names);
  // Not `singular`, which is too slow to run on every piece of every compound.
  const countOf = (part: string): number =>
    counts.get(part) ??
    (part.endsWith("s")
      ? (counts.get(part.slice(0, -1)) ??
        counts.get(part.replace(/ies$/, "y")) ??
        counts.get(part.replace(/ses$/, "s")) ??
        0)
      : 0);

  function splitCompound(compound: string): string[] {
    const [, base, version] = /^(.{2,}?)(v\d)$/.exec(compound) ?? [];
    if (base && version && base !== "ip") return [...splitCompound(base), version];
    const [, product] = /^cloud(.{3,})$/.exec(compound) ?? [];
    if (product) return ["cloud", ...splitCompound(product)];
    if (compound.length < SHORTEST_COMPOUND || compound.length > LONGEST_COMPOUND) return [compound];
    const stem = singular(compound);
    const least = Math.max(1, Math.min(counts.get(stem) ?? 0, 3));
    const mayHaveNewWord = compound.length >= SHORTEST_WITH_NEW_WORD && !inRegistry.has(stem);
    // best[end]: the fewest and commonest words that spell the first `end` letters.
    const best: ({ cost: number; parts: string[] } | undefined)[] = [{ cost: 0, parts: [] }];
    for (let end = 2; end <= compound.length; end += 1) {
      for (let start = end === compound.length ? 1 : 0; start <= end - 2; start += 1) {
        const before = best[start];
        if (!before) continue;
        const part = compound.slice(start, end);
        const count = isUsablePart(part) && stem !== part ? countOf(part) : 0;
        // An unknown word may end the compound, if enough known words come before it.
        const isNewWord = mayHaveNewWord && end === compound.length && start >= 6 && part.length >= 4;
        const price = count >= least ? 10 - Math.log(count) : isNewWord ? 30 + part.length * 3 : Infinity;
        if (before.cost + price < (best[end]?.cost ?? Infinity))
          best[end] = { cost: before.cost + price, parts: [...before.parts, part] };
      }
    }
    // A part may be a compound too, as `devtestlab` is when another name has it as one word.
    return best[compound.length]?.parts.flatMap((part) => wordsOfCompound(part).map(({ text }) => text)) ?? [compound];
  }

  const wordsOfCompound = memoize((compound: string): Word[] =>
    splitCompound(compound).map((text) => ({ text, stem: singular(text) })),
  );
  return memoize((name: string) => splitWords(name).flatMap(wordsOfCompound));
}
