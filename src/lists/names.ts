import { customResource, withoutVersion } from "../matrix/forms.js";
import { all } from "../matrix/registry.js";
import { splitWords } from "../text/words.js";

/** Longer text is neither a name nor a title, so no pattern here meets a long input. */
export const LONGEST_NAME = 300;

/** The provider that a name belongs to by its form alone. */
export function cloudOf(name: string): string | undefined {
  const prefix = /^([^_.:]+)[_.:]/.exec(name)?.[1]?.toLowerCase();
  return all().find(
    (provider) =>
      provider.name.toLowerCase() === prefix || provider.naming?.form.test(name) || customResource(name, provider),
  )?.name;
}

/** The provider that one lower-case word of a title stands for. */
export function cloudCalled(word: string): string | undefined {
  if (!/^[a-z][a-z\d]*$/.test(word)) return undefined;
  return cloudOf(`${word}_x`) ?? all().find((provider) => provider.naming?.titleWords?.includes(word))?.name;
}

/** The one provider that a heading or a title speaks of. */
export function cloudIn(title: string): string | undefined {
  const words = title.slice(0, LONGEST_NAME).match(/\p{L}+/gu) ?? [];
  const clouds = new Set(words.flatMap((word) => [word.toLowerCase(), ...splitWords(word)]).map(cloudCalled));
  clouds.delete(undefined);
  return clouds.size === 1 ? [...clouds][0] : undefined;
}

const ADDRESS = /:\/\/|@|^[\w.-]+\.(com|org|net|io)(\/[a-z].*)?$|\.(md|html?|go|py|ts|json|ya?ml|txt|tf|sh|png|svg)$/;
// Wildcards, placeholders, calls and assignments.
const NOT_ONE_NAME = /[\s*=<>{}()[\]$,;"`]|([:/-]|[^_]_)$/;

/** `AWS::SQS::*`, which stands for that service's keys. */
function isWildcard(word: string): boolean {
  return /^[^*]+(::|\/)\*$/.test(word) && isKey(`${word.slice(0, -1)}X`);
}

/** One word that could be a name, and not a number, a flag, a pattern, a file or an address. */
export function isWord(word: string): boolean {
  if (isWildcard(word)) return true;
  if (word.length > LONGEST_NAME || NOT_ONE_NAME.test(word) || !/^[\p{L}\d_]/u.test(word)) return false;
  if (!/\p{L}/u.test(word) || /^v?\d+\.\d|^\d{4}-\d\d-/.test(word)) return false;
  return !ADDRESS.test(withoutVersion(word)) || all().some((provider) => customResource(word, provider));
}

/** One word made of several, like `s3/bucket` or `StorageBucket`. */
export function isCompound(word: string): boolean {
  return isWord(word) && /[a-z]\d*[_.:/-]+\w*[a-z]|[a-z\d][A-Z]|[A-Z]{2}[a-z]{2}/.test(foldShouting(word));
}

function foldShouting(word: string): string {
  return /[_.:/-]/.test(word) ? word.toLowerCase() : word;
}

/** Sure to be a type's name, even in the middle of prose, where `AWS-managed` is not. */
export function isCloudName(word: string): boolean {
  return /[_.:/][^_.:/]|[a-z][A-Z]/.test(word) && isWord(word) && cloudOf(word) !== undefined;
}

/** In the form that its cloud's registry uses. */
export function isKey(word: string): boolean {
  const cloud = isCloudName(word) ? cloudOf(word) : undefined;
  return all().some((provider) => provider.name === cloud && provider.serviceOf?.(word));
}

/** Those of the keys beside a name that can be its alias: of its cloud, and none if it is a key itself. */
export function keysFor(name: string, beside: readonly string[]): string[] {
  return isKey(name) ? [] : beside.filter((key) => cloudOf(key) === (cloudOf(name) ?? cloudOf(key)));
}

const AROUND = /^[\s"'`“‘([*]+|[\s"'`”’)\]*,;.:†‡§¹²³⁰-⁹]+$/gu;

/** Without the quotes around it, or the punctuation and footnote marks after it. A wildcard keeps its last separator. */
export function bareWord(word: string): string {
  if (word.length > LONGEST_NAME || /[_.:/-]\*$/.test(word)) return word;
  return word.replace(/\[\^?\w{1,12}\]|\(\d\)/g, (note, at) => (at === 0 ? note : "")).replace(AROUND, "");
}
