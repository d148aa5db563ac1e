import { differsByFillers, extraModifier, isAcronym, isNextGeneration, isRespelt } from "./words.js";
import { isAtOrBelow, leafOf, fullNameOf, spell } from "./name.js";
import type { KeyName } from "./name.js";

export const Strength = { None: 0, Likely: 1, Sure: 2 } as const;
export type Strength = (typeof Strength)[keyof typeof Strength];

/** What the two lists say, beyond the two names. */
export interface RenameFacts {
  /** The candidate was added in this run. One that was listed beside the old key needs stronger evidence. */
  isNew: boolean;
  /** What is listed today in the service of the key that went. */
  remaining: readonly KeyName[];
  /** What has gone from that service, the key included. */
  departed: readonly KeyName[];
  /** The paths below each of the two. */
  children: { old: readonly string[]; next: readonly string[] };
  /** How many of today's keys, in any service, have the candidate's path. */
  keysWithPath: number;
}

/** For two names under one parent. */
export function renamedInPlace(
  old: KeyName,
  next: KeyName,
  { isNew, remaining, departed, children }: RenameFacts,
): Strength {
  const [was, is] = [leafOf(old), leafOf(next)];
  if (spell(was) === spell(is) || isNextGeneration(was, is)) return Strength.Sure;
  if (differsByFillers(was, is)) return isNew ? Strength.Sure : Strength.Likely;

  const followed = children.old.filter((child) => children.next.includes(child)).length;
  const tookChildren = followed > children.old.length / 2;
  const [dropped, gained] = [extraModifier(was, is), extraModifier(is, was)];
  if (isNew) {
    const isClose = (dropped ?? gained) !== undefined || isRespelt(was, is);
    if (isClose) return tookChildren ? Strength.Sure : Strength.Likely;
    return tookChildren && (followed > 1 || was.some((word) => is.includes(word))) ? Strength.Likely : Strength.None;
  }

  // The extra word only repeats the service or a parent: `Farm/farmTractors` became `Farm/tractors`.
  const isImplied = [...old.service, ...old.path.slice(0, -1).flat()].some((word) => word === (dropped ?? gained));
  // No key of the service has the dropped word any more. If one word is left, such as "settings", other types with the
  // dropped word must have gone too.
  const hasWord = ({ path }: KeyName): boolean => dropped !== undefined && spell(...path).includes(dropped);
  const isWordRetired =
    hasWord(old) &&
    !remaining.some(hasWord) &&
    (is.length > 1 || departed.some((other) => hasWord(other) && !isAtOrBelow(other, old)));
  const hasSameChildren =
    followed === children.old.length &&
    (followed > 1 ? was.at(-1) === is.at(-1) : followed > 0 && (dropped ?? gained) !== undefined);
  return isImplied || isWordRetired || hasSameChildren ? Strength.Likely : Strength.None;
}

/** For one name under two parents of a service, as when a level is put in or taken out. */
export function movedInService(old: KeyName, next: KeyName, { isNew, remaining, departed }: RenameFacts): Strength {
  const [was, is] = [old, next].map(({ path }) => path.map((words) => spell(words))) as [string[], string[]];
  const [short, long] = was.length < is.length ? [was, is] : [is, was];
  const level = long.slice(0, -1).findIndex((_, at) => long.toSpliced(at, 1).join() === short.join());
  // A child whose parent is gone went with it, unless the parent has a successor.
  if (level < 0 || departed.some((other) => other !== old && isAtOrBelow(old, other))) return Strength.None;
  // Unrelated types often share a name one level apart. That is rare where the level is only a scope, such as `locations`.
  const isType = [...remaining, ...departed].some(
    (name) => fullNameOf(name) === [spell(old.service), ...long.slice(0, level + 1)].join("/"),
  );
  return isNew || (!isType && leafOf(old).length > 1) ? Strength.Likely : Strength.None;
}

/** For one path in two services. That alone is no evidence: hundreds of services have accounts. */
export function movedAcrossServices(
  old: KeyName,
  next: KeyName,
  { isNew, remaining, keysWithPath }: RenameFacts,
): Strength {
  if (isNextGeneration(old.service, next.service)) return Strength.Sure;
  const isRetired = remaining.length === 0;
  const isSpeltOut = isAcronym(old.service, next.service) || isAcronym(next.service, old.service);
  if (isRetired && isNew && isSpeltOut) return Strength.Sure;
  const areServicesRelated = old.service[0] === next.service[0];
  const isDistinctive = keysWithPath === 1 && leafOf(old).length > 1;
  return areServicesRelated && isDistinctive && (isRetired || isNew) ? Strength.Likely : Strength.None;
}
