import { hasAlias } from "../../matrix/build.js";
import { foldKey } from "../../matrix/keys.js";
import { cloudStripper } from "../../matrix/resolve.js";
import { Bucket, UNKNOWN_SERVICE } from "../../matrix/types.js";
import { describePattern, rulesOf } from "../../suggest/patterns.js";
import type { SharedPattern } from "../../suggest/patterns.js";
import type { Suggestion } from "../../suggest/suggest.js";
import { compareText, groupBy, sortedUnique } from "../../text/order.js";
import { splitWords } from "../../text/words.js";
import { findingsOf } from "../findings.js";
import type { ProviderMatch } from "../match/one.js";
import { aliasedByUser } from "./decisions.js";
import type { Decision } from "./decisions.js";

/** What a review asks about: one name, or a pattern that several share. */
export interface Question {
  provider: string;
  /** The name, or the pattern. */
  subject: string;
  names: string[];
  /** What marking it synthetic stores. */
  synthetic: Decision;
  /** Absent for a pattern. */
  name?: {
    service: string;
    suggestion: Suggestion;
    /** The likeliest first. */
    candidates: string[];
    /** Every key that an alias may name. */
    keys: readonly string[];
    /** A name that covers a key already. */
    coverer: (key: string) => string | undefined;
  };
}

const REASON = "marked as synthetic in a review";

/** For each provider its patterns, and then its `low` and `none` names, a service at a time. */
export async function questionsFor(
  matched: ProviderMatch,
  suggestions: readonly Suggestion[],
  patterns: readonly SharedPattern[],
): Promise<Question[]> {
  const { declared, rows } = matched;
  const provider = declared.provider.name;
  const keys = sortedUnique((await findingsOf(matched)).reachable.map(({ key }) => key));
  const covering = groupBy(
    rows.filter(({ bucket }) => bucket === Bucket.Covered),
    ({ upstreamKey = "" }) => foldKey(upstreamKey),
  );
  const coverer = (key: string): string | undefined => covering.get(foldKey(key))?.[0]?.discoType;
  const services = new Map(
    rows.filter((row) => row.service !== UNKNOWN_SERVICE).map((row) => [row.discoType, row.service]),
  );
  const stripCloud = cloudStripper(declared.provider);
  const isAliased = aliasedByUser([matched]);

  function aboutPattern({ pattern, names, except }: Omit<SharedPattern, "provider">): Question {
    const rules = rulesOf({ pattern, except }, REASON);
    return {
      provider,
      subject: describePattern({ pattern, except }),
      names,
      synthetic: { provider, names, field: "synthetic", rules },
    };
  }

  function aboutName(suggestion: Suggestion): Required<Question> {
    const { discoType, upstreamKey, alternatives } = suggestion;
    const service = services.get(discoType) ?? splitWords(stripCloud(discoType))[0] ?? UNKNOWN_SERVICE;
    const name = { service, suggestion, candidates: [upstreamKey ?? [], alternatives].flat(), keys, coverer };
    const question = { ...aboutPattern({ pattern: discoType, names: [discoType], except: [] }), name };
    // A synthetic rule skips a name with a built-in alias, and cannot match a literal star. `unlisted` does both.
    if (!hasAlias(declared.aliases, discoType) && !/^!|\*/.test(discoType)) return question;
    return { ...question, synthetic: { provider, names: [discoType], field: "unlisted", value: REASON } };
  }

  return [
    ...patterns.filter((pattern) => pattern.provider === provider).map(aboutPattern),
    ...suggestions
      .filter(
        (suggestion) => suggestion.provider === provider && suggestion.confidence !== "high" && !isAliased(suggestion),
      )
      .map(aboutName)
      .sort((a, b) => compareText(a.name.service, b.name.service) || compareText(a.subject, b.subject)),
  ];
}
