import type { Word } from "./split.js";

/** Sets of word positions are bit masks, so a name has at most this many words that count. */
export const MOST_WORDS = 30;
const LONGEST_PHRASE = 5;

export function maskOf(from: number, to: number): number {
  return ((1 << (to - from)) - 1) << from;
}

export function has(mask: number, position: number): boolean {
  return (mask & (1 << position)) !== 0;
}

/** The positions of the words that pass a test. */
export function maskWhere(words: readonly Word[], test: (word: Word, position: number) => boolean): number {
  return words.reduce((mask, word, position) => (test(word, position) ? mask | (1 << position) : mask), 0);
}

export function sizeOf(mask: number): number {
  let size = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) size += 1;
  return size;
}

/** The part of `among`'s weight that lies in `found`. */
export function share(weights: readonly number[], found: number, among: number): number {
  return weightOf(weights, among & found) / (weightOf(weights, among) || 1);
}

/** The sum of the weights at a mask's positions. */
export function weightOf(weights: readonly number[], mask: number): number {
  let sum = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) sum += weights[31 - Math.clz32(rest & -rest)] ?? 0;
  return sum;
}

export interface Phrases {
  /** Each run of words, joined, and the positions that it covers: so `key_vault` meets `keyvault`. */
  runs: Map<string, number>;
  /** The initials of runs: so `nsg` meets `NetworkSecurityGroup`. */
  acronyms: Map<string, number>;
}

/** `breaks` marks the positions that start a new segment of a path. No run reaches across one. */
export function phrasesOf(words: readonly Word[], breaks = 0): Phrases {
  const runs = new Map<string, number>();
  const acronyms = new Map<string, number>();
  const add = (to: Map<string, number>, phrase: string, mask: number): unknown =>
    to.set(phrase, (to.get(phrase) ?? 0) | mask);

  for (const from of words.keys()) {
    let [written, stems, initials] = ["", "", ""];
    for (const [offset, { text, stem }] of words.slice(from, from + LONGEST_PHRASE).entries()) {
      if (offset > 0 && has(breaks, from + offset)) break;
      const mask = maskOf(from, from + offset + 1);
      add(runs, written + stem, mask);
      add(runs, stems + stem, mask);
      [written, stems, initials] = [
        written + text,
        stems + stem,
        initials + (/^v\d$/.test(text) ? text : text.charAt(0)),
      ];
      if (offset >= 2) add(acronyms, initials, mask);
    }
  }
  return { runs, acronyms };
}
