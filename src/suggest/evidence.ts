import type { Alignment } from "./align.js";
import type { Key, Name } from "./corpus.js";
import type { Habit } from "./habits.js";
import { has, maskOf } from "./phrases.js";

/** How much each sign counts, in log odds against "there is no such key". docs/suggest.md says how they were set. */
export const WEIGHTS = {
  /** Every key starts from here. */
  base: -8,
  /** The share of the name, by rarity, that the key accounts for. */
  nameShare: 4,
  wholeName: 1.5,
  /** The share of the type's own name that the name has. */
  leafShare: 3,
  wholeLeaf: 1,
  leafNamed: 1,
  /** Both end in the same word, which says what kind of thing it is. */
  sameLastWord: 1.5,
  lastWordFound: 0.5,
  serviceShare: 1.5,
  startsWithService: 0.5,
  /** The first word names some other service. */
  otherService: -1,
  /** For each parent in the key's path that the name does not mention. */
  absentParent: -0.7,
  /** The name only names the service, and this is its main resource. */
  mainResource: 2,
  centrality: 0.5,
  /** The user's other names that begin this way belong to the key's service, or to another. */
  usualService: 1.5,
  unusualService: -1,
  claimed: -1.5,
  noResource: -2,
  looseWord: -0.3,
};

export type Evidence = Record<keyof typeof WEIGHTS, number>;

export interface Circumstances {
  habit: Habit | undefined;
  /** Another type already has this key. */
  isClaimed: boolean;
  /** An ignore rule says that the key is no resource. */
  isIgnored: boolean;
  /** The name's first word is the whole name of a service. */
  startsWithSomeService: boolean;
}

function share(weights: readonly number[], found: number, among: number): number {
  let [part, whole] = [0, 0];
  weights.forEach((weight, position) => {
    if (has(among, position)) whole += weight;
    if (has(among & found, position)) part += weight;
  });
  return whole === 0 ? 0 : part / whole;
}

export function evidenceFor(name: Name, key: Key, found: Alignment, circumstances: Circumstances): Evidence {
  const { habit, isClaimed, isIgnored, startsWithSomeService } = circumstances;
  const prefix = habit?.prefixes.get(key.service) ?? 0;
  const wholeName = maskOf(0, name.words.length);
  const inName = found.inName | prefix;
  const toService = found.toService | prefix;
  const usualService = habit?.shares.get(key.service) ?? 0;
  const votes = [...(habit?.shares.values() ?? [])].reduce((sum, own) => sum + own, 0);
  return {
    base: 1,
    nameShare: share(name.weights, inName, wholeName),
    wholeName: Number(inName === wholeName),
    leafShare: share(key.weights, found.inKey, key.leafMask),
    wholeLeaf: Number((found.inKey & key.leafMask) === key.leafMask),
    leafNamed: Number((found.toLeaf & ~toService) !== 0 && has(found.toLeaf, name.words.length - 1)),
    sameLastWord: Number(has(found.byLastWord, key.words.length - 1)),
    lastWordFound: Number(found.byLastWord !== 0),
    serviceShare: prefix ? 1 : share(key.weights, found.inKey, key.serviceMask),
    startsWithService: Number(has(toService, 0)),
    otherService: Number(startsWithSomeService && !has(inName, 0)),
    absentParent: key.parentMasks.reduce((sum, mask) => sum + 1 - share(key.weights, found.inKey, mask), 0),
    mainResource: toService === wholeName ? key.centrality : 0,
    centrality: key.centrality,
    usualService,
    unusualService: usualService === 0 ? votes : 0,
    claimed: Number(isClaimed),
    noResource: Number(isIgnored),
    looseWord: found.loose,
  };
}

const SIGNS = Object.keys(WEIGHTS) as (keyof Evidence)[];

export function logOdds(evidence: Evidence): number {
  return SIGNS.reduce((sum, sign) => sum + WEIGHTS[sign] * evidence[sign], 0);
}
