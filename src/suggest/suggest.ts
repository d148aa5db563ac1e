import type { Declarations } from "../declared/types.js";
import { aliasedKeys } from "../matrix/build.js";
import { foldedKeys, foldKey, indexByKey } from "../matrix/keys.js";
import { resolver } from "../matrix/resolve.js";
import { Bucket } from "../matrix/types.js";
import type { UpstreamType } from "../matrix/types.js";
import { answerFrom, SURE } from "./answer/index.js";
import type { Answer } from "./answer/index.js";
import type { Findings } from "./findings.js";
import { guessKeys } from "./rank/index.js";
import type { Guess } from "./rank/index.js";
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
  const guessAmong = (keys: UpstreamType[]): Map<string, Guess> =>
    guessKeys(provider, { ...rankInputFor(declared, findings, keys), weights });

  const [steady, all] = [keysWithoutAliases(findings), competingKeys(findings)];
  const guesses = guessAmong(steady);
  const wider = steady.length < all.length ? guessAmong(all) : undefined;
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

function answerer(declared: Declarations, { reachable, bundled, source, keyless }: Findings): (guess: Guess) => Answer {
  const listed = foldedKeys(reachable);
  const omitted = indexByKey(bundled.filter(({ key }) => !listed.has(foldKey(key))));
  const resolveOmitted = resolver(declared.provider, omitted);

  return (guess) => {
    const { name } = guess.name;
    const aliased = aliasedKeys(declared.aliases, name);
    const [best] = guess.ranked;
    const isSure = best !== undefined && best.chance >= SURE && !declared.provider.serviceOf?.(name);
    const expected = aliased.length > 0 ? aliased : [isSure ? best.key.key : resolveOmitted(name).key];
    const [absent] = expected.flatMap((key) => omitted.get(foldKey(key)) ?? []);
    if (!absent) {
      return answerFrom(guess, {
        declared,
        authority: keyless?.authority,
        isListed: ({ key }) => listed.has(foldKey(key)),
      });
    }
    const reason =
      `${absent.key} is in another region, or retired: the bundled data has it, and ${source} does not; ` +
      "where regions differ, --region reads another";
    return { confidence: "none", reason, alternatives: [] };
  };
}
