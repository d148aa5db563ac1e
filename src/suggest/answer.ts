import type { Declarations } from "../declared/types.js";
import { aliasedKeys } from "../matrix/build.js";
import type { Guess } from "./guess.js";
import type { Ranked } from "./rank.js";
import { reasonFor } from "./reason.js";
import type { Key } from "./types.js";

export interface Answer {
  /** Absent where the confidence is `none`. */
  upstreamKey?: string;
  /** In place of a key: why this real thing has none. */
  unlisted?: string;
  confidence: "high" | "low" | "none";
  reason: string;
  alternatives: string[];
}

export interface Circumstances {
  declared: Declarations;
  /** Who vouches for the keyless resources. */
  authority?: string;
  /** Whether an alias to the key would cover a row. */
  isListed: (key: Key) => boolean;
}

/** From here on a guess is `high`. Precision comes first: a wrong alias hides a gap for years. */
export const SURE = 0.85;
/** Under this, the answer is that there is no such key. */
const PLAUSIBLE = 0.05;
const WORTH_A_MENTION = 0.005;
const MOST_ALTERNATIVES = 3;

export function answerFrom(guess: Guess, circumstances: Circumstances): Answer {
  const { declared, isListed } = circumstances;
  const { name } = guess.name;
  const listed = guess.ranked.filter(({ key }) => isListed(key));
  const nearest = listed.filter(({ chance }) => chance >= WORTH_A_MENTION).map(({ key }) => key.key);
  const alternatives = nearest.slice(0, MOST_ALTERNATIVES);
  const [best] = listed;

  const ownService = declared.provider.serviceOf?.(name);
  if (ownService && best?.key.service !== ownService) {
    const reason = `it has the form of a key, so it is no misspelling of one outside ${ownService}`;
    return { confidence: "none", reason, alternatives };
  }
  const [alias] = aliasedKeys(declared.aliases, name);
  const unlisted = ownService || alias ? undefined : whyUnlisted(guess, circumstances);
  if (unlisted) return { unlisted, confidence: "high", reason: `real, and has no key: ${unlisted}`, alternatives };
  if (!best) return { confidence: "none", reason: "no key shares a word with it", alternatives };
  if (best.chance < PLAUSIBLE) {
    const reason = `no key fits; with the nearest, ${best.key.key}, ${reasonFor(guess, best)}`;
    return { confidence: "none", reason, alternatives };
  }

  const doubt = alias
    ? `it has an alias already, to ${alias}, which is left for you to change`
    : ownService
      ? "it has the form of a key, and may be another one"
      : doubtAbout(guess, best);
  return {
    upstreamKey: best.key.key,
    confidence: best.chance >= SURE && best.key === guess.unaided && !doubt ? "high" : "low",
    reason: [reasonFor(guess, best), doubt].filter(Boolean).join("; "),
    alternatives: nearest.slice(1, 1 + MOST_ALTERNATIVES),
  };
}

/** What forbids `high`, however well the words fit. */
function doubtAbout({ twins, claimantOf }: Guess, { key, evidence, alignment }: Ranked): string | undefined {
  if (evidence.otherGeneration) return "they may be of different generations";
  const endsInParent = evidence.lastWordElsewhere > 0 && !(alignment.byLastWord & key.leafMask & ~key.impliedMask);
  if (evidence.otherKind || endsInParent) return "the key may be another kind of thing";
  const keyless = twins.find(({ unlisted }) => unlisted);
  if (keyless && !evidence.twin) return `${keyless.name.name} has no key`;
  if (!(alignment.likeness?.precedent.isPart ?? evidence.strayLastWord)) return undefined;
  return `it may be only a part of this type${claimantOf(key) ? "" : ", which no other name covers"}`;
}

const fitsInFull = ({ evidence }: Ranked): boolean => evidence.fullFitInService === 1;

/** Only where the name is in full that of a real thing with no key, and no key comes near. */
function whyUnlisted({ ranked, twins }: Guess, { authority }: Circumstances): string | undefined {
  const keys = ranked.filter(({ key }) => !key.isKeyless);
  const chanceOfKey = keys.reduce((sum, { chance }) => sum + chance, 0);
  if (chanceOfKey >= 1 - SURE || keys.some(fitsInFull)) return undefined;

  const [best] = ranked;
  if (best?.key.isKeyless && best.chance >= SURE) {
    if (fitsInFull(best) && !best.evidence.otherGeneration) return `${authority} has it as ${best.key.key}`;
  }
  const [twin] = twins;
  return twin && twins.every(({ unlisted }) => unlisted) ? `like ${twin.name.name}: ${twin.unlisted}` : undefined;
}
