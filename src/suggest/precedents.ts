import type { ToolAliases } from "../matrix/provider.js";
import { has, maskOf, maskWhere, share } from "./phrases.js";
import type { Alignment, Key, Likeness, Name, Precedent } from "./types.js";

const LEAST_SHARE = 0.4;

export function precedentsOf(aliases: ToolAliases | undefined, readName: (name: string) => Name): Precedent[] {
  const { keys = {}, parts = {}, unlisted = {}, lookalikes = {} } = aliases ?? {};
  return [
    ...Object.entries(keys).flatMap(([name, own]) => [own].flat().map((key) => ({ name: readName(name), key }))),
    ...Object.entries(parts).map(([name, key]) => ({ name: readName(name), key, isPart: true })),
    ...Object.entries({ ...unlisted, ...lookalikes }).map(([name, why]) => ({ name: readName(name), unlisted: why })),
  ];
}

/** The ways to say how a name ends: its last words, and what those stand for. */
function endingsOf({ words, runs, meanings }: Name): Set<string> {
  const last = words.length - 1;
  const endings = new Set<string>();
  for (const [run, mask] of runs) if (has(mask, last)) endings.add(run);
  for (const { mask, phrases } of meanings) if (has(mask, last)) endings.add(phrases.join("/"));
  return endings;
}

/** The words of `own` that `other` has, as they are or by the vocabulary, and the words that they answer to. */
function overlap(own: Name, other: Name): [inOwn: number, inOther: number] {
  let [inOwn, inOther] = [0, 0];
  const pair = (mask: number, otherMask: number | undefined): void => {
    if (otherMask === undefined) return;
    inOwn |= mask;
    inOther |= otherMask;
  };
  own.runs.forEach((mask, run) => pair(mask, other.runs.get(run)));
  const [literal, otherLiteral] = [inOwn, inOther];
  // Words that have met already cannot stand for more: `cdn` is not also `cdn_frontdoor`.
  const translate = (mask = 0, otherMask = 0): void => {
    if (mask && otherMask && !(mask & literal) && !(otherMask & otherLiteral)) pair(mask, otherMask);
  };
  for (const { mask, text, phrases } of own.meanings) {
    translate(mask, other.runs.get(phrases.join()));
    translate(mask, other.meanings.find((meaning) => meaning.text === text)?.mask);
  }
  for (const { mask, phrases } of other.meanings) translate(own.runs.get(phrases.join()), mask);
  return [inOwn, inOther];
}

/** Finds the precedents that a name resembles. A part, or a name with no key, counts only for its own twin. */
export function likenessFinder(precedents: readonly Precedent[]): (name: Name) => Likeness[] {
  const byEnding = new Map<string, Precedent[]>();
  for (const precedent of precedents) {
    for (const ending of endingsOf(precedent.name))
      if (!byEnding.get(ending)?.push(precedent)) byEnding.set(ending, [precedent]);
  }
  return (name) => {
    const alike = new Set([...endingsOf(name)].flatMap((ending) => byEnding.get(ending) ?? []));
    return [...alike].flatMap((precedent) => {
      const [inName, found] = overlap(name, precedent.name);
      const { weights } = precedent.name;
      const own = share(weights, found, maskOf(0, weights.length));
      const isSame = own === 1 && (inName | name.fillerMask) === maskOf(0, name.words.length);
      const counts = isSame || (own >= LEAST_SHARE && precedent.key !== undefined && !precedent.isPart);
      return counts ? { precedent, inName, share: own, inPrecedent: found, isSame } : [];
    });
  };
}

/** Where a precedent and its key between them account for the whole name, the name has the key's words by proxy. */
export function withLikeness(name: Name, key: Key, found: Alignment, likenesses: readonly Likeness[]): Alignment {
  const everyWord = maskOf(0, name.words.length);
  const fits = likenesses.filter(({ inName, share }) => share === 1 || (inName | found.inName) === everyWord);
  const closeness = ({ isSame, share, precedent }: Likeness): number =>
    Number(isSame) + share - Number(precedent.isPart ?? 0) / 2;
  const [likeness] = fits.sort((a, b) => closeness(b) - closeness(a));
  if (!likeness) return found;
  const inName = found.inName | likeness.inName;
  const hasService = has(likeness.inPrecedent, 0) && inName === everyWord;
  // What the name leaves out of the precedent, like the `flexible` of `mysql_flexible_server`, it leaves out of the key.
  const leftOut = likeness.precedent.name.words.filter((_, at) => !has(likeness.inPrecedent, at));
  const byProxy = maskWhere(key.words, ({ stem }) => !leftOut.some((word) => word.stem === stem));
  return {
    ...found,
    likeness,
    inName,
    inKey: found.inKey | (byProxy & ~(hasService ? 0 : key.serviceMask)),
    toLeaf: found.toLeaf | (1 << (name.words.length - 1)),
    byLastWord: found.byLastWord | (1 << (key.words.length - 1)),
    echoed: 0,
    loose: likeness.isSame ? 0 : found.loose,
  };
}
