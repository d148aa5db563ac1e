import { sharedStart } from "../../text/words.js";
import type { Word } from "../words/split.js";
import { has } from "../words/phrases.js";
import type { Alignment, Key, Meaning, Name } from "../types.js";

/** `config` and `configuration`, or `balancer` and `balancing`. */
function shareBeginning(a: string, b: string): boolean {
  const { length } = sharedStart(a, b);
  return length >= 6 || (length >= 4 && length === Math.min(a.length, b.length));
}

/** The extra occurrences of shared words: the second `batch` of `batch_batch_pool`, where `other` has one. */
function surplus(side: readonly Word[], other: readonly Word[]): number {
  let mask = 0;
  side.forEach(({ stem }, position) => {
    if (side.findIndex((word) => word.stem === stem) === position) return;
    const times = (words: readonly Word[]): number => words.filter((word) => word.stem === stem).length;
    if (times(other) > 0 && times(side.slice(0, position + 1)) > times(other)) mask |= 1 << position;
  });
  return mask;
}

/** The places in a key that a vocabulary term matches, one for each step of the term's path. */
function placesOf(meaning: Meaning, key: Key, last: number, found: Alignment): (number | undefined)[] {
  const places = meaning.phrases.map((phrase) => key.runs.get(phrase));
  // The `vm` of `virtual_machine_scale_set_vm` needs a second VirtualMachine in the key.
  const isTaken = (place = 0): boolean => (place & (~found.literal | found.echoed | key.serviceMask)) === 0;
  if (meaning.service === undefined) return meaning.mask & found.inName ? places : places.filter((at) => !isTaken(at));
  const [service, ...steps] = places;
  // `bucket` alone is Cloud Storage's, but in `logging_bucket` it is an ordinary word.
  const isPlainWord = !has(meaning.mask, 0) && (found.toLeaf & meaning.mask) === meaning.mask;
  if (service === undefined || isPlainWord) return [];
  // In `ebs_snapshot`, `ebs` gives only the service.
  const isInOneStep = steps.length > 1 && ((steps.at(-1) ?? 0) & ~(steps.at(-2) ?? 0)) === 0;
  if (steps.includes(undefined) || isInOneStep) return has(meaning.mask, 0) ? [service] : [];
  // In `aks_node_pool`, the product is only a parent.
  const among = has(meaning.mask, last) || has(found.toLeaf, last) ? -1 : ~key.leafMask;
  return [service, ...steps.map((step = 0) => step & among || undefined)];
}

/** Matches a name's words with a key's: as written, then through the vocabulary, then by initials or beginnings. */
export function align(name: Name, key: Key): Alignment {
  const result: Alignment = {
    inName: 0,
    inKey: 0,
    toService: 0,
    toLeaf: 0,
    byLastWord: 0,
    literal: 0,
    echoed: 0,
    loose: 0,
    terms: [],
    resemblance: undefined,
    direct: undefined,
  };
  const last = name.words.length - 1;

  /** Returns whether it matched a word that was unmatched until now. */
  function pair(nameMask: number, keyMask: number | undefined): boolean {
    if (keyMask === undefined) return false;
    const isNew = (nameMask & ~result.inName) !== 0 || (keyMask & ~result.inKey) !== 0;
    result.inName |= nameMask;
    result.inKey |= keyMask;
    if (keyMask & key.serviceMask) result.toService |= nameMask;
    if (keyMask & key.leafMask) result.toLeaf |= nameMask;
    if (has(nameMask, last)) result.byLastWord |= keyMask;
    return isNew;
  }

  for (const [run, mask] of name.runs) pair(mask, key.runs.get(run));
  result.literal = result.inKey;
  result.inName &= ~surplus(name.words, key.words);
  result.echoed = surplus(key.words, name.words) & result.inKey;
  for (const meaning of name.meanings) {
    const news = placesOf(meaning, key, last, result).map((place) => pair(meaning.mask, place));
    if (news.includes(true)) result.terms.push(meaning);
  }

  for (const [acronym, mask] of name.acronyms)
    if (!(mask & result.inName) && pair(mask, key.runs.get(acronym))) result.loose += 1;
  name.words.forEach(({ stem }, position) => {
    if (has(result.inName, position)) return;
    const similar = key.words.findIndex((word, at) => !has(result.inKey, at) && shareBeginning(stem, word.stem));
    if (pair(1 << position, key.acronyms.get(stem) ?? (similar < 0 ? undefined : 1 << similar))) result.loose += 1;
  });
  return result;
}
