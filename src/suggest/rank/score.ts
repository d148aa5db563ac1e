import { compareText, groupBy } from "../../text/order.js";
import type { AlignedKey, Shortlist } from "../shortlist/index.js";
import { hasToolLetters } from "../shortlist/tool-names.js";
import { measure } from "./measure.js";
import type { Background } from "./measure.js";
import { maskOf, share, sizeOf } from "../words/phrases.js";
import { logOdds } from "./features.js";
import type { Features, Weights } from "./features.js";
import type { Name } from "../types.js";

export interface Ranked extends AlignedKey {
  features: Features;
  /** The chance that this is the key. What the candidates leave over is the chance that there is none. */
  chance: number;
}

// Enough log odds to settle it: `linuxwebapp` means what `azurerm_linux_web_app` does.
const SAME_LETTERS = 10;

/** The likeliest first. */
export function rank({ name, candidates }: Shortlist, background: Background, weights: Weights): Ranked[] {
  const ranked = candidates.map(({ key, alignment }) => ({
    key,
    alignment,
    features: measure(name, key, alignment, background),
    chance: 0,
  }));
  const startsWithSomeService = ranked.some(
    ({ alignment, features }) => alignment.toService & 1 && features.serviceShare === 1,
  );

  const byService = groupBy(ranked, ({ key }) => key.service);
  const fits = ranked.filter(({ features }) => features.directFit && !features.noResource);

  for (const candidate of ranked) {
    const { features, alignment } = candidate;
    const siblings = byService.get(candidate.key.service) ?? [];
    features.otherService = Number(startsWithSomeService && !(alignment.inName & 1) && features.serviceShare < 1);
    features.outdone = Number(siblings.some((other) => outdoes(other, candidate)));
    addOtherTypeFeatures(name, candidate, siblings);
    addFitFeatures(name, candidate, fits, siblings);
    const isToolName = hasToolLetters(name, alignment) && !features.otherProduct;
    candidate.chance = Math.exp(logOdds(features, weights) + (isToolName ? SAME_LETTERS : 0));
  }
  const total = ranked.reduce((sum, { chance }) => sum + chance, 1);
  for (const candidate of ranked) candidate.chance /= total;
  return ranked.sort((a, b) => b.chance - a.chance || compareText(a.key.key, b.key.key));
}

/** `fits` are the candidates that fit the name directly. ARM's duplicate routes, which are not bundled, rival no bundled key. */
function addFitFeatures(
  { words }: Name,
  candidate: Ranked,
  fits: readonly Ranked[],
  siblings: readonly Ranked[],
): void {
  const { features, alignment } = candidate;
  features.onlyInService = Number(
    features.serviceShare === 1 &&
      endsAlike(candidate) &&
      !siblings.some((other) => other !== candidate && endsAlike(other)),
  );
  const isRival = (other: Ranked): boolean => other !== candidate && other.features.notBundled <= features.notBundled;
  if (!features.directFit) {
    features.fitElsewhere = Number(fits.some(isRival));
    return;
  }
  const rivals = fits.filter(isRival);
  const isTypeName = words.length > 1 && (alignment.direct ?? alignment).toLeaf === maskOf(0, words.length);
  features.onlyFit = Number(isTypeName && rivals.length === 0);
  features.closestFit = Number(rivals.every((rival) => rival.features.absentParent > features.absentParent));
}

function endsAlike({ features }: Ranked): boolean {
  return features.wholeName + features.sameLastWord === 2;
}

/** Looks for another type of the service among the words that this key leaves unmatched. */
function addOtherTypeFeatures(
  { weights }: Name,
  { key, alignment, features }: Ranked,
  siblings: readonly Ranked[],
): void {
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
  features.otherTypeAfter = Number(after !== 0);
  if (parents === 0) return;
  features.nameShare = Math.min(1, features.nameShare + share(weights, parents, maskOf(0, weights.length)));
  features.strayWord = Math.max(0, features.strayWord - sizeOf(parents));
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
