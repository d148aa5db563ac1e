import { foldedKeys, foldKey } from "../../src/matrix/keys.js";
import { guessKeys } from "../../src/suggest/rank/index.js";
import { competingKeys, rankInputFor } from "../../src/suggest/rank/input.js";
import { WEIGHTS } from "../../src/suggest/rank/features.js";
import type { Weights } from "../../src/suggest/rank/features.js";
import type { LabelledSet } from "./sets.js";

/** One possible answer for a name: a candidate key, or "no key", which has no features. */
interface Option {
  /** The features that are not zero, by their index in `FEATURES`. */
  features: { index: number; value: number }[];
  isRight: boolean;
}

export type Choice = Option[];

const FEATURES = Object.keys(WEIGHTS) as (keyof Weights)[];
const STEPS = 120;
// Pulls each weight towards 0, so that a rare feature cannot get a large one.
const RIDGE = 0.15;
// These count against a key, and all others for it. No weight may change sign, as the labels are too few for that.
const AGAINST: ReadonlySet<keyof Weights> = new Set([
  "base",
  "strayWord",
  "strayLastWord",
  "trailingQualifier",
  "otherTypeAfter",
  "looseWord",
  "absentWord",
  "lastWordElsewhere",
  "otherKind",
  "absentParent",
  "otherService",
  "otherGeneration",
  "unusualService",
  "otherProduct",
  "toolNameGap",
  "toolDisagrees",
  "otherToolService",
  "notBundled",
  "noResource",
  "outdone",
  "claimed",
  "outsideProduct",
  "fitElsewhere",
]);

/** Takes `weights` because some features depend on a first round of guesses. */
export function choicesIn({ declared, findings, labels }: LabelledSet, weights: Weights): Choice[] {
  const input = rankInputFor(declared, findings, competingKeys(findings));
  // Choosing a keyless resource, or a key that the source omits, counts as the answer "no key".
  const listed = foldedKeys(findings.reachable);
  const covered = new Set([...labels.values()].flatMap(({ kind, keys }) => (kind === "same" ? keys : [])));
  return [...guessKeys(declared.provider, { ...input, weights })].flatMap(([name, { ranked }]) => {
    const label = labels.get(name);
    // A name that Terraform uses for a setting of a resource is decided by a rule, so it says nothing of the weights.
    if (!label || ranked.some(({ alignment }) => alignment.resemblance?.toolName.isPart)) return [];
    const hasNoKey = label.kind !== "same";
    const isRightKey = (key: string): boolean => label.keys.includes(key) && covered.has(key);
    const options = ranked.map(({ key, features }) => ({
      features: FEATURES.map((feature, index) => ({ index, value: features[feature] })).filter(
        ({ value }) => value !== 0,
      ),
      isRight: listed.has(foldKey(key.key)) ? isRightKey(foldKey(key.key)) : hasNoKey,
    }));
    return [[...options, { features: [], isRight: hasNoKey || !options.some(({ isRight }) => isRight) }]];
  });
}

/** The slope of the penalised log likelihood of the right answers. */
function slopeAt(weights: readonly number[], choices: readonly Choice[]): number[] {
  const slope = weights.map((weight, index) => (FEATURES[index] === "base" ? 0 : -RIDGE * weight));
  for (const options of choices) {
    const odds = options.map(({ features }) =>
      Math.exp(features.reduce((sum, { index, value }) => sum + (weights[index] ?? 0) * value, 0)),
    );
    const total = odds.reduce((sum, value) => sum + value, 0);
    const right = odds.reduce((sum, value, at) => (options[at]?.isRight ? sum + value : sum), 0);
    options.forEach(({ features, isRight }, at) => {
      const pull = (odds[at] ?? 0) * (Number(isRight) / right - 1 / total);
      if (Math.abs(pull) < 1e-6) return;
      for (const { index, value } of features) slope[index] = (slope[index] ?? 0) + pull * value;
    });
  }
  return slope;
}

/** A conditional logit, by Adam's method with a falling step. Nothing is random. */
export function fitWeights(choices: readonly Choice[], start: Weights): Weights {
  const state = FEATURES.map((feature) => ({ feature, weight: start[feature], mean: 0, square: 0 }));
  for (let step = 1; step <= STEPS; step += 1) {
    const slope = slopeAt(
      state.map(({ weight }) => weight),
      choices,
    );
    state.forEach((entry, index) => {
      const gain = slope[index] ?? 0;
      entry.mean += (gain - entry.mean) * 0.1;
      entry.square += (gain ** 2 - entry.square) * Math.max(0.02, 1 / step);
      entry.weight += (0.3 * (1 - step / STEPS) * entry.mean) / (Math.sqrt(entry.square) + 1e-9);
      entry.weight = AGAINST.has(entry.feature) ? Math.min(entry.weight, 0) : Math.max(entry.weight, 0);
    });
  }
  return { ...start, ...Object.fromEntries(state.map(({ feature, weight }) => [feature, Number(weight.toFixed(2))])) };
}
