import { all } from "../matrix/registry.js";
import { splitWords } from "../text/words.js";

/** The provider that a name belongs to by its form alone. */
export function cloudOf(name: string): string | undefined {
  const prefix = /^([^_.:]+)[_.:]/.exec(name)?.[1]?.toLowerCase();
  return all().find((provider) => provider.name.toLowerCase() === prefix || provider.naming?.form.test(name))?.name;
}

const ADDRESS = /:\/\/|@|^[\w.-]+\.(com|org|net|io)(\/[a-z].*)?$|\.(md|html?|go|py|ts)$/;

/** One word made of several, like `s3/bucket` or `StorageBucket`, and not a number, a file or an address. */
export function isCompound(word: string): boolean {
  return (
    !/\s/.test(word) &&
    /[a-z]\d*[_.:/-]+\w*[a-z]/i.test(word.replace(/([a-z\d])([A-Z])/g, "$1_$2")) &&
    !ADDRESS.test(word)
  );
}

/** Sure to be a type's name, even in the middle of prose, where `AWS-managed` is not. */
export function isCloudName(word: string): boolean {
  return (
    !/\s/.test(word) && /[_.:/]+[^_.:/]|[a-z][A-Z]/.test(word) && !ADDRESS.test(word) && cloudOf(word) !== undefined
  );
}

const HEADER_NOUN = /^(type|name|kind|resource)s?$/;
const HEADER_QUALIFIER =
  /^(terraform|tf|cloud|formation|cloudformation|cfn|disco|aws|azure|gcp|google|supported|full)$/;

/** A column's title, like `Resource type`, and not a name in it. */
export function isHeader(text: string): boolean {
  const words = splitWords(text);
  const isMadeOfTitles = words.every((word) => HEADER_NOUN.test(word) || HEADER_QUALIFIER.test(word));
  return isMadeOfTitles && (isCloudName(text) ? /type$/i.test(text) : HEADER_NOUN.test(words.at(-1) ?? ""));
}

/** Without the quotes around it or the punctuation after it. */
export function bareWord(word: string): string {
  return word.replace(/[,;]+$|(?<=[\p{L}\w"'`])[.:]$/u, "").replace(/^(["'`])(.+)\1$|^[“‘(](.+)[”’)]$/, "$2$3");
}

export function firstWordOf(text: string): string {
  return bareWord(text.split(/\s/, 1)[0] ?? "");
}

/** The cloud names that a text starts with: one, or several with only commas or "and" between them. */
export function leadingNames(text: string): string[] {
  const words = text
    .split(/\s+|(?<=,)/)
    .map(bareWord)
    .filter((word) => !/^(and|&|\/|)$/.test(word));
  const end = words.findIndex((word) => !isCloudName(word));
  return end < 0 ? words : words.slice(0, end);
}
