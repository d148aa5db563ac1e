import { compareText, groupBy } from "../text/order.js";
import type { Candidate, Shortlist } from "./shortlist.js";
import { evidenceFor } from "./evidence.js";
import type { Context } from "./evidence.js";
import { maskOf, share, sizeOf } from "./phrases.js";
import { logOdds } from "./signs.js";
import type { Evidence, Weights } from "./signs.js";
import type { Name } from "./types.js";

export interface Ranked extends Candidate {
  evidence: Evidence;
  /** The chance that this is the key. What the candidates leave over is the chance that there is none. */
  chance: number;
}

/** The likeliest first. */
export function rank({ name, candidates }: Shortlist, context: Context, weights: Weights): Ranked[] {
  const ranked = candidates.map(({ key, alignment }) => ({
    key,
    alignment,
    evidence: evidenceFor(name, key, alignment, context),
    chance: 0,
  }));
  const startsWithSomeService = ranked.some(
    ({ alignment, evidence }) => alignment.toService & 1 && evidence.serviceShare === 1,
  );

  const byService = groupBy(ranked, ({ key }) => key.service);

  for (const own of ranked) {
    const { evidence, alignment } = own;
    const siblings = byService.get(own.key.service) ?? [];
    evidence.otherService = Number(startsWithSomeService && !(alignment.inName & 1) && evidence.serviceShare < 1);
    evidence.outdone = Number(siblings.some((other) => outdoes(other, own)));
    Object.assign(evidence, otherTypeSigns(name, own, siblings));
    own.chance = Math.exp(logOdds(evidence, weights));
  }
  const total = ranked.reduce((sum, { chance }) => sum + chance, 1);
  for (const own of ranked) own.chance /= total;
  return ranked.sort((a, b) => b.chance - a.chance || compareText(a.key.key, b.key.key));
}

function otherTypeSigns(
  { weights }: Name,
  { key, alignment, evidence }: Ranked,
  siblings: readonly Ranked[],
): Pick<Evidence, "otherTypeAfter" | "strayWord" | "nameShare"> {
  let [before, after] = [0, 0];
  for (const other of siblings) {
    const spelt = other.alignment.toLeaf & ~other.alignment.toService;
    if (!other.evidence.wholeLeaf || spelt & alignment.inName) continue;
    // Masks that do not overlap compare as their positions do.
    if (spelt < alignment.toLeaf) before |= spelt;
    else after |= spelt;
  }
  // Many tools put a parent's name first, as in `rest_api_stage`. Where keys have paths, the key would have it too.
  const parents = key.isInFlatService ? before : 0;
  const nameShare = evidence.nameShare + share(weights, parents, maskOf(0, weights.length));
  const strayWord = Math.max(0, evidence.strayWord - sizeOf(parents));
  return {
    otherTypeAfter: Number(after !== 0),
    strayWord,
    nameShare: Math.min(nameShare, 1),
  };
}

function outdoes(a: Ranked, b: Ranked): boolean {
  if (a.evidence.noResource) return false;
  const gains = [
    a.evidence.nameShare - b.evidence.nameShare,
    a.evidence.leafShare - b.evidence.leafShare,
    b.evidence.absentParent - a.evidence.absentParent,
  ];
  return gains.every((gain) => gain >= 0) && gains.some((gain) => gain > 0);
}
