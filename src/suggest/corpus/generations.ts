import type { Word } from "../words/split.js";
import { maskWhere } from "../words/phrases.js";
import type { Alignment, Key, Name } from "../types.js";

const marksGeneration = ({ text }: Word): boolean => /^(v\d|classic|legacy|regional)$/.test(text);

/** Finds the words that set a service apart from another of the same name. WAFRegional has one, and WAF none. */
export function generationsAmong(services: readonly Word[][]): (service: readonly Word[]) => number {
  const spelt = (words: readonly Word[]): string => words.map(({ stem }) => stem).join("");
  const all = new Set(services.map(spelt));
  return (service) =>
    all.has(spelt(service.filter((word) => !marksGeneration(word)))) ? maskWhere(service, marksGeneration) : 0;
}

/** Whether the name says a generation that the key lacks, or names the key's service without its generation. */
export function isOtherGeneration(name: Name, key: Key, { inName, inKey }: Alignment): boolean {
  const unsaid = key.serviceMask & ~inKey;
  return (maskWhere(name.words, marksGeneration) & ~inName) !== 0 || (unsaid !== 0 && unsaid === key.generationMask);
}
