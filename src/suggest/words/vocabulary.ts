import type { Provider } from "../../matrix/provider.js";
import { groupBy } from "../../text/order.js";
import { singular, splitWords } from "../../text/words.js";
import { has, maskOf } from "./phrases.js";
import type { Phrases } from "./phrases.js";
import { COMMON_ABBREVIATIONS } from "./abbreviations.js";
import type { Features } from "../rank/features.js";
import type { Alignment, Key, Meaning, Name } from "../types.js";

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

/** Whether the key is the type that a product's name stands for. */
export function productFeatures(
  { words, meanings, runs, fillerMask }: Name,
  key: Key,
  { resemblance }: Alignment,
): Pick<Features, "product" | "otherProduct" | "outsideProduct"> {
  const leading = meanings.filter(
    ({ service, mask }) => service !== undefined && has(mask, 0) && key.runs.has(service),
  );
  const isUnder = ({ phrases }: Meaning): boolean => phrases.every((phrase) => key.runs.has(phrase));
  const outsideProduct = Number(!key.isInFlatService && leading.length > 0 && !leading.some(isUnder));
  const products = meanings.filter(({ service, mask }) => service !== undefined && has(mask, words.length - 1));
  if (products.length === 0) return { product: 0, otherProduct: 0, outsideProduct };
  const isProduct = products.some(
    ({ phrases }) =>
      phrases.every((phrase) => key.runs.has(phrase)) &&
      ((key.runs.get(phrases.at(-1) ?? "") ?? 0) & key.leafMask) === key.leafMask,
  );
  const isWholeName = ({ mask }: Meaning): boolean => (mask | fillerMask) === maskOf(0, words.length);
  const isInKey = ({ mask }: Meaning): boolean =>
    [...runs].some(([run, runMask]) => runMask === mask && key.runs.has(run));
  return {
    outsideProduct,
    product: Number(isProduct && products.some(isWholeName)),
    otherProduct: Number(
      !isProduct && products.some((product) => isWholeName(product) || !(resemblance ?? isInKey(product))),
    ),
  };
}
