import { differsByFillers, extraModifier, isAcronym, isNextGeneration, isRespelt } from "./likeness.js";
import { isAtOrBelow, leafOf, placeOf, spell } from "./name.js";
import type { Name } from "./name.js";

export const Strength = { None: 0, Likely: 1, Sure: 2 } as const;
export type Strength = (typeof Strength)[keyof typeof Strength];

/** What the two lists say, beyond the two names. */
export interface Context {
  /** The candidate came when the key went. One that stood beside it may be another thing, and needs more to show. */
  isFresh: boolean;
  /** What is listed today in the service of the key that went. */
  remaining: readonly Name[];
  /** What has gone from that service, the key included. */
  departed: readonly Name[];
  /** The paths below each of the two. */
  children: { old: readonly string[]; next: readonly string[] };
  /** How many of today's keys, in any service, have the candidate's path. */
  namesakes: number;
}

/** For two names under one parent. */
export function renamedInPlace(old: Name, next: Name, { isFresh, remaining, departed, children }: Context): Strength {
  const [was, is] = [leafOf(old), leafOf(next)];
  if (spell(was) === spell(is) || isNextGeneration(was, is)) return Strength.Sure;
  if (differsByFillers(was, is)) return isFresh ? Strength.Sure : Strength.Likely;

  const followed = children.old.filter((child) => children.next.includes(child)).length;
  const tookChildren = followed > children.old.length / 2;
  const [dropped, gained] = [extraModifier(was, is), extraModifier(is, was)];
  if (isFresh) {
    const isClose = (dropped ?? gained) !== undefined || isRespelt(was, is);
    if (isClose) return tookChildren ? Strength.Sure : Strength.Likely;
    return tookChildren && (followed > 1 || was.some((word) => is.includes(word))) ? Strength.Likely : Strength.None;
  }

  // A word that the service or a parent says anyway tells no two types apart.
  const isImplied = [...old.service, ...old.path.slice(0, -1).flat()].some((word) => word === (dropped ?? gained));
  // The service has given the word up. A bare "settings" is too little to go by, unless the word took other types along.
  const says = ({ path }: Name): boolean => dropped !== undefined && spell(...path).includes(dropped);
  const isGivenUp =
    says(old) &&
    !remaining.some(says) &&
    (is.length > 1 || departed.some((other) => says(other) && !isAtOrBelow(other, old)));
  const isTwin =
    followed === children.old.length &&
    (followed > 1 ? was.at(-1) === is.at(-1) : followed > 0 && (dropped ?? gained) !== undefined);
  return isImplied || isGivenUp || isTwin ? Strength.Likely : Strength.None;
}

/** For one name under two parents of a service, as when a level is put in or taken out. */
export function movedInService(old: Name, next: Name, { isFresh, remaining, departed }: Context): Strength {
  const [was, is] = [old, next].map(({ path }) => path.map((words) => spell(words))) as [string[], string[]];
  const [short, long] = was.length < is.length ? [was, is] : [is, was];
  const level = long.slice(0, -1).findIndex((_, at) => long.toSpliced(at, 1).join() === short.join());
  // A child whose parent is gone went with it, unless the parent has a successor.
  if (level < 0 || departed.some((other) => other !== old && isAtOrBelow(old, other))) return Strength.None;
  // Many types have a like-named one a level up or down, unless that level is no type but a mere scope.
  const isType = [...remaining, ...departed].some(
    (name) => placeOf(name) === [spell(old.service), ...long.slice(0, level + 1)].join("/"),
  );
  return isFresh || (!isType && leafOf(old).length > 1) ? Strength.Likely : Strength.None;
}

/** For one path in two services. That alone is no evidence: hundreds of services have accounts. */
export function movedAcrossServices(old: Name, next: Name, { isFresh, remaining, namesakes }: Context): Strength {
  if (isNextGeneration(old.service, next.service)) return Strength.Sure;
  const isRetired = remaining.length === 0;
  const isSpeltOut = isAcronym(old.service, next.service) || isAcronym(next.service, old.service);
  if (isRetired && isFresh && isSpeltOut) return Strength.Sure;
  const isKin = old.service[0] === next.service[0];
  const isTelling = namesakes === 1 && leafOf(old).length > 1;
  return isKin && isTelling && (isRetired || isFresh) ? Strength.Likely : Strength.None;
}
