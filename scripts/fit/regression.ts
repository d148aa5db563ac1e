import { foldedKeys, foldKey } from "../../src/matrix/keys.js";
import { guessKeys } from "../../src/suggest/guess.js";
import { competingKeys, questionAbout } from "../../src/suggest/questions.js";
import { WEIGHTS } from "../../src/suggest/signs.js";
import type { Weights } from "../../src/suggest/signs.js";
import type { LabelledSet } from "./sets.js";

/** One answer to a name: a candidate, or "no key", which shows no sign. */
interface Option {
  /** The signs that show, by their place in `SIGNS`. */
  signs: { index: number; value: number }[];
  isRight: boolean;
}

export type Choice = Option[];

const SIGNS = Object.keys(WEIGHTS) as (keyof Weights)[];
const STEPS = 120;
// Pulls each weight towards 0, so that a sign which few names show cannot grow large.
const RIDGE = 0.15;
// These speak against a key, and all others for it. No weight may cross 0: the labels are too few to trust one that does.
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
  "precedentGap",
  "twinElsewhere",
  "otherToolService",
  "notBundled",
  "noResource",
  "outdone",
  "claimed",
]);

/** Some signs rest on a first round of guesses, and so on `weights`. */
export function choicesIn({ declared, findings, labels }: LabelledSet, weights: Weights): Choice[] {
  const question = questionAbout(declared, findings, competingKeys(findings));
  // To choose a keyless resource, or a key that the source omits, is to say that there is no key.
  const listed = foldedKeys(findings.reachable);
  const covered = new Set([...labels.values()].flatMap(({ kind, keys }) => (kind === "same" ? keys : [])));
  return [...guessKeys(declared.provider, { ...question, weights })].flatMap(([name, { ranked }]) => {
    const label = labels.get(name);
    // A rule, and not the weights, deals with the twin of a part.
    if (!label || ranked.some(({ alignment }) => alignment.likeness?.precedent.isPart)) return [];
    const hasNoKey = label.kind !== "same";
    const isOwnKey = (key: string): boolean => label.keys.includes(key) && covered.has(key);
    const options = ranked.map(({ key, evidence }) => ({
      signs: SIGNS.map((sign, index) => ({ index, value: evidence[sign] })).filter(({ value }) => value !== 0),
      isRight: listed.has(foldKey(key.key)) ? isOwnKey(foldKey(key.key)) : hasNoKey,
    }));
    return [[...options, { signs: [], isRight: hasNoKey || !options.some(({ isRight }) => isRight) }]];
  });
}

/** The slope of the penalised log likelihood of the right answers. */
function slopeAt(weights: readonly number[], choices: readonly Choice[]): number[] {
  const slope = weights.map((weight, index) => (SIGNS[index] === "base" ? 0 : -RIDGE * weight));
  for (const options of choices) {
    const odds = options.map(({ signs }) =>
      Math.exp(signs.reduce((sum, { index, value }) => sum + (weights[index] ?? 0) * value, 0)),
    );
    const total = odds.reduce((sum, own) => sum + own, 0);
    const right = odds.reduce((sum, own, at) => (options[at]?.isRight ? sum + own : sum), 0);
    options.forEach(({ signs, isRight }, at) => {
      const pull = (odds[at] ?? 0) * (Number(isRight) / right - 1 / total);
      if (Math.abs(pull) < 1e-6) return;
      for (const { index, value } of signs) slope[index] = (slope[index] ?? 0) + pull * value;
    });
  }
  return slope;
}

/** A conditional logit, by Adam's method with a falling step. Nothing is random. */
export function fitWeights(choices: readonly Choice[], start: Weights): Weights {
  const state = SIGNS.map((sign) => ({ sign, weight: start[sign], mean: 0, square: 0 }));
  for (let step = 1; step <= STEPS; step += 1) {
    const slope = slopeAt(
      state.map(({ weight }) => weight),
      choices,
    );
    state.forEach((own, index) => {
      const gain = slope[index] ?? 0;
      own.mean += (gain - own.mean) * 0.1;
      own.square += (gain ** 2 - own.square) * Math.max(0.02, 1 / step);
      own.weight += (0.3 * (1 - step / STEPS) * own.mean) / (Math.sqrt(own.square) + 1e-9);
      own.weight = AGAINST.has(own.sign) ? Math.min(own.weight, 0) : Math.max(own.weight, 0);
    });
  }
  return { ...start, ...Object.fromEntries(state.map(({ sign, weight }) => [sign, Number(weight.toFixed(2))])) };
}
