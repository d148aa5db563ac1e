import type { Provider } from "../../matrix/provider.js";
import type { UpstreamType } from "../../matrix/types.js";
import { groupBy } from "../../text/order.js";
import { generationsAmong } from "./generations.js";
import type { Word } from "../words/split.js";
import { has, maskOf, maskWhere, MOST_WORDS, phrasesOf } from "../words/phrases.js";
import { fillersOf } from "../words/abbreviations.js";
import type { Key } from "../types.js";

export interface KeyPath {
  type: UpstreamType;
  /** The service, any parents, and the type's name. */
  segments: Word[][];
  isKeyless: boolean;
}

function tally(items: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

const distinctStems = (words: readonly Word[]): string[] => [...new Set(words.map(({ stem }) => stem))];

export function rarityAmong(paths: readonly KeyPath[]): (word: Word) => number {
  const counts = tally(paths.flatMap(({ segments }) => distinctStems(segments.flat())));
  return ({ stem }) => 1 + Math.log((paths.length + 50) / ((counts.get(stem) ?? 0) + 5));
}

/** Each beginning of a path after its service, word by word. */
function beginningsOf(segments: readonly Word[][]): string[] {
  let beginning = "";
  return segments.slice(1).flatMap((segment) => segment.map(({ stem }) => (beginning += ` ${stem}`)));
}

/** Weighs each key's words, by comparing it with the other keys of its service. */
export function keysOf(paths: readonly KeyPath[], rarityOf: (word: Word) => number, provider: Provider): Key[] {
  const fillers = fillersOf(provider);
  let index = 0;
  const services = [...groupBy(paths, ({ type, isKeyless }) => `${type.service} ${isKeyless}`).values()];
  const generationOf = generationsAmong(services.map(([first]) => first?.segments[0] ?? []));
  return services.flatMap((siblings) => {
    const generationMask = generationOf(siblings[0]?.segments[0] ?? []);
    const beginnings = tally(siblings.flatMap(({ segments }) => beginningsOf(segments)));
    const inLeaves = tally(siblings.flatMap(({ segments }) => distinctStems(segments.at(-1) ?? [])));
    const isInFlatService = siblings.every(({ segments }) => segments.length <= 2);

    return siblings.map(({ type, segments: whole, isKeyless }): Key => {
      const isTooLong = whole.flat().length > MOST_WORDS;
      const segments = isTooLong
        ? [whole[0] ?? [], whole.at(-1) ?? []].map((segment) => segment.slice(-MOST_WORDS / 2))
        : whole;
      const words = segments.flat();
      const keyBeginnings = beginningsOf(segments);
      let [end, breaks] = [0, 0];
      const spans = segments.map(({ length }) => {
        breaks |= 1 << end;
        end += length;
        const beginning = keyBeginnings[end - (segments[0]?.length ?? 0) - 1] ?? "";
        const centrality = (beginnings.get(beginning) ?? 0) / (siblings.length + 1);
        return { mask: maskOf(end - length, end), centrality };
      });
      const { mask: leafMask, centrality } = spans.pop() ?? { mask: 0, centrality: 0 };
      const [service, ...parents] = spans;

      // A word that half the service's types carry, like DB in RDS, says little about which one this is.
      const weights = words.map(
        (word, at) =>
          (fillers.has(word.stem) ? 0.1 : rarityOf(word)) *
          (has(leafMask, at) ? 1 - ((inLeaves.get(word.stem) ?? 1) - 1) / siblings.length : 1),
      );
      const isImplied = ({ stem }: Word, at: number): boolean =>
        stem === provider.name ||
        words.findIndex((word) => word.stem === stem) < Math.min(at, segments[0]?.length ?? 0);
      const impliedMask = maskWhere(words, isImplied);
      const { runs, acronyms } = phrasesOf(words, breaks);
      const serviceMask = service?.mask ?? 0;
      return {
        key: type.key,
        service: type.service,
        index: index++,
        words,
        weights,
        runs,
        acronyms,
        serviceMask,
        parents,
        leafMask,
        impliedMask,
        centrality,
        isInFlatService,
        generationMask,
        isKeyless,
      };
    });
  });
}
