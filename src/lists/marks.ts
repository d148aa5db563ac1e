import { cloudCalled, LONGEST_NAME } from "./names.js";
import { plainTitle } from "./titles.js";

/** What a cell says about support. A bare `x` means yes among blanks, and no among ticks. */
export type Mark = "yes" | "stage" | "no" | "x" | "dash" | "blank";

const SYMBOLS: [Mark, string][] = [
  [
    "yes",
    "[✅✔✓☑🟢🟩💚👍🗸√]|\\[[xX]\\]|:(?:white_check_mark|heavy_check_mark|ballot_box_with_check|check\\w*|green_\\w+|thumbsup|\\+1):",
  ],
  ["stage", "[⚠🟡🟠🟨🔶◐🧪]|\\[[~/]\\]|:(?:warning|yellow_\\w+|large_orange_diamond|test_tube):"],
  [
    "no",
    "[❌❎✖✗✘✕×☒☐⬜🔲🚫⛔🛑🔴🟥👎🚧⏳⌛🔜]|\\[ ?\\]|:(?:x|no_entry\\w*|heavy_multiplication_x|negative_squared_cross_mark|red_\\w+|thumbsdown|-1|construction|hourglass\\w*|soon|white_large_square):",
  ],
];
const SYMBOL_TESTS = SYMBOLS.map(([mark, pattern]) => [mark, new RegExp(`^(?:${pattern})`, "u")] as const);
/** A short code such as `:x:` must stand apart from any word, since names have colons too. */
export const SYMBOL = new RegExp(`(?!(?<=[\\w:]):)(?:${SYMBOLS.map(([, pattern]) => pattern).join("|")})`, "gu");

/** The mark of the symbol that a text starts with. */
export function symbolMark(text: string): Mark | undefined {
  return SYMBOL_TESTS.find(([, test]) => test.test(text))?.[0];
}

export type Denial = "unsupported" | "planned";

// These say no whatever reason follows: "not supported, as it has no API".
const FIRMLY_UNSUPPORTED =
  "un(supported|implemented|covered|handled)|(not|non|never|no longer) (supported|implemented|covered|available|started|planned|done|handled|included|managed|scanned)|" +
  "(\\w+ )?(do not|does not|dont|doesnt|cannot|cant|wont|will not) ?(support|cover|implement|handle|fix|do)|not yet|no support|(out of|not in) scope";
const FIRMLY_PLANNED = "planned|coming( soon)?|under consideration|to (added|implemented|supported|done)";
// These say no only when they stand alone: "TODO: add tags" is about tags.
const UNSUPPORTED = `${FIRMLY_UNSUPPORTED}|unavailable|unmapped|missing|removed|dropped|disabled|exclude[sd]?|exclusions?|skip(ped)?|ignored?|(coverage )?gaps|(block|deny|black) ?list(ed)?`;
const PLANNED = `${FIRMLY_PLANNED}|to ?dos?|tbd|wip|soon|(in|under) (progress|development|construction)|(on )?roadmap|backlog|wish(list)?|proposed|requested|wanted|upcoming|future( plans)?|next up|unreleased|pending|remaining`;

const whole = (words: string): RegExp => new RegExp(`^(${words})$`);
const IS_UNSUPPORTED = whole(UNSUPPORTED);
const IS_PLANNED = whole(PLANNED);
const IS_FIRM = whole(`${FIRMLY_UNSUPPORTED}|${FIRMLY_PLANNED}`);
export const VERDICT_WORD = new RegExp(`\\b(${UNSUPPORTED}|${PLANNED})\\b`);

const FILLER = new RegExp(
  "\\b((for|in|since|until) (v?\\d|q\\d|next|later|a future|the future).*|(?<=ed )by (?!default).*|for now|at (the moment|this time)|right now|list( of)?|" +
    "the|these|following|below|that|which|what|is|are|be|we|known|currently|still|yet|work|resources?|types?|services?|kinds?|tables?|\\d+)\\b",
  "g",
);

/** "The following AWS types are not yet supported" gives "not supported". */
export function withoutFiller(text: string): string {
  const words = plainTitle(text);
  if (words === "not yet") return words;
  return words
    .replace(FILLER, "")
    .split(" ")
    .filter((word) => word && !cloudCalled(word))
    .join(" ");
}

/** The verdict of a text that says that and nothing else. */
export function wholeVerdict(text: string): Denial | undefined {
  const words = withoutFiller(text);
  return IS_UNSUPPORTED.test(words) ? "unsupported" : IS_PLANNED.test(words) ? "planned" : undefined;
}

/** "Not supported (no API), sorry" has three. */
export function clausesOf(text: string): string[] {
  return text
    .slice(0, LONGEST_NAME)
    .split(/[,;:()[\]#]|\.(?!\d)|\s[-–—]+\s|\/\/|\b(?:because|due to)\b/)
    .filter((clause) => /\p{L}/u.test(clause));
}

/** Whether a remark says that its type is not supported: "planned, see #4", but not "no tags" or "planned: tags". */
export function saysUnsupported(remark: string): boolean {
  const [first = "", ...rest] = clausesOf(remark);
  if (!wholeVerdict(first)) return false;
  return rest.length === 0 || (IS_FIRM.test(withoutFiller(first)) && !remark.includes(`${first}:`));
}

/** The same for a value that stands alone beside a name, where "no" and ❌ need no more words. */
export function isNo(value: string): boolean {
  return /^(no|n|false|off)$/i.test(value) || symbolMark(value) === "no" || saysUnsupported(value);
}

const NO = /^(no|not|n|false|off|none|never|n a|na|nein|non|falsch|faux|cross|blocked)$/;
const YES =
  /^(yes|y|true|on|ok|1|100|ja|oui|wahr|vrai|check|tick|supported|implemented|covered|done|completed?|enabled)\b/;
const STAGE =
  /^(partial(ly)?|partly|limited|fully?|beta|alpha|preview|experimental|stable|ga|ready|available|deprecated)\b/;

/** What a cell says, in a column that is about support. Undefined for anything that is no mark. */
export function markOf(text: string): Mark | undefined {
  if (/^[-–—.]{0,3}$/.test(text)) return text === "" ? "blank" : "dash";
  if (/^x$/i.test(text)) return "x";
  if (/^0(\.0+)? ?%?$|^0\/\d/.test(text)) return "no";
  if (/^\d+[./]\d/.test(text)) return "stage";
  const [first = text] = clausesOf(text);
  const words = plainTitle(first);
  const isDenial = NO.test(words) || wholeVerdict(first) !== undefined;
  return symbolMark(text) ?? (isDenial ? "no" : YES.test(words) ? "yes" : STAGE.test(words) ? "stage" : undefined);
}
