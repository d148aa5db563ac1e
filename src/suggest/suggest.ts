import type { Plan } from "../declared/types.js";
import { aliasedKeys } from "../matrix/build.js";
import { foldKey, indexByKey } from "../matrix/keys.js";
import { resolver } from "../matrix/resolve.js";
import { Bucket } from "../matrix/types.js";
import type { Row, UpstreamType } from "../matrix/types.js";
import { groupBy } from "../text/order.js";
import { guessKeys, PLAUSIBLE, SURE } from "./guess.js";
import type { Guess } from "./guess.js";
import { reasonFor } from "./reason.js";

export interface Suggestion {
  provider: string;
  discoType: string;
  /** Absent where the confidence is `none`. */
  upstreamKey?: string;
  confidence: "high" | "low" | "none";
  reason: string;
  alternatives: string[];
}

type Answer = Omit<Suggestion, "provider" | "discoType">;

export interface Knowledge {
  rows: readonly Row[];
  /** The keys that an alias could reach. */
  reachable: readonly UpstreamType[];
  /** Keys that are known to be real, whether this source lists them or not. */
  real: readonly UpstreamType[];
  /** The source that was read, in words. */
  source: string;
}

const MOST_ALTERNATIVES = 3;
const WORTH_A_MENTION = 0.005;

/** One suggestion for each upstream-missing type. */
export function suggest(plan: Plan, { rows, reachable, real, source }: Knowledge): Suggestion[] {
  const missing = groupBy(
    rows.filter(({ bucket }) => bucket === Bucket.UpstreamMissing),
    ({ discoType = "" }) => discoType,
  );
  if (missing.size === 0) return [];
  const guesses = guessKeys(
    plan.provider,
    [...missing.keys()],
    reachable,
    rows.filter(({ bucket }) => bucket === Bucket.Covered),
  );
  const omittedKeyOf = omittedKeyFinder(plan, reachable, real);

  return [...guesses].map(([discoType, guess]) => {
    const omitted = omittedKeyOf(discoType);
    const answer: Answer = omitted
      ? {
          confidence: "none",
          reason: `${omitted} is real: the bundled data has it, and only this source omits it: ${source}`,
          alternatives: [],
        }
      : answerFrom(guess);
    return { provider: plan.provider.name, discoType, ...answer };
  });
}

/** Finds the key that a type expects, if that key is real and merely out of this source's reach. */
function omittedKeyFinder(
  plan: Plan,
  reachable: readonly UpstreamType[],
  real: readonly UpstreamType[],
): (name: string) => string | undefined {
  const listed = indexByKey(reachable);
  const omitted = indexByKey(real.filter(({ key }) => !listed.has(foldKey(key))));
  const resolve = resolver(plan.provider, omitted);
  return (name) => {
    const aliased = aliasedKeys(plan.aliases, name);
    return (aliased.length > 0 ? aliased : [resolve(name).key])
      .map((key) => omitted.get(foldKey(key))?.key)
      .find(Boolean);
  };
}

function answerFrom(guess: Guess): Answer {
  const [best] = guess.ranked;
  const nearest = guess.ranked.filter(({ chance }) => chance >= WORTH_A_MENTION).map(({ key }) => key.key);
  if (!best) return { confidence: "none", reason: "no key shares a word with it", alternatives: [] };
  if (best.chance < PLAUSIBLE) {
    const reason = `no key fits; with the nearest, ${best.key.key}, ${reasonFor(guess, best)}`;
    return { confidence: "none", reason, alternatives: nearest.slice(0, MOST_ALTERNATIVES) };
  }
  return {
    upstreamKey: best.key.key,
    confidence: best.chance >= SURE ? "high" : "low",
    reason: reasonFor(guess, best),
    alternatives: nearest.slice(1, 1 + MOST_ALTERNATIVES),
  };
}
