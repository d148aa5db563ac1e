import { singular, splitWords } from "../../text/words.js";
import { cloudCalled, isCloudName, LONGEST_NAME } from "../names.js";

const anyOf = (words: string): RegExp => new RegExp(`\\b(${words.trim().split(/\s+/).join("|")})\\b`);

/** A title's words, in lower case and without marks: `isSupported?` gives "is supported". */
export function plainTitle(title: string): string {
  const letters = title.slice(0, LONGEST_NAME).replace(/['’]/g, "");
  return splitWords(letters.replace(/[^\p{L}\d]+/gu, " ")).join(" ");
}

const NOUN = /^(type|name|kind|resource)s?$/;
const QUALIFIER = /^(terraform|tf|pulumi|cloud|formation|disco|supported|full|upstream|our|table|asset|entity)$/;

/** A column's title, like `Resource type`, and not a name in it. */
export function isHeader(text: string): boolean {
  if (!/(type|name|kind|resource)s?\W{0,3}$/i.test(text.slice(-12))) return false;
  const words = plainTitle(text).split(" ");
  const isMadeOfTitles = words.every((word) => NOUN.test(word) || QUALIFIER.test(word) || cloudCalled(word));
  if (!isMadeOfTitles || !isCloudName(text)) return isMadeOfTitles;
  // After the cloud's own word, another that stands for it is a service, as in `aws_cloudformation_type`.
  return /type$/i.test(text) && !words.slice(1).some(cloudCalled);
}

/** The title of the declared types in disco's own reports, which list upstream keys beside them. */
export function isOwnTitle(title: string): boolean {
  return /^disco[ _]type$/i.test(title);
}

const OF_TYPES = anyOf(
  "types? resources? kinds? tables? entity entities assets? crds? supported implemented covered coverage",
);
const OF_NAMES = anyOf("names? ids? identifiers? slug token key");

// What a project's files list besides its types.
const ASIDE =
  anyOf(`option flag argument arg parameter param input output variable env environment setting permission action
  region location tag label author owner maintainer contributor dependency depend requirement require required prerequisite link
  url doc documentation content toc example usage install installation license changelog command attribute property column
  field note comment remark description summary detail reason version since date parent related relationship replace
  replacement replaced see formerly alias path import plugin keyword script method operation
  filter default feature faq troubleshooting contributing similar successor`);
const OF_GROUPS = anyOf("category group family service file package module product provider namespace");
// Here a word with a cloud's prefix, such as an environment variable, is still no type.
const OF_SETTINGS =
  /^(\w+ (?=(variable|option|flag|argument|credential)))?(input|output|variable|env|env var|environment|option|flag|argument|parameter|setting|attribute|credential|authentication|configuration|example|changelog|see also|limitation|known (issue|limitation)|caveat|note|faq|troubleshooting|(table of )?content)( reference)?$/;
const DATA_SOURCES = /^(\w+ )?data ?sources?( \d+)?$/;

export const SETTINGS_RANK = -2;

const inSingular = (title: string): string => plainTitle(title).split(" ").map(singular).join(" ");

/** How surely a column's title says that it holds types. Below zero, it says that it holds something else. */
export function titleRank(title: string): number {
  const plain = inSingular(title);
  if (isHeader(title)) return /\b(type|kind)$/.test(plain) ? 4 : plain === "name" ? 1 : 3;
  if (OF_SETTINGS.test(plain)) return SETTINGS_RANK;
  if (ASIDE.test(plain) || OF_GROUPS.test(plain) || DATA_SOURCES.test(plain)) return -1;
  return OF_TYPES.test(plain) || /^cli (id|name)$/.test(plain) ? 2 : OF_NAMES.test(plain) ? 1 : 0;
}

/** The same for a heading or a key. It goes by the last word, since "Tag Editor" and "Resource Explorer" are services. */
export function headingRank(title: string): number {
  const plain = inSingular(title.replace(/\([^()]*\)|\b\d+\b/g, ""));
  const last = plain.split(" ").at(-1) ?? "";
  if (OF_SETTINGS.test(plain)) return SETTINGS_RANK;
  if (OF_TYPES.test(last)) return 2;
  if (ASIDE.test(last) || plain === "depend on") return -1;
  return /^(supported|implemented|covered)\b/.test(plain) ? 2 : 0;
}

/** Such a column or field may give a verdict in words, such as "planned". */
export function isRemarkTitle(title: string): boolean {
  return /^((notes?|comments?|remarks?|details?|reason|since|version)( \w+)?)?$/.test(plainTitle(title));
}

const FEATURE =
  anyOf(`tag\\w* import\\w* filter\\w* drift region\\w* global\\w* encrypt\\w* regex deep updates? updating
  delet\\w+ creat\\w+ attributes? propert\\w+ fields? options? flags? china gov\\w* labels? pagination wildcards? default`);
const NOT_SUPPORTED =
  anyOf(`un(supported|implemented|covered|available|handled|mapped) missing exclude[sd]? exclusions? disabled
  skip(ped)? ignored? removed dropped gaps (block|deny|black).?list(ed)? (out.of|not.in).scope wont will.not
  (not|non|no|never|cannot|cant|dont|doesnt|isnt|arent).(\\w+.){0,2}(support|implement|cover|handle|includ|manage|scan|done)\\w*
  not.(\\w+.)?available not.yet not.started`);
const NOT_YET = anyOf(
  "planned under.(consideration|development|construction) to.be.(added|implemented|supported|done) next.up unreleased roadmap to.?dos? backlog wish.?list coming upcoming future wip in.progress in.development proposed requested wanted pending remaining",
);
const SUPPORTED = anyOf("supported implemented covered available done completed? included enabled");

export type Standing = "supported" | "unsupported" | "planned" | "data";

/** What a heading, a key or a label says of everything below it. */
export function standingOf(title: string): Standing | undefined {
  const plain = plainTitle(title);
  if (DATA_SOURCES.test(plain)) return "data";
  if (FEATURE.test(plain)) return undefined;
  const negative = NOT_SUPPORTED.exec(plain) ?? NOT_YET.exec(plain);
  if (!negative)
    return SUPPORTED.test(plain) ? "supported" : /^\W{0,2}[❌🚫⛔✗✘]/u.test(title) ? "unsupported" : undefined;
  // "Supported and planned resources" says nothing of any one of them.
  const rest = plain.replace(negative[0], "");
  const isJoined = /\b(and|or|vs)\b/.test(rest) || /[/&]/.test(title);
  if (isJoined && /\b(supported|implemented|covered|current)\b/.test(rest)) return undefined;
  return NOT_SUPPORTED.test(plain) ? "unsupported" : "planned";
}

const FILLER = /\b(is|are|has|currently|now|yet|fully|resources?|types?|level|current|v?\d+)\b/g;

export const SupportRank = { OPERATION: 1, UNTITLED: 2, STATUS: 3, SUPPORT: 4 };

/** Whether a column's marks say that a type is supported. Of several such columns, those of the highest rank decide. */
export function supportRank(title: string): number {
  const plain = plainTitle(title).replace(FILLER, "").replace(/ +/g, " ").trim();
  if (FEATURE.test(plain) && plain.includes(" ")) return 0;
  if (/^(\w+ ){0,2}(support(ed)?|implement(ed|ation)|cover(ed|age))( status| state| (by|in|on) .*)?$/.test(plain))
    return SupportRank.SUPPORT;
  if (
    /^(status|state|enabled?|available|availability|done|ready|complete(d)?|works|working|included?|handled|progress|active|ok|shipped|released|maturity|stage|phase|scanned|collected|discovered|ported)$/.test(
      plain,
    )
  )
    return SupportRank.STATUS;
  if (/^(create|read|update|delete|list|get|describe)$/.test(plain)) return SupportRank.OPERATION;
  if (/^v\d[\d.x]*$/i.test(title)) return SupportRank.SUPPORT;
  return /^[✅✔✓☑]/u.test(title) ? SupportRank.STATUS : 0;
}

/** A column whose yes means that a type is not supported. */
export function isNegativeTitle(title: string): boolean {
  const plain = plainTitle(title).replace(FILLER, "").trim();
  return [NOT_SUPPORTED, NOT_YET].some((pattern) => plain !== "" && pattern.exec(plain)?.[0] === plain);
}
