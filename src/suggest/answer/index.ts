import type { Declarations } from "../../declared/types.js";
import { aliasedKeys } from "../../matrix/build.js";
import type { Ranking } from "../rank/index.js";
import type { Ranked } from "../rank/score.js";
import { doubtAbout } from "./doubts.js";
import { reasonFor } from "./reason.js";
import type { Key } from "../types.js";

export interface Answer {
  /** Absent where the confidence is `none`. */
  upstreamKey?: string;
  /** In place of a key: why this real thing has none. */
  unlisted?: string;
  confidence: "high" | "low" | "none";
  reason: string;
  alternatives: string[];
}

export interface AnswerInput {
  declared: Declarations;
  /** Who vouches for the keyless resources. */
  authority?: string;
  /** Whether an alias to the key would cover a row. */
  isListed: (key: Key) => boolean;
}

/** From here on a guess is `high`. Precision comes first: a wrong alias hides a gap for years. */
export const SURE = 0.75;
/** An unlisted name leaves the review as well as the gate, so that takes more. */
const SURELY_KEYLESS = 0.85;
/** Under this, the answer is that there is no such key. */
const PLAUSIBLE = 0.05;
const WORTH_A_MENTION = 0.005;
const MOST_ALTERNATIVES = 3;

export function answerFrom(guess: Ranking, input: AnswerInput): Answer {
  const { declared, isListed } = input;
  const { name } = guess.name;
  const listed = guess.ranked.filter(({ key }) => isListed(key));
  const nearest = listed.filter(({ chance }) => chance >= WORTH_A_MENTION).map(({ key }) => key.key);
  const alternatives = nearest.slice(0, MOST_ALTERNATIVES);
  const [best] = listed;

  const keyService = declared.provider.serviceOf?.(name);
  if (keyService && best?.key.service !== keyService) {
    const reason = `it has the form of a key, so it is no misspelling of one outside ${keyService}`;
    return { confidence: "none", reason, alternatives };
  }
  const [alias] = aliasedKeys(declared.aliases, name);
  const unlisted = keyService || alias ? undefined : whyUnlisted(guess, input);
  if (unlisted) return { unlisted, confidence: "high", reason: `real, and has no key: ${unlisted}`, alternatives };
  if (!best) return { confidence: "none", reason: "no key shares a word with it", alternatives };
  if (best.chance < PLAUSIBLE) {
    const reason = `no key fits; with the nearest, ${best.key.key}, ${reasonFor(guess, best)}`;
    return { confidence: "none", reason, alternatives };
  }

  const doubt = alias
    ? `it has an alias already, to ${alias}, which is left for you to change`
    : keyService
      ? "it has the form of a key, and may be another one"
      : doubtAbout(guess, best);
  return {
    upstreamKey: best.key.key,
    confidence: best.chance >= SURE && best.key === guess.unaided && !doubt ? "high" : "low",
    reason: [reasonFor(guess, best), doubt].filter(Boolean).join("; "),
    alternatives: nearest.slice(1, 1 + MOST_ALTERNATIVES),
  };
}

const fitsInFull = ({ features }: Ranked): boolean => features.fullFitInService === 1;

/** Only where the name is in full that of a real thing with no key, and no key comes near. */
function whyUnlisted({ ranked, sameToolNames }: Ranking, { authority }: AnswerInput): string | undefined {
  const keys = ranked.filter(({ key }) => !key.isKeyless);
  const chanceOfKey = keys.reduce((sum, { chance }) => sum + chance, 0);
  if (chanceOfKey >= 1 - SURELY_KEYLESS || keys.some(fitsInFull)) return undefined;

  const [best] = ranked;
  if (best?.key.isKeyless && best.chance >= SURELY_KEYLESS) {
    if (fitsInFull(best) && !best.features.otherGeneration) return `${authority} has it as ${best.key.key}`;
  }
  const [sameToolName] = sameToolNames;
  return sameToolName && sameToolNames.every(({ unlisted }) => unlisted)
    ? `like ${sameToolName.name.name}: ${sameToolName.unlisted}`
    : undefined;
}
