import { compareText } from "../text/order.js";
import { align } from "./align.js";
import type { Alignment } from "./align.js";
import type { Corpus, Key, Name } from "./corpus.js";
import { evidenceFor, logOdds } from "./evidence.js";
import type { Evidence } from "./evidence.js";
import type { Habit } from "./habits.js";

export interface Candidate {
  key: Key;
  alignment: Alignment;
}

export interface Ranked extends Candidate {
  evidence: Evidence;
  /** The chance that this is the key. What the candidates leave over is the chance that there is none. */
  chance: number;
}

export interface Context {
  habit?: Habit;
  isClaimed: (key: Key) => boolean;
  isIgnored: (key: Key) => boolean;
}

const SHORTLIST = 40;

/** The keys that share the rarest phrases with a name. Only these are weighed with care. */
export function shortlist(corpus: Corpus, name: Name, isEligible: (key: string) => boolean): Candidate[] {
  const scores = new Map<Key, number>();
  for (const phrase of new Set([...name.runs.keys(), ...name.meanings.map((meaning) => meaning.phrase)])) {
    const holders = corpus.postings.get(phrase) ?? [];
    const rarity = Math.log(1 + corpus.keys.size / holders.length);
    for (const key of holders) {
      if (!isEligible(key.key)) continue;
      const isOwnName = ((key.runs.get(phrase) ?? 0) & key.leafMask) !== 0;
      scores.set(key, (scores.get(key) ?? -key.words.length) + rarity * (isOwnName ? 1.5 : 1));
    }
  }
  const cutOff = Float64Array.from(scores.values()).sort().at(-SHORTLIST) ?? -Infinity;
  const best = [...scores].filter(([, score]) => score >= cutOff).sort((a, b) => b[1] - a[1]);
  return best.slice(0, SHORTLIST).map(([key]) => ({ key, alignment: align(name, key) }));
}

/** The likeliest first. */
export function rank(name: Name, candidates: readonly Candidate[], context: Context): Ranked[] {
  const startsWithSomeService = candidates.some(
    ({ key, alignment }) => alignment.toService & 1 && (alignment.inKey & key.serviceMask) === key.serviceMask,
  );
  const weighed = candidates.map(({ key, alignment }) => {
    const circumstances = {
      habit: context.habit,
      isClaimed: context.isClaimed(key),
      isIgnored: context.isIgnored(key),
      startsWithSomeService,
    };
    const evidence = evidenceFor(name, key, alignment, circumstances);
    return { key, alignment, evidence, chance: Math.exp(logOdds(evidence)) };
  });
  const total = weighed.reduce((sum, { chance }) => sum + chance, 1);
  for (const candidate of weighed) candidate.chance /= total;
  return weighed.sort((a, b) => b.chance - a.chance || compareText(a.key.key, b.key.key));
}
