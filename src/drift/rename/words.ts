import { singular } from "../../text/words.js";
import { spell } from "./name.js";
import type { Words } from "./name.js";

// These add no meaning: `cropLists` and `crops` are the same thing.
const FILLERS = new Set(["list", "resource", "info", "detail"]);

/** `sqs` and `sqsv2`, or `macie` and `macie2`. */
export function isNextGeneration(old: Words, next: Words): boolean {
  const [was, is] = [generationOf(old), generationOf(next)];
  return was.stem === is.stem && is.number > was.number && !/ip$/.test(is.stem);
}

function generationOf(words: Words): { stem: string; number: number } {
  const [, stem = spell(words), number = "1"] =
    /^(.+?)(?:v|gen)(\d)$/.exec(spell(words)) ?? /^(.{4,}\D)(\d)$/.exec(spell(words)) ?? [];
  return { stem: singular(stem), number: Number(number) };
}

/** `sqs` and `simple queue`, with or without the S of "service". */
export function isAcronym(short: Words, long: Words): boolean {
  const initials = long.map((word) => word.charAt(0)).join("");
  return long.length > 1 && spell(short).length > 2 && [initials, `${initials}s`].includes(spell(short));
}

export function differsByFillers(a: Words, b: Words): boolean {
  const [first, second] = [a, b].map((words) => spell(words.filter((word) => !FILLERS.has(word))));
  return first !== "" && first === second;
}

/** The one word that `long` has beyond `short`, unless it is the last: a queue policy is no queue. */
export function extraModifier(long: Words, short: Words): string | undefined {
  return long.slice(0, -1).find((_, at) => spell(long.toSpliced(at, 1)) === spell(short));
}

/** The same words but for one, which is cut short or misspelt: `config`, `configuration`, `confguration`. */
export function isRespelt(a: Words, b: Words): boolean {
  const [pair, ...others] = a.flatMap((word, at) => (word === b[at] ? [] : [[word, b[at] ?? ""]]));
  if (a.length !== b.length || !pair || others.length > 0) return false;
  const [short = "", long = ""] = pair.toSorted((x, y) => x.length - y.length);
  const lacksLetter = Array.from(long, (_, at) => long.slice(0, at) + long.slice(at + 1)).includes(short);
  return short.length > 5 && (long.startsWith(short) || lacksLetter);
}
