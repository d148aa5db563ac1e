import { LONGEST_NAME } from "../names.js";
import { plainTitle } from "./titles.js";

/** `cross` is a bare x, which ticks a box among blanks and denies among ticks. */
export type Mark = "yes" | "partly" | "no" | "cross" | "blank";

const SYMBOLS: [Mark, string][] = [
  [
    "yes",
    "[✅✔✓☑🟢🟩💚👍🗸√]|\\[[xX]\\]|:(?:white_check_mark|heavy_check_mark|ballot_box_with_check|check\\w*|green_\\w+|thumbsup|\\+1):",
  ],
  ["partly", "[⚠🟡🟠🟨🔶◐🧪]|\\[[~/]\\]|:(?:warning|yellow_\\w+|large_orange_diamond|test_tube):"],
  [
    "no",
    "[❌❎✖✗✘✕×☒☐⬜🔲🚫⛔🛑🔴🟥👎🚧⏳⌛🔜]|\\[ ?\\]|:(?:x|no_entry\\w*|heavy_multiplication_x|negative_squared_cross_mark|red_\\w+|thumbsdown|-1|construction|hourglass\\w*|soon|white_large_square):",
  ],
];
const SYMBOL_TESTS = SYMBOLS.map(([mark, pattern]) => [mark, new RegExp(`^(?:${pattern})`, "u")] as const);
/** A short code such as `:x:` stands apart from any word, since names have colons too. */
export const SYMBOL = new RegExp(`(?!(?<=[\\w:]):)(?:${SYMBOLS.map(([, pattern]) => pattern).join("|")})`, "gu");

const NOT_SUPPORTED =
  "un(supported|implemented|covered|available)|(not|never|no longer)( yet| currently| be)? (supported|implemented|covered|available|started|planned|done|handled)|" +
  "not yet|no support|planned|to ?do|tbd|wip|(in|under) (progress|development|consideration)|coming( soon)?|soon|(on the )?roadmap|backlog|proposed|requested|" +
  "missing|(wont|will not) ?(fix|do|support|implement)|out of scope|removed|dropped|disabled|excluded|skipped";
const VERDICT = new RegExp(
  `^((is|are) )?(currently |still )?(${NOT_SUPPORTED})( yet| for now| (for |in )?(v?\\d|q\\d|next|later).*)?$`,
);
const WORDS: [Mark, RegExp][] = [
  [
    "no",
    new RegExp(
      `^(no|not|n|false|off|none|never|n a|na|0|nein|non|falsch|faux|cross|pending|future|blocked|${NOT_SUPPORTED})\\b`,
    ),
  ],
  [
    "yes",
    /^(yes|y|true|on|ok|1|100|ja|oui|wahr|vrai|check|tick|supported|implemented|covered|done|completed?|full|fully|available|enabled|stable|ga|ready)\b/,
  ],
  ["partly", /^(partial(ly)?|partly|limited|beta|alpha|preview|experimental|deprecated)\b/],
];

export function symbolMark(text: string): Mark | undefined {
  return SYMBOL_TESTS.find(([, test]) => test.test(text))?.[0];
}

/** What a cell says, in a column that is about support. Undefined for anything that is no mark. */
export function markOf(text: string): Mark | undefined {
  if (/^[-–—.]{0,3}$/.test(text)) return "blank";
  if (/^x$/i.test(text)) return "cross";
  if (/^\d+[./]\d/.test(text)) return /^0(\.0+%?$|\/)/.test(text) ? "no" : undefined;
  const plain = plainTitle(text);
  return symbolMark(text) ?? WORDS.find(([, words]) => words.test(plain))?.[0];
}

/** Whether a remark is, or starts with, a verdict that needs no title to be understood: "planned", but not "no tags". */
export function saysUnsupported(remark: string): boolean {
  const clauses = remark.slice(0, LONGEST_NAME).split(/[,;:.()[\]#]|\s[-–—]+\s|\/\//);
  const [first = "", ...rest] = clauses.map(plainTitle).filter(Boolean);
  return VERDICT.test(first) || (/[)\]]$/.test(remark) && VERDICT.test(rest.at(-1) ?? ""));
}

/** Whether a value that stands alone beside a name is a no. */
export function isNo(value: string): boolean {
  return /^(no|n|false|off)$/.test(plainTitle(value)) || symbolMark(value) === "no" || saysUnsupported(value);
}

/** Whether a word says nothing but how well a type is supported. */
export function isMark(word: string): boolean {
  return saysUnsupported(word) || (!word.includes("-") && markOf(word) !== undefined);
}
