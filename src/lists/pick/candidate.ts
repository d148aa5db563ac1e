import { cloudIn, isCloudName, isCompound } from "../names.js";
import type { Entry } from "../outline.js";
import type { Named } from "./phrase.js";
import { headingRank, standingOf } from "./titles.js";
import type { Standing } from "./titles.js";

/** What the headings, keys and labels above an entry say of it. The nearest that says anything decides. */
export interface Context {
  standing?: Standing;
  cloud?: string;
  /** As `headingRank`. */
  rank: number;
  /** It stands below a name, as a note on it. */
  isNote?: boolean;
}

export function under(context: Context, title: string): Context {
  if (isCloudName(title)) return context;
  const [rank, cloud] = [headingRank(title), cloudIn(title)];
  return {
    ...context,
    standing: standingOf(title) ?? context.standing,
    cloud: cloud ?? context.cloud,
    // A cloud's name alone heads its types. In a longer title it may be the project's own name.
    rank:
      rank < 0 || rank > 1 ? rank : cloud && /^\S+( cloud)?$/i.test(title) && !/[-_]/.test(title) ? 2 : context.rank,
  };
}

/**
 * Why a word may be a type. `sure`: its form, its neighbours or its title say so. `shaped`: it only looks like an
 * identifier. `plain`: it is a capitalised word in a list. The last two count only in a file that has nothing better.
 * `mention`: a cloud name in passing. `junk`: it stands where a name should, and is none.
 */
export type Strength = "sure" | "shaped" | "plain" | "mention" | "junk";

export interface Candidate extends Named {
  strength: Strength;
  line: Entry["line"];
  context: Context;
  /** The column or field that was chosen for it among several. */
  source?: string;
  /** The file that is named for it. */
  path?: string;
  /** Why it is left out, where that is settled already. */
  leftOut?: string;
  /** Tells of a mark beside it that may have been misjudged. */
  doubt?: string;
}

export const MENTIONED = "only mentioned";

export function mentions(
  names: readonly string[],
  { line }: Entry,
  context: Context,
  leftOut = MENTIONED,
): Candidate[] {
  return names.map((name) => ({ name, strength: "mention", line, context, leftOut }));
}

export function isMostly<Item>(items: readonly Item[], test: (item: Item) => unknown): boolean {
  return items.length > 0 && items.filter(test).length * 2 >= items.length;
}

/** The strength of a list of words of no cloud, by what stands above it and by their shape. */
export function strengthOfList(words: readonly string[], rank: number): Strength {
  if (rank < 0) return "mention";
  if (!isMostly(words, (word) => isCompound(word) || !/^\p{Lu}/u.test(word))) return "plain";
  return rank > 1 ? "sure" : "shaped";
}
