import { singular } from "../../text/words.js";
import { clausesOf, saysUnsupported, symbolMark, wholeVerdict, withoutFiller } from "../marks.js";
import type { Denial } from "../marks.js";
import { cloudIn, isCloudName } from "../names.js";
import type { Entry } from "../outline.js";
import { isTypeTitle, plainTitle } from "../titles.js";

const anyOf = (words: string): RegExp => new RegExp(`\\b(${words.trim().split(/\s+/).join("|")})\\b`);

const OF_TYPES = anyOf("type resource kind table entity asset crd supported implemented covered coverage");
const OF_NAMES = anyOf("name id identifier slug token key");
const OF_GROUPS = anyOf("category group family service file package module product provider namespace");
// What a project's files list besides its types.
const OF_OTHER_THINGS = anyOf(`option flag argument arg parameter param input output variable env environment setting
  permission action region location tag label author owner maintainer contributor dependency depend requirement require
  required prerequisite link linked url doc documentation content toc example usage install installation license changelog
  command attribute property column field note comment remark description summary detail reason version since date parent
  related relationship replace replacement replaced see formerly alias path import plugin keyword script method operation
  filter default feature faq troubleshooting contributing similar successor source`);
const OF_SETTINGS =
  /^(\w+ (?=variable|option|flag|argument|credential))?(input|output|variable|env|env var|environment|option|flag|argument|parameter|setting|attribute|credential|configuration)( reference)?$/;
const PAGE_PART =
  /^(examples?|changelog|see also|(known )?(issues|limitations?)|caveats?|notes?|faq|troubleshooting|(table of )?contents|(related|similar)( resources| types)?|depends on|requires|replaces|replaced by|formerly)$/;

const inSingular = (title: string): string => plainTitle(title).split(" ").map(singular).join(" ");

/** What a title says of the words under it. */
export type Topic = "types" | "names" | "groups" | "other things" | "settings" | "page part";

export function columnTopic(title: string): Topic | undefined {
  const words = inSingular(title);
  if (isTypeTitle(title)) return words === "name" ? "names" : "types";
  if (OF_OTHER_THINGS.test(words)) return "other things";
  if (OF_GROUPS.test(words)) return "groups";
  return OF_TYPES.test(words) || /^cli (id|name)$/.test(words) ? "types" : OF_NAMES.test(words) ? "names" : undefined;
}

/** A heading goes by its last word, since "Tag Editor" and "Resource Explorer" are services. */
export function headingTopic({ kind, text }: Pick<Entry, "kind" | "text">): Topic | undefined {
  if (kind === "comment" || kind === "document" || isCloudName(text)) return undefined;
  const title = text.replace(/\([^()]*\)|\b\d+\b/g, "");
  const words = inSingular(title);
  const last = words.split(" ").at(-1) ?? "";
  if (OF_SETTINGS.test(words)) return "settings";
  if (PAGE_PART.test(plainTitle(title))) return "page part";
  if (OF_TYPES.test(last) || /^(supported|implemented|covered)\b/.test(words) || titleVerdict({ kind, text }))
    return "types";
  // A cloud's name alone heads its types. In a longer title it may be the project's own name.
  if (/^[^\s_-]+( cloud)?$/i.test(text) && cloudIn(text)) return "types";
  const isSentence = kind !== "heading" && words.split(" ").length > 3;
  return !isSentence && OF_OTHER_THINGS.test(last) ? "other things" : undefined;
}

/** "Messaging (planned)" speaks of a group of types, but "Tagging (planned)" of a feature. */
function groupVerdict(title: string): Denial | undefined {
  const [, group = "", verdict = ""] = /^([^()]+)\(([^()]+)\)[\W\d]*$/.exec(title) ?? [];
  const words = plainTitle(group);
  const isGroup = words.split(" ").length <= 3 && !FEATURE.test(words) && !/support/.test(words);
  return isGroup ? wholeVerdict(verdict) : undefined;
}

/** What a heading, a key, a label or a lead-in sentence says of all the names below it, if it says just that. */
export function titleVerdict({ kind, text }: Pick<Entry, "kind" | "text">): Denial | "supported" | undefined {
  // Of a paragraph, only the last sentence leads into the list.
  const title = kind === "prose" ? (text.split(/[.!?] /).at(-1) ?? "") : text;
  const [first = "", ...rest] = clausesOf(title);
  const ofGroup = groupVerdict(title);
  if (ofGroup) return ofGroup;
  // A heading may give its reason, but a comment or a sentence such as "TODO: sort these" is about something else.
  const isSentence = (kind === "prose" || kind === "lead") && !title.startsWith(`${first}(`) && !saysUnsupported(title);
  if (rest.length > 0 && (kind === "comment" || (isSentence && wholeVerdict(first)))) return undefined;
  const words = withoutFiller(first);
  if (
    /^((fully|partially|already) )?(supported|implemented|covered|available|done|completed?|included?s?|enabled)$/.test(
      words,
    )
  )
    return "supported";
  // An adjective only says which ones: "Unsupported global resources".
  if (
    /^(unsupported|unimplemented|not( yet)? supported)( \w+){1,2} (resources?|types?|services?)$/.test(
      plainTitle(first),
    )
  )
    return "unsupported";
  return wholeVerdict(first) ?? (words === "" && symbolMark(text) === "no" ? "unsupported" : undefined);
}

/** "Resource types" and "Supported" head all of a project's types, where "Global resources" heads some. */
export function isOfAllTypes(title: Entry): boolean {
  return title.text !== "" && (withoutFiller(title.text) === "" || titleVerdict(title) === "supported");
}

/** What the marks in a column are about. */
export type MarkTopic = "support" | "status" | "opposite" | "operation" | "remark" | "feature";

const FEATURE =
  anyOf(`tag\\w* import\\w* filter\\w* drift region\\w* global\\w* encrypt\\w* regex deep deprecated required
  default time timeout beta preview china gov\\w* labels? pagination wildcards?`);
const SUPPORT = /^(support(ed)?|implement(ed|ation)|cover(ed|age))( status| state)?$/;
const STATUS =
  /^(status|state|enabled?|available|availability|done|ready|completed?|works|working|included?|handled|progress|active|ok|shipped|released|maturity|stage|phase|scanned|collected|discovered|ported)$/;
const OWN_NAME = /^(terraform|tf|pulumi|provider|cli|tool|cloud|formation|our|is|has|level|current|fully|now)$/;

/** "Terraform support" is about the type, as is "Acme support" on Acme's page. "Dry-run support" is about a feature. */
export function markTopic(title: string, pageTitle: string): MarkTopic | undefined {
  const projectWords = plainTitle(pageTitle).split(" ");
  const isQualifier = (word: string): boolean =>
    OWN_NAME.test(word) ||
    (/^(in|on)$/.test(word) && !/ (in|on)$/i.test(title)) ||
    (projectWords.includes(word) && !SUPPORT.test(word) && !STATUS.test(word));
  const words = withoutFiller(title)
    .split(" ")
    .filter((word) => !isQualifier(word))
    .join(" ");
  if (SUPPORT.test(words) || /^v\d[\d.x]*$/i.test(title)) return "support";
  if (STATUS.test(words) || (words === "" && symbolMark(title) === "yes")) return "status";
  if (wholeVerdict(title)) return "opposite";
  if (/^(create|read|update|delete|list|get|describe)$/.test(plainTitle(title))) return "operation";
  if (/^(notes?|comments?|remarks?|details?|reason|since|version)( \w+)?$/.test(plainTitle(title))) return "remark";
  return FEATURE.test(plainTitle(title)) ? "feature" : undefined;
}
