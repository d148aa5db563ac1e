import { splitWords } from "../text/words.js";
import { cloudCalled, isCloudName, LONGEST_NAME } from "./names.js";

/** A title's words, in lower case and without marks: `isSupported?` gives "is supported". */
export function plainTitle(title: string): string {
  const letters = title.slice(0, LONGEST_NAME).replace(/['’]/g, "");
  return splitWords(letters.replace(/[^\p{L}\d]+/gu, " ")).join(" ");
}

/** How a selector compares titles: whole, but in any letter case and with or without a closing colon. */
export function foldTitle(title: string): string {
  return title.toLowerCase().replace(/ ?:$/, "");
}

const NOUN = /^(type|name|kind|resource)s?$/;
const QUALIFIER = /^(terraform|tf|pulumi|cloud|formation|disco|supported|full|upstream|our|table|asset|entity)$/;

/** A column's title such as `Resource type` or `aws_type`, which is no name however it is spelt. */
export function isTypeTitle(text: string): boolean {
  // `cloudformation:type` is a name.
  if (!/(?<!\w:)(type|name|kind|resource)s?\W{0,3}$/i.test(text.slice(-14))) return false;
  const words = plainTitle(text).split(" ");
  const isMadeOfTitles = words.every((word) => NOUN.test(word) || QUALIFIER.test(word) || cloudCalled(word));
  if (!isMadeOfTitles || !isCloudName(text)) return isMadeOfTitles;
  // `aws_cloudformation_type` is a real type: its second cloud word is the service.
  return /type$/i.test(text) && !words.slice(1).some(cloudCalled);
}
