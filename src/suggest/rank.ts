import { compareText } from "../text/order.js";
import type { Name } from "./corpus.js";
import type { Candidate } from "./shortlist.js";
import { evidenceFor, logOdds } from "./evidence.js";
import type { Context, Evidence } from "./evidence.js";

export interface Ranked extends Candidate {
  evidence: Evidence;
  /** The chance that this is the key. What the candidates leave over is the chance that there is none. */
  chance: number;
}

/** The likeliest first. */
export function rank(name: Name, candidates: readonly Candidate[], context: Context): Ranked[] {
  const ranked = candidates.map(({ key, alignment }) => ({
    key,
    alignment,
    evidence: evidenceFor(name, key, alignment, context),
    chance: 0,
  }));
  const startsWithSomeService = ranked.some(
    ({ alignment, evidence }) => alignment.toService & 1 && evidence.serviceShare === 1,
  );
  const wholeFits = ranked.filter(({ evidence }) => evidence.wholeName && !evidence.noResource).length;

  for (const own of ranked) {
    const { evidence, alignment } = own;
    evidence.onlyWholeFit = Number(wholeFits === 1) * evidence.wholeName;
    evidence.otherService = Number(startsWithSomeService && !(alignment.inName & 1) && evidence.serviceShare < 1);
    evidence.outdone = Number(ranked.some((other) => outdoes(other, own)));
    for (const other of ranked) {
      const spelt = other.alignment.toLeaf & ~other.alignment.toService;
      const isOtherType =
        other.key.service === own.key.service && other.evidence.wholeLeaf && spelt && !(spelt & alignment.inName);
      // Masks that do not overlap compare as their positions do.
      if (isOtherType) evidence[spelt < alignment.toLeaf ? "otherTypeBefore" : "otherTypeAfter"] = 1;
    }
    own.chance = Math.exp(logOdds(evidence));
  }
  const total = ranked.reduce((sum, { chance }) => sum + chance, 1);
  for (const own of ranked) own.chance /= total;
  return ranked.sort((a, b) => b.chance - a.chance || compareText(a.key.key, b.key.key));
}

function outdoes(a: Ranked, b: Ranked): boolean {
  if (a.key.service !== b.key.service || a.evidence.noResource) return false;
  const gains = [
    a.evidence.nameShare - b.evidence.nameShare,
    a.evidence.leafShare - b.evidence.leafShare,
    b.evidence.absentParent - a.evidence.absentParent,
  ];
  return gains.every((gain) => gain >= 0) && gains.some((gain) => gain > 0);
}
