import { foldKey } from "../../src/matrix/keys.js";
import { Bucket } from "../../src/matrix/types.js";
import type { Weights } from "../../src/suggest/rank/features.js";
import { suggest } from "../../src/suggest/suggest.js";
import type { LabelledSet } from "./sets.js";

export interface Score {
  /** Of the names that end up covered, the percentage with a right key. */
  precision: number;
  /** Of the `same` names, the percentage covered rightly. */
  recall: number;
  /** The `high` suggestions, unlisted ones included, and how many of them are wrong. */
  high: number;
  wrong: number;
  /** A name, what it is, and what it was given. */
  misses: string[][];
}

/** Scores the matrix that `suggest --write` would leave. */
export function scoreOf({ declared, findings, labels }: LabelledSet, weights?: Weights): Score {
  const suggestions = new Map(suggest(declared, findings, weights).map((answer) => [answer.discoType, answer]));
  const covered = findings.rows.filter(({ bucket }) => bucket === Bucket.Covered);
  const outcomes = [...labels].map(([name, { kind, keys }]) => {
    const suggestion = suggestions.get(name);
    const isHigh = suggestion?.confidence === "high";
    const keyed = isHigh ? [suggestion] : covered.filter(({ discoType }) => discoType === name);
    const given = keyed.flatMap(({ upstreamKey }) => upstreamKey ?? []);
    const isRight = given.length > 0 ? given.some((key) => keys.includes(foldKey(key))) : kind !== "same";
    const answer = suggestion?.unlisted ?? suggestion?.upstreamKey ?? given[0] ?? "-";
    const line = [name, keys[0] ?? kind, suggestion?.confidence ?? "unaided", answer];
    return { kind, isHigh, isCovered: given.length > 0, isRight, line };
  });
  const percentRight = (some: typeof outcomes): number =>
    (100 * some.filter(({ isRight }) => isRight).length) / (some.length || 1);
  const high = outcomes.filter(({ isHigh }) => isHigh);
  return {
    precision: percentRight(outcomes.filter(({ isCovered }) => isCovered)),
    recall: percentRight(outcomes.filter(({ kind }) => kind === "same")),
    high: high.length,
    wrong: high.filter(({ isRight }) => !isRight).length,
    misses: outcomes.filter(({ isRight }) => !isRight).map(({ line }) => line),
  };
}
