import { compareText, groupBy } from "../../text/order.js";
import type { AlignedKey, Shortlist } from "../shortlist/index.js";
import { measure } from "./measure.js";
import type { ListFacts } from "./measure.js";
import { maskOf, share, sizeOf } from "../words/phrases.js";
import { logOdds } from "./features.js";
import type { Features, Weights } from "./features.js";
import type { Name } from "../types.js";

export interface Ranked extends AlignedKey {
  features: Features;
  /** The chance that this is the key. What the candidates leave over is the chance that there is none. */
  chance: number;
}

/** The likeliest first. */
export function rank({ name, candidates }: Shortlist, list: ListFacts, weights: Weights): Ranked[] {
  const ranked = candidates.map(({ key, alignment }) => ({
    key,
    alignment,
    features: measure(name, key, alignment, list),
    chance: 0,
  }));
  const startsWithSomeService = ranked.some(
    ({ alignment, features }) => alignment.toService & 1 && features.serviceShare === 1,
  );

  const byService = groupBy(ranked, ({ key }) => key.service);

  for (const candidate of ranked) {
    const { features, alignment } = candidate;
    const siblings = byService.get(candidate.key.service) ?? [];
    features.otherService = Number(startsWithSomeService && !(alignment.inName & 1) && features.serviceShare < 1);
    features.outdone = Number(siblings.some((other) => outdoes(other, candidate)));
    Object.assign(features, otherTypeFeatures(name, candidate, siblings));
    candidate.chance = Math.exp(logOdds(features, weights));
  }
  const total = ranked.reduce((sum, { chance }) => sum + chance, 1);
  for (const candidate of ranked) candidate.chance /= total;
  return ranked.sort((a, b) => b.chance - a.chance || compareText(a.key.key, b.key.key));
}

function otherTypeFeatures(
  { weights }: Name,
  { key, alignment, features }: Ranked,
  siblings: readonly Ranked[],
): Pick<Features, "otherTypeAfter" | "strayWord" | "nameShare"> {
  let [before, after] = [0, 0];
  for (const other of siblings) {
    const spelt = other.alignment.toLeaf & ~other.alignment.toService;
    if (!other.features.wholeLeaf || spelt & alignment.inName) continue;
    // Masks that do not overlap compare as their positions do.
    if (spelt < alignment.toLeaf) before |= spelt;
    else after |= spelt;
  }
  // `rest_api_stage` starts with its parent's name. That is no mismatch in a service whose keys never name parents.
  const parents = key.isInFlatService ? before : 0;
  const nameShare = features.nameShare + share(weights, parents, maskOf(0, weights.length));
  const strayWord = Math.max(0, features.strayWord - sizeOf(parents));
  return {
    otherTypeAfter: Number(after !== 0),
    strayWord,
    nameShare: Math.min(nameShare, 1),
  };
}

function outdoes(a: Ranked, b: Ranked): boolean {
  if (a.features.noResource) return false;
  const gains = [
    a.features.nameShare - b.features.nameShare,
    a.features.leafShare - b.features.leafShare,
    b.features.absentParent - a.features.absentParent,
  ];
  return gains.every((gain) => gain >= 0) && gains.some((gain) => gain > 0);
}
