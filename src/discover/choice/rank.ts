import { FEWEST_NAMES } from "../project/places.js";
import type { Candidate, CloudList } from "../types.js";
import { agree, areIndependent, shareIn } from "./compare.js";
import { evidenceFor } from "./evidence.js";
import { isDocs } from "./traits.js";

// Settings, packages and variables are named after clouds too, but next to none is like a key.
const LEAST_TYPE_SHARE = 0.12;

/** Among plain words, one or two are spelt like a key by chance. */
function mayBeTypes({ keys, typeShare, namesItsCloud }: CloudList): boolean {
  return typeShare >= (namesItsCloud || keys.size >= FEWEST_NAMES ? LEAST_TYPE_SHARE : 0.5);
}

/** Sorts by several measures in turn, the highest first. */
function byMeasures(measuresOf: (list: Candidate) => (number | boolean)[]): (a: Candidate, b: Candidate) => number {
  return (a, b) => {
    const rival = measuresOf(b);
    return measuresOf(a).reduce<number>((order, measure, index) => order || Number(rival[index]) - Number(measure), 0);
  };
}

/** How many keys a list has, with a penalty for each name that is no type. */
function fullness({ keys, distinctNames, typeShare }: Candidate): number {
  return keys.size - distinctNames.length * (1 - typeShare) * 0.25;
}

const strongestFirst = byMeasures((list) => [list.weight, fullness(list), -JSON.stringify(list.entries).length]);

/** Of lists that agree, the one that a maintainer edits, so that tomorrow's type is seen. */
function mostEdited(best: Candidate, agreeing: readonly Candidate[]): Candidate {
  const asGood = agreeing.filter(
    (list) => fullness(list) >= fullness(best) - best.keys.size * 0.04 && agree(list, best, 0.93),
  );
  const editedFirst = byMeasures((list) => [
    list.kind !== "mentions",
    !list.isGenerated,
    !isDocs(list),
    // A table that agrees today may be forgotten tomorrow.
    list.weight >= best.weight - 2,
    fullness(list),
    list.weight,
    list.kind !== "paths",
  ]);
  return asGood.sort(editedFirst)[0] ?? best;
}

/** A narrower pattern on the same files, which would only crowd the real rivals out. */
function isFragment(list: Candidate, whole: Candidate): boolean {
  return (
    list.keys.size < whole.keys.size * 0.7 &&
    shareIn(list, whole) > 0.95 &&
    list.kind !== "document" &&
    !areIndependent(list, whole)
  );
}

/** The evidence may be wrong, so a list that is far longer than the three best takes the third place. */
function withLongestShown(candidates: Candidate[]): Candidate[] {
  const [longest] = candidates.filter(({ typeShare }) => typeShare >= 0.55).sort(byMeasures(({ keys }) => [keys.size]));
  if (!longest || candidates.slice(0, 3).some(({ keys }) => keys.size * 2 > longest.keys.size)) return candidates;
  return candidates.filter((list) => list !== longest).toSpliced(2, 0, longest);
}

/** One cloud's candidates, the best first. No two agree. */
export function rank(found: readonly CloudList[]): Candidate[] {
  const lists = found.filter(mayBeTypes);
  let left = lists
    .map((list) => {
      const evidence = evidenceFor(list, lists);
      return { ...list, evidence, weight: evidence.reduce((sum, { weight }) => sum + weight, 0) };
    })
    .sort(strongestFirst);
  const candidates: Candidate[] = [];
  for (let [best] = left; best; [best] = left) {
    const leader = best;
    const agreeing = left.filter((list) => agree(list, leader));
    candidates.push({ ...mostEdited(leader, agreeing), weight: leader.weight });
    left = left.filter((list) => !agreeing.includes(list) && !isFragment(list, leader));
  }
  return withLongestShown(candidates);
}
