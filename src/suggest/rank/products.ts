import type { Alignment, Key, Meaning, Name } from "../types.js";
import { has, maskOf } from "../words/phrases.js";
import type { Features } from "./features.js";

const NO_PRODUCT = { product: 0, otherProduct: 0, outsideProduct: 0 };

/** How a key stands to the products in a name. A product is a vocabulary term for one type, as `aks` is. */
export function productFeatures(
  { words, meanings, runs, fillerMask }: Name,
  key: Key,
  { resemblance }: Alignment,
): Pick<Features, "product" | "otherProduct" | "outsideProduct"> {
  if (!meanings.some(({ service }) => service)) return NO_PRODUCT;
  const productsAt = (position: number): Meaning[] =>
    meanings.filter(({ service, mask }) => service !== undefined && has(mask, position));
  const isInPath = ({ phrases }: Meaning): boolean => phrases.every((phrase) => key.runs.has(phrase));
  const isLeaf = ({ phrases }: Meaning): boolean =>
    ((key.runs.get(phrases.at(-1) ?? "") ?? 0) & key.leafMask) === key.leafMask;
  const isWholeName = ({ mask }: Meaning): boolean => (mask | fillerMask) === maskOf(0, words.length);
  const isInKey = ({ mask }: Meaning): boolean =>
    [...runs].some(([run, runMask]) => runMask === mask && key.runs.has(run));

  const leading = productsAt(0).filter(({ service = "" }) => key.runs.has(service));
  const trailing = productsAt(words.length - 1);
  const isProduct = trailing.some((product) => isInPath(product) && isLeaf(product));
  return {
    product: Number(isProduct && trailing.some(isWholeName)),
    otherProduct: Number(
      !isProduct && trailing.some((product) => isWholeName(product) || !(resemblance ?? isInKey(product))),
    ),
    outsideProduct: Number(!key.isInFlatService && leading.length > 0 && !leading.some(isInPath)),
  };
}
