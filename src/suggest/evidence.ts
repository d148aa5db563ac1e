import type { Alignment } from "./align.js";
import type { Name } from "./corpus.js";
import type { Key } from "./keys.js";
import type { Habit } from "./habits.js";
import { has, maskOf, weightOf } from "./phrases.js";

/** How much each sign counts, in log odds against "there is no such key". docs/suggest.md says how they were set. */
export const WEIGHTS = {
  /** Every key starts from here. */
  base: -11.8,
  /** The share of the name, by rarity, that the key accounts for. */
  nameShare: 4.4,
  wholeName: 0.3,
  /** No other key accounts for the whole name. */
  onlyWholeFit: 0.9,
  /** The name is the key's, and then some words that say which variety: `…_dataset_json`. */
  trailingQualifier: 0.3,
  /** A word that only the name has, and in which another type of the service ends. */
  strayNoun: -0.2,
  /** The words that only the name has spell another type of the service, before this one's name or after it. */
  otherTypeBefore: 0.9,
  otherTypeAfter: -0.8,
  /** A product name stands for a service and a type, and the key has only one of them. */
  halfProduct: -1.2,
  /** The share of the type's own name that the name has. */
  leafShare: 3.1,
  wholeLeaf: 1.6,
  /** The name has it in words other than those for the service. */
  leafNamed: 1.4,
  /** Both end in the same word, which says what kind of thing it is. */
  sameLastWord: 1.2,
  /** The name's last word is the key's parent, or a qualifier in its name. */
  lastWordElsewhere: -1,
  serviceShare: 2.6,
  /** The first word names some other service. */
  otherService: -2,
  /** For each parent in the key's path that the name does not mention, unless most of the service lies under it. */
  absentParent: -1.5,
  /** The name only names the service, and this is its main resource. */
  mainResource: 1.9,
  mainNoun: 3.8,
  /** The user's other names leave out the same parents. */
  usualParent: 1.2,
  /** The bundled data lacks it, as it lacks ARM's mere listings of another type. */
  notBundled: -2.5,
  /** The provider's catalogue has the key: tools cover the same things first. */
  wellKnown: 1.8,
  /** The user's other names that begin this way belong to the key's service, or to another. */
  usualService: 0.4,
  unusualService: -1.5,
  /** Another key of the service fits no worse in any way, and better in some. */
  outdone: -1.2,
  /** Several other names are varieties of this key, and none is the key itself. */
  family: 1.4,
  /** Another name fits the key in full, and this one does not. */
  claimed: -2.3,
  noResource: -0.4,
  looseWord: -1.9,
};

export type Evidence = Record<keyof typeof WEIGHTS, number>;

export interface Context {
  habit: Habit;
  /** Another name fits the key in full. */
  isClaimed: (key: Key) => boolean;
  /** How many other names have this as their best key. */
  suitors: (key: Key) => number;
  /** An ignore rule says that the key is no resource. */
  isIgnored: (key: Key) => boolean;
  isWellKnown: (key: Key) => boolean;
  isBundled: (key: Key) => boolean;
}

const FULL_FAMILY = 3;

// What a service's main resource tends to be called.
const MAIN_NOUNS = new Set(
  `account api application bucket cluster domain environment filesystem function instance key project queue repository
  server service stream table topic workspace`.split(/\s+/),
);

function isMainNoun({ runs, leafMask }: Key): boolean {
  return [...runs].some(([run, mask]) => (mask & leafMask) === leafMask && MAIN_NOUNS.has(run));
}

function share(weights: readonly number[], found: number, among: number): number {
  return weightOf(weights, among & found) / (weightOf(weights, among) || 1);
}

export function evidenceFor(name: Name, key: Key, found: Alignment, context: Context): Evidence {
  const { habit } = context;
  const last = name.words.length - 1;
  const everyWord = maskOf(0, last + 1);
  const prefix = habit.prefixes.get(key.service) ?? 0;
  const inName = found.inName | prefix;
  const toService = found.toService | prefix;
  const inKey = found.inKey | key.impliedMask;
  const sameLastWord = has(found.byLastWord, key.words.length - 1);
  const usualService = habit.shares.get(key.service) ?? 0;
  const isServiceOnly = (toService & inName) === everyWord;
  const wholeName = inName === everyWord;
  const wholeLeaf = (inKey & key.leafMask) === key.leafMask && (found.inKey & key.leafMask) !== 0;

  const isClaimed = context.isClaimed(key);

  let [absentParent, usualParent] = [0, 0];
  for (const { mask, centrality, path } of key.parents) {
    const absence = (1 - share(key.weights, found.inKey & ~found.echoed, mask)) * (1 - centrality / 2);
    absentParent += absence;
    if (habit.omitsParent(path)) usualParent += absence;
  }
  return {
    base: 1,
    nameShare: share(name.weights, inName, everyWord),
    wholeName: Number(wholeName),
    trailingQualifier: Number(wholeLeaf && !wholeName && (inName & (inName + 1)) === 0),
    strayNoun: Number(name.words.some(({ stem }, at) => !has(inName, at) && key.serviceNouns.has(stem))),
    leafShare: share(key.weights, found.inKey, key.leafMask & (found.inKey | ~key.impliedMask)),
    wholeLeaf: Number(wholeLeaf),
    leafNamed: Number((found.inKey & ~found.echoed & key.leafMask) !== 0 && (found.toLeaf & ~prefix) !== 0),
    sameLastWord: Number(sameLastWord),
    lastWordElsewhere: Number(found.byLastWord !== 0 && !sameLastWord && !isServiceOnly),
    serviceShare: prefix ? 1 : share(key.weights, found.inKey, key.serviceMask),
    absentParent,
    mainResource: isServiceOnly ? key.centrality + Number(context.isWellKnown(key)) / 2 : 0,
    mainNoun: Number(isServiceOnly && !wholeLeaf && isMainNoun(key)),
    wellKnown: Number(context.isWellKnown(key)),
    notBundled: Number(!context.isBundled(key)),
    usualParent,
    halfProduct: Number(
      found.terms.some(({ term }) => name.meanings.some((other) => other.term === term && !key.runs.has(other.phrase))),
    ),
    usualService,
    unusualService: usualService === 0 ? habit.certainty : 0,
    family: isClaimed || !wholeLeaf ? 0 : Math.min(context.suitors(key), FULL_FAMILY) / FULL_FAMILY,
    claimed: Number(isClaimed && !(wholeName && wholeLeaf)),
    noResource: Number(context.isIgnored(key)),
    looseWord: found.loose,
    // These take the other candidates into account, and are filled in once all are known.
    onlyWholeFit: 0,
    otherService: 0,
    outdone: 0,
    otherTypeBefore: 0,
    otherTypeAfter: 0,
  };
}

const SIGNS = Object.keys(WEIGHTS) as (keyof Evidence)[];

export function logOdds(evidence: Evidence): number {
  return SIGNS.reduce((sum, sign) => sum + WEIGHTS[sign] * evidence[sign], 0);
}
