import type { Provider } from "../../matrix/provider.js";
import { groupBy } from "../../text/order.js";
import { singular, splitWords } from "../../text/words.js";
import type { Phrases } from "./phrases.js";
import { COMMON_ABBREVIATIONS } from "./abbreviations.js";
import type { Meaning } from "../types.js";

export interface Vocabulary {
  /** All its terms and meanings, for the splitter's dictionary. */
  texts: string[];
  meaningsIn: (runs: Phrases["runs"]) => Meaning[];
}

const joined = (text: string): string => splitWords(text).map(singular).join("");

export function vocabularyOf(provider: Provider): Vocabulary {
  const entries = [...Object.entries(COMMON_ABBREVIATIONS), ...Object.entries(provider.vocabulary?.() ?? {})];
  const byTerm = groupBy(
    entries.flatMap(([term, texts]) =>
      texts.map((text) => {
        const phrases = text.split("/").map(joined);
        return { term, text, phrases, service: phrases.length > 1 ? phrases[0] : undefined };
      }),
    ),
    ({ term }) => joined(term),
  );

  function meaningsIn(runs: Phrases["runs"]): Meaning[] {
    const found: Meaning[] = [];
    for (const [run, mask] of runs) for (const meaning of byTerm.get(run) ?? []) found.push({ ...meaning, mask });
    // "App service plan" is one product, and no app service.
    const isInLonger = ({ mask }: Meaning): boolean =>
      found.some((other) => other.service !== undefined && other.mask !== mask && (other.mask & mask) === mask);
    return found.filter((meaning) => meaning.service === undefined || !isInLonger(meaning));
  }
  return { texts: entries.flat(2), meaningsIn };
}
