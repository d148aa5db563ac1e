import pluralize from "pluralize";

export const SEPARATORS = /[\s_.:/-]+/;
const WORD = /[^\s_.:/-]+/g;

// An acronym ends before the next word's capital, but keeps a plural or a version: WebACLs, IPv6.
const WORD_BOUNDARY = /(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z](?!s(?![a-z])|v\d)[a-z])/g;

/** The lower-case words of a name in any style: `ec2/VPCEndpoint` gives ec2, vpc, endpoint. */
export function splitWords(name: string): string[] {
  return name.replace(WORD_BOUNDARY, " ").toLowerCase().match(WORD) ?? [];
}

/** `DBInstance` gives `db-instance`. */
export function pascalToKebab(name: string): string {
  return splitWords(name).join("-");
}

export function sharedStart(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length += 1;
  return a.slice(0, length);
}

export function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function kebabToPascal(name: string): string {
  return name.split("-").map(capitalize).join("");
}

// Where general English rules go wrong on the words of computing. The first ending that fits wins.
const SPECIAL_SINGULARS: readonly (readonly [ending: RegExp, singular: string])[] = [
  [/(data|media|series|https|aas|redis|kinesis|cosmos)$/, "$1"],
  [/(cache|sku|cookie|[cgt]pu|menu|api|uri|kpi|ami|base|lease)s$/, "$1"],
  [/corpora$/, "corpus"],
  [/^(ip|vm|db|lb|id|ad)s$/, "$1"],
  // Other short words that end in "s" are acronyms: ecs, dns, kms.
  [/^(.{1,3})$/, "$1"],
];

const singulars = new Map<string, string>();

/** The singular of one lower-case word. */
export function singular(word: string): string {
  let known = singulars.get(word);
  if (known === undefined) {
    const rule = SPECIAL_SINGULARS.find(([ending]) => ending.test(word));
    known = rule ? word.replace(...rule) : pluralize.singular(word);
    singulars.set(word, known);
  }
  return known;
}
