import { foldKey } from "../../matrix/keys.js";
import { groupBy } from "../../text/order.js";
import { align } from "./align.js";
import type { Corpus } from "../corpus/index.js";
import { maskWhere, weightOf } from "../words/phrases.js";
import { resemblanceFinder, withResemblance } from "./tool-names.js";
import type { Alignment, Key, Name, ToolName } from "../types.js";

export interface AlignedKey {
  key: Key;
  alignment: Alignment;
}

export interface Shortlist {
  name: Name;
  candidates: AlignedKey[];
  /** The tool's names that have the same words as this one. */
  sameToolNames: ToolName[];
}

const SHORTLIST = 24;

/** Picks the keys that share the most with a name. Scoring all of a cloud's keys for every name would be too slow. */
export function shortlister(
  { keys, postings, toolNames }: Corpus,
  isWellKnown: (key: Key) => boolean,
  isEligible: (key: string) => boolean,
): (name: Name) => Shortlist {
  const headStart = Float64Array.from(keys, (key) =>
    isEligible(key.key) ? Number(isWellKnown(key)) - key.words.length / 10 : -Infinity,
  );
  const inName = new Int32Array(keys.length);
  const inKey = new Int32Array(keys.length);

  const eligible = new Map(keys.filter(({ key }) => isEligible(key)).map((key) => [foldKey(key.key), key]));
  const resemblancesOf = resemblanceFinder(toolNames);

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
    const resemblances = resemblancesOf(name);
    const byKey = groupBy(resemblances, ({ toolName }) => eligible.get(foldKey(toolName.key ?? "")));
    const byWords = new Set(sharingMost(name));
    const plain = [...new Set([...byWords, ...byKey.keys()])].flatMap((key) =>
      key ? { key, alignment: align(name, key) } : [],
    );
    // The `v2` of `cloud_run_v2_job` is in no key, so it is the tool's addition and must not count as a mismatch.
    const carried = plain.reduce(
      (mask, { key, alignment }) => (alignment.inKey & key.serviceMask ? mask | alignment.inName : mask),
      0,
    );
    const idle = maskWhere(name.words, ({ text }) => /^v\d$/.test(text)) & ~carried;
    const candidates = plain
      .map(({ key, alignment }) => {
        alignment.inName |= idle | (alignment.toService || name.words.length > 2 ? name.fillerMask : 0);
        return { key, alignment: withResemblance(name, key, alignment, byKey.get(key) ?? []) };
      })
      .filter(({ key, alignment }) => byWords.has(key) || alignment.resemblance);
    return {
      name,
      candidates,
      sameToolNames: resemblances.filter(({ isSame }) => isSame).map(({ toolName }) => toolName),
    };
  };
}
