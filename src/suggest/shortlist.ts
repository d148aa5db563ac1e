import { align } from "./align.js";
import type { Alignment } from "./align.js";
import type { Corpus, Name } from "./corpus.js";
import type { Key } from "./keys.js";
import { weightOf } from "./phrases.js";

export interface Candidate {
  key: Key;
  alignment: Alignment;
}

const SHORTLIST = 24;

/** Finds the keys that account for most of a name, and the name for most of theirs. Only these are weighed with care. */
export function shortlister(
  { keys, postings }: Corpus,
  isWellKnown: (key: Key) => boolean,
  isEligible: (key: string) => boolean,
): (name: Name) => Candidate[] {
  const headStart = Float64Array.from(keys, (key) =>
    isEligible(key.key) ? Number(isWellKnown(key)) - key.words.length / 10 : -Infinity,
  );
  const inName = new Int32Array(keys.length);
  const inKey = new Int32Array(keys.length);

  return (name) => {
    const touched: Key[] = [];
    const meet = (nameMask: number, phrase: string): void =>
      postings.get(phrase)?.forEach((key) => {
        const before = inName[key.index] ?? 0;
        if (before === 0) touched.push(key);
        inName[key.index] = before | nameMask;
        inKey[key.index] = (inKey[key.index] ?? 0) | (key.runs.get(phrase) ?? key.acronyms.get(phrase) ?? 0);
      });
    name.runs.forEach(meet);
    for (const { mask, phrase } of name.meanings) meet(mask, phrase);

    const best: { key: Key; score: number }[] = [];
    for (const key of touched) {
      const unmet = key.leafMask & ~(inKey[key.index] ?? 0);
      const score =
        (headStart[key.index] ?? 0) + weightOf(name.weights, inName[key.index] ?? 0) - weightOf(key.weights, unmet) / 3;
      inName[key.index] = inKey[key.index] = 0;
      if (score <= (best[SHORTLIST - 1]?.score ?? -Infinity)) continue;
      best.splice(best.findLastIndex((other) => other.score >= score) + 1, 0, { key, score });
      best.length = Math.min(best.length, SHORTLIST);
    }
    const candidates = best.map(({ key }) => ({ key, alignment: align(name, key) }));
    // A version that no key carries is the tool's own, as in `cloud_run_v2_job`, and counts against none.
    const carried = candidates.reduce(
      (mask, { key, alignment }) => (alignment.inKey & key.serviceMask ? mask | alignment.inName : mask),
      0,
    );
    const versions = name.words.reduce((mask, { text }, at) => (/^v\d$/.test(text) ? mask | (1 << at) : mask), 0);
    for (const { alignment } of candidates) alignment.inName |= versions & ~carried;
    return candidates;
  };
}
