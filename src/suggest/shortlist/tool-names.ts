import type { ToolAliases } from "../../matrix/provider.js";
import { groupBy } from "../../text/order.js";
import { has, maskOf, maskWhere, share } from "../words/phrases.js";
import type { Alignment, Key, Resemblance, Name, ToolName } from "../types.js";

const LEAST_SHARE = 0.4;

export function toolNamesOf(aliases: ToolAliases | undefined, readName: (name: string) => Name): ToolName[] {
  const { keys = {}, parts = {}, unlisted = {}, lookalikes = {} } = aliases ?? {};
  return [
    ...Object.entries(keys).flatMap(([name, targets]) =>
      [targets].flat().map((key) => ({ name: readName(name), key })),
    ),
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

/** The words that two names share, as written or through the vocabulary: a mask for each name. */
function overlap(name: Name, other: Name): [inName: number, inOther: number] {
  let [inName, inOther] = [0, 0];
  const pair = (mask: number, otherMask: number | undefined): void => {
    if (otherMask === undefined) return;
    inName |= mask;
    inOther |= otherMask;
  };
  name.runs.forEach((mask, run) => pair(mask, other.runs.get(run)));
  const [literal, otherLiteral] = [inName, inOther];
  // A word that matched as written is not also translated: `cdn` must not match all of `cdn_frontdoor`.
  const translate = (mask = 0, otherMask = 0): void => {
    if (mask && otherMask && !(mask & literal) && !(otherMask & otherLiteral)) pair(mask, otherMask);
  };
  for (const { mask, text, phrases } of name.meanings) {
    translate(mask, other.runs.get(phrases.join()));
    translate(mask, other.meanings.find((meaning) => meaning.text === text)?.mask);
  }
  for (const { mask, phrases } of other.meanings) translate(name.runs.get(phrases.join()), mask);
  return [inName, inOther];
}

/** Finds the tool names that a name resembles. A tool name that is a part, or has no key, must have just the same words. */
export function resemblanceFinder(toolNames: readonly ToolName[]): (name: Name) => Resemblance[] {
  const byEnding = new Map<string, ToolName[]>();
  for (const toolName of toolNames) {
    for (const ending of endingsOf(toolName.name))
      if (!byEnding.get(ending)?.push(toolName)) byEnding.set(ending, [toolName]);
  }
  const byLetters = groupBy(toolNames, ({ name }) => name.letters);
  const everyWordOf = ({ words }: Name): number => maskOf(0, words.length);
  return (name) => {
    const sameLetters = byLetters.get(name.letters) ?? [];
    const sameEnding = [...endingsOf(name)].flatMap((ending) => byEnding.get(ending) ?? []);
    return [...new Set([...sameLetters, ...sameEnding])].flatMap((toolName) => {
      // The same letters are the same name, however the two were split into words.
      const [inName, found] = sameLetters.includes(toolName)
        ? [everyWordOf(name), everyWordOf(toolName.name)]
        : overlap(name, toolName.name);
      const { weights } = toolName.name;
      const sharedPart = share(weights, found, maskOf(0, weights.length));
      const isSame = sharedPart === 1 && (inName | name.fillerMask) === maskOf(0, name.words.length);
      const counts = isSame || (sharedPart >= LEAST_SHARE && toolName.key !== undefined && !toolName.isPart);
      return counts ? { toolName, inName, share: sharedPart, inToolName: found, isSame } : [];
    });
  };
}

/** A name that resembles a tool's name for this key is credited with the key's words, as `lb` is through `aws_lb`. */
export function withResemblance(
  name: Name,
  key: Key,
  found: Alignment,
  resemblances: readonly Resemblance[],
): Alignment {
  const everyWord = maskOf(0, name.words.length);
  const fits = resemblances.filter(({ inName, share }) => share === 1 || (inName | found.inName) === everyWord);
  const closeness = ({ isSame, share, toolName }: Resemblance): number =>
    Number(isSame) + share - Number(toolName.isPart ?? 0) / 2;
  const [resemblance] = fits.sort((a, b) => closeness(b) - closeness(a));
  if (!resemblance) return found;
  const inName = found.inName | resemblance.inName;
  const hasService = has(resemblance.inToolName, 0) && inName === everyWord;
  // Except the words that it lacks: `mysql_server` resembles `mysql_flexible_server`, and gets no credit for `flexible`.
  const leftOut = resemblance.toolName.name.words.filter((_, at) => !has(resemblance.inToolName, at));
  const credited = maskWhere(key.words, ({ stem }) => !leftOut.some((word) => word.stem === stem));
  return {
    ...found,
    resemblance,
    direct: found,
    inName,
    inKey: found.inKey | (credited & ~(hasService ? 0 : key.serviceMask)),
    toLeaf: found.toLeaf | (1 << (name.words.length - 1)),
    byLastWord: found.byLastWord | (1 << (key.words.length - 1)),
    echoed: 0,
    loose: resemblance.isSame ? 0 : found.loose,
  };
}

/** Whether the name is a tool's name for the key, but for its prefix, separators and plural. */
export function hasToolLetters({ letters }: Name, { resemblance }: Alignment): boolean {
  return resemblance?.toolName.name.letters === letters;
}
