import type { Declarations } from "../declared/types.js";
import { foldedKeys, foldKey } from "../matrix/keys.js";
import { Bucket } from "../matrix/types.js";
import type { UpstreamType } from "../matrix/types.js";
import { absenceFinder } from "./answer/absent.js";
import { answerFrom } from "./answer/index.js";
import type { Answer, AnswerInput } from "./answer/index.js";
import type { Findings } from "./findings.js";
import { guessKeys } from "./rank/index.js";
import type { Ranking } from "./rank/index.js";
import { competingKeys, rankInputFor, keysWithoutAliases } from "./rank/input.js";
import type { Weights } from "./rank/features.js";

export interface Suggestion extends Answer {
  provider: string;
  discoType: string;
}

/** One suggestion for each upstream-missing type. Storing the `high` ones makes no other name `high`. */
export function suggest(declared: Declarations, findings: Findings, weights?: Weights): Suggestion[] {
  const { provider } = declared;
  const missing = new Set(
    findings.rows.flatMap(({ bucket, discoType = "" }) => (bucket === Bucket.UpstreamMissing ? discoType : [])),
  );
  if (missing.size === 0) return [];
  const answerFor = answerer(declared, findings);
  const guessAmong = (keys: UpstreamType[]): Map<string, Ranking> =>
    guessKeys(provider, { ...rankInputFor(declared, findings, keys), weights });

  const [unwidened, all] = [keysWithoutAliases(findings), competingKeys(findings)];
  const guesses = guessAmong(unwidened);
  const wider = unwidened.length < all.length ? guessAmong(all) : undefined;
  return [...missing].flatMap((discoType) => {
    const guess = guesses.get(discoType);
    if (!guess) return [];
    const answer = answerFor(guess);
    // A key that only an alias brought into view can be proposed, but never as `high`.
    const second = wider?.get(discoType);
    const isOverruled = second !== undefined && second.unaided?.key !== guess.unaided?.key;
    return { provider: provider.name, discoType, ...(isOverruled ? unsure(answerFor(second)) : answer) };
  });
}

function unsure(answer: Answer): Answer {
  if (answer.confidence !== "high") return answer;
  return { ...answer, unlisted: undefined, confidence: answer.upstreamKey ? "low" : "none" };
}

function answerer(declared: Declarations, findings: Findings): (guess: Ranking) => Answer {
  const listed = foldedKeys(findings.reachable);
  const whyAbsent = absenceFinder(declared, findings);
  const input: AnswerInput = {
    declared,
    authority: findings.keyless?.authority,
    isListed: ({ key }) => listed.has(foldKey(key)),
  };
  return (guess) => {
    const reason = whyAbsent(guess);
    return reason ? { confidence: "none", reason, alternatives: [] } : answerFrom(guess, input);
  };
}
