import type { Declarations } from "../declared/types.js";
import { aliasedKeys } from "../matrix/build.js";
import { foldedKeys, foldKey, indexByKey } from "../matrix/keys.js";
import { resolver } from "../matrix/resolve.js";
import { Bucket } from "../matrix/types.js";
import { groupBy } from "../text/order.js";
import { guessKeys, PLAUSIBLE, SURE } from "./guess.js";
import type { Guess, Knowledge } from "./guess.js";
import type { Ranked } from "./rank.js";
import { reasonFor } from "./reason.js";

export interface Suggestion {
  provider: string;
  discoType: string;
  /** Absent where the confidence is `none`. */
  upstreamKey?: string;
  /** In place of a key: why this real thing has none. */
  unlisted?: string;
  confidence: "high" | "low" | "none";
  reason: string;
  alternatives: string[];
}

type Answer = Omit<Suggestion, "provider" | "discoType">;

const CERTAIN = 0.8;
const MOST_ALTERNATIVES = 3;
const WORTH_A_MENTION = 0.005;

/** One suggestion for each upstream-missing type. `source` says in words what was read. */
export function suggest(declared: Declarations, knowledge: Knowledge, source: string): Suggestion[] {
  const { rows, reachable, real } = knowledge;
  const missing = groupBy(
    rows.filter(({ bucket }) => bucket === Bucket.UpstreamMissing),
    ({ discoType = "" }) => discoType,
  );
  if (missing.size === 0) return [];
  const listed = foldedKeys(reachable);
  const omitted = indexByKey(real.filter(({ key }) => !listed.has(foldKey(key))));
  const resolveOmitted = resolver(declared.provider, omitted);
  const isOmitted = ({ key }: Ranked): boolean => omitted.has(foldKey(key.key));
  // Omitted keys compete too: a name that fits one of them best must not be paired with the next best.
  const guesses = guessKeys(declared.provider, [...missing.keys()], {
    ...knowledge,
    reachable: [...reachable, ...omitted.values()],
  });

  function answerFor(name: string, guess: Guess): Answer {
    const aliased = aliasedKeys(declared.aliases, name);
    const expected = (aliased.length > 0 ? aliased : [resolveOmitted(name).key]).find((key) =>
      omitted.has(foldKey(key)),
    );
    const [best] = guess.ranked;
    const key = expected ?? (best && best.chance >= CERTAIN && isOmitted(best) ? best.key.key : undefined);
    if (key === undefined) return answerFrom({ ...guess, ranked: guess.ranked.filter((own) => !isOmitted(own)) });
    const reason = `${omitted.get(foldKey(key))?.key ?? key} is real: the bundled data has it, and only this source omits it: ${source}`;
    return { confidence: "none", reason, alternatives: [] };
  }
  return [...guesses].map(([discoType, guess]) => ({
    provider: declared.provider.name,
    discoType,
    ...answerFor(discoType, guess),
  }));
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
