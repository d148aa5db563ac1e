import { foldKey } from "../matrix/keys.js";
import { groupBy } from "../text/order.js";
import { align } from "./align.js";
import type { Corpus } from "./corpus.js";
import { maskWhere, weightOf } from "./phrases.js";
import { likenessFinder, withLikeness } from "./precedents.js";
import type { Alignment, Key, Name, Precedent } from "./types.js";

export interface Candidate {
  key: Key;
  alignment: Alignment;
}

export interface Shortlist {
  name: Name;
  candidates: Candidate[];
  /** The tool's names that have the same words as this one. */
  twins: Precedent[];
}

const SHORTLIST = 24;

/** Finds the keys that account for most of a name, and the name for most of theirs. Only these are weighed with care. */
export function shortlister(
  { keys, postings, precedents }: Corpus,
  isWellKnown: (key: Key) => boolean,
  isEligible: (key: string) => boolean,
): (name: Name) => Shortlist {
  const headStart = Float64Array.from(keys, (key) =>
    isEligible(key.key) ? Number(isWellKnown(key)) - key.words.length / 10 : -Infinity,
  );
  const inName = new Int32Array(keys.length);
  const inKey = new Int32Array(keys.length);

  const eligible = new Map(keys.filter(({ key }) => isEligible(key)).map((key) => [foldKey(key.key), key]));
  const likenessesOf = likenessFinder(precedents);

  function sharingMost(name: Name): Key[] {
    const touched: Key[] = [];
    const meet = (nameMask: number, phrase: string): void =>
      postings.get(phrase)?.forEach(({ key, mask }) => {
        const before = inName[key.index] ?? 0;
        if (before === 0) touched.push(key);
        inName[key.index] = before | nameMask;
        inKey[key.index] = (inKey[key.index] ?? 0) | mask;
      });
    name.runs.forEach(meet);
    for (const { mask, phrases } of name.meanings) for (const phrase of phrases) meet(mask, phrase);

    const best: { key: Key; score: number }[] = [];
    let least = -Infinity;
    for (const key of touched) {
      const unmet = key.leafMask & ~(inKey[key.index] ?? 0);
      const gain = (headStart[key.index] ?? 0) + weightOf(name.weights, inName[key.index] ?? 0);
      inName[key.index] = inKey[key.index] = 0;
      if (gain <= least) continue;
      const score = gain - weightOf(key.weights, unmet) / 3;
      if (score <= least) continue;
      best.splice(best.findLastIndex((other) => other.score >= score) + 1, 0, { key, score });
      best.length = Math.min(best.length, SHORTLIST);
      least = best[SHORTLIST - 1]?.score ?? -Infinity;
    }
    return best.map(({ key }) => key);
  }

  return (name) => {
    const likenesses = likenessesOf(name);
    const byKey = groupBy(likenesses, ({ precedent }) => eligible.get(foldKey(precedent.key ?? "")));
    const own = new Set(sharingMost(name));
    const plain = [...new Set([...own, ...byKey.keys()])].flatMap((key) =>
      key ? { key, alignment: align(name, key) } : [],
    );
    // A version that no key carries is the tool's own, as in `cloud_run_v2_job`, and counts against none.
    const carried = plain.reduce(
      (mask, { key, alignment }) => (alignment.inKey & key.serviceMask ? mask | alignment.inName : mask),
      0,
    );
    const idle = maskWhere(name.words, ({ text }) => /^v\d$/.test(text)) & ~carried;
    const candidates = plain
      .map(({ key, alignment }) => {
        alignment.inName |= idle | (alignment.toService || name.words.length > 2 ? name.fillerMask : 0);
        return { key, alignment: withLikeness(name, key, alignment, byKey.get(key) ?? []) };
      })
      .filter(({ key, alignment }) => own.has(key) || alignment.likeness);
    return { name, candidates, twins: likenesses.filter(({ isSame }) => isSame).map(({ precedent }) => precedent) };
  };
}
