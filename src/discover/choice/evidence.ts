import type { CloudList, Evidence } from "../types.js";
import { agree, areIndependent, shareIn } from "./compare.js";
import { isCalled, isCalledSupported, isCredible, isEachOnce, isInTypeField, isDocs, LABELS } from "./traits.js";

/** The other lists of a list's cloud. */
interface Neighbours {
  others: CloudList[];
  /** Those from other files that have much the same keys. */
  witnesses: CloudList[];
}

/** A positive weight speaks for a list. The function gives the reason if the rule applies. */
type Rule = [weight: number, reason: (list: CloudList, neighbours: Neighbours) => string | false | undefined];

/** Two tables may be copies of the same reference data, so one of the two must be more than a table. */
function isWitness(other: CloudList, list: CloudList): boolean {
  const isMoreThanCopy = list.isSpread || other.isSpread || isDocs(list) !== isDocs(other);
  return isMoreThanCopy && other.typeShare >= 0.35 && agree(list, other, 0.8) && areIndependent(list, other);
}

function calledSupported(list: CloudList, { others }: Neighbours): string | undefined {
  if (isCalledSupported(list)) return "the project calls it its supported types";
  const same = others.find((other) => isCalledSupported(other) && agree(list, other));
  return same && `it has the types that ${same.place} calls supported`;
}

function filesAreNamedAlike(list: CloudList, { others }: Neighbours): boolean {
  const counterpart = list.kind === "paths" ? "named" : list.kind === "named" && "paths";
  return others.some((other) => other.kind === counterpart && agree(list, other) && !areIndependent(list, other));
}

/** It has most of the cloud, or the project has code for only a part of it. */
function isReferenceData(list: CloudList, { witnesses, others }: Neighbours): boolean {
  if (list.isSpread || [list, ...witnesses].some(isCredible)) return false;
  const isPartInUse = (other: CloudList): boolean =>
    other.keys.size > list.keys.size / 20 &&
    shareIn(other, list) > 0.8 &&
    !agree(list, other, 0.8) &&
    isCredible(other);
  return list.registryShare > 0.7 || (witnesses.length === 0 && others.some(isPartInUse));
}

function smallBeside(list: CloudList, { others }: Neighbours): string | undefined {
  const rival = others.find((other) => other.keys.size > list.keys.size * 3 && isCredible(other));
  return rival && `it is small beside ${rival.place}`;
}

/** A rival that is eight times as long needs less evidence to count, unless it is a copy of the whole registry. */
function isTiny(list: CloudList, { others }: Neighbours): boolean {
  const counts = (other: CloudList): boolean =>
    isCredible(other) || (!isCredible(list) && other.typeShare >= 0.5 && other.registryShare < 0.7);
  return others.some((other) => other.keys.size > list.keys.size * 8 && counts(other));
}

const RULES: Rule[] = [
  [4, calledSupported],
  [2, (list) => list.kind === "paths" && "each name has a file or a folder"],
  [2, (list) => list.kind === "registry" && "the code registers each name"],
  [1, (list) => isInTypeField(list) && "each name is declared beside its code"],
  [1, (list) => list.kind === "named" && list.isSpread && isEachOnce(list) && "each stands once"],
  [1, (list, near) => filesAreNamedAlike(list, near) && "the files declare the types that they are named for"],
  [2, (_, { witnesses: [first] }) => first && `${first.place} agrees with it`],
  [1, (list, { witnesses }) => witnesses.some((other) => isDocs(other) !== isDocs(list)) && "docs and code agree"],
  [2, (list) => list.typeShare >= 0.55 && "most of its names are types"],

  [-2, (list) => list.typeShare < 0.35 && !isCredible(list) && "few of its names are types"],
  [-3, (list) => list.serviceShare > 0.5 && "its names are services, and not types"],
  [-1, (list) => list.kind === "mentions" && "it takes every mention of a type"],
  [-1, (list) => list.kind === "items" && !isEachOnce(list) && "its names repeat, as references do"],
  [-3, (list, near) => isReferenceData(list, near) && "it looks like reference data"],
  [-2, (list) => isCalled(list, LABELS.otherSubject) && !isCalledSupported(list) && "its title is of another subject"],
  [
    -4,
    (list) => isCalled(list, LABELS.leftOut) && !isCalledSupported(list) && "its title says that these are left out",
  ],
  [-3, (list) => list.isTemplate && "it is what a template deploys"],
  [-1, (list, { witnesses }) => [list, ...witnesses].every(({ isGenerated }) => isGenerated) && "it is generated"],
  [-3, smallBeside],
  [-2, (list, near) => isTiny(list, near) && "another list is many times as long"],
];

/** What speaks for and against one of a cloud's lists. */
export function evidenceFor(list: CloudList, lists: readonly CloudList[]): Evidence[] {
  const others = lists.filter((other) => other !== list);
  const neighbours = { others, witnesses: others.filter((other) => isWitness(other, list)) };
  return RULES.flatMap(([weight, reasonFor]) => {
    const reason = reasonFor(list, neighbours);
    return reason ? { weight, reason } : [];
  });
}
