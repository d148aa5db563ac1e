import { isCloudName, isCompound, isKey } from "../names.js";
import type { Entry } from "../outline.js";
import { isMostly, mentions, strengthOfList, under } from "./candidate.js";
import type { Candidate, Context, Strength } from "./candidate.js";
import { contextBelow, isDeniedBelow } from "./lead.js";
import { readPhrase } from "./phrase.js";
import type { Named, Phrase } from "./phrase.js";
import { headingRank, isHeader, plainTitle, standingOf } from "./titles.js";

/** An entry's own candidates, and the context of those below it. */
export interface Item {
  entry: Entry;
  found: Candidate[];
  inner: Context;
}

const firstName = ({ leading }: Phrase): string => leading[0]?.name ?? "";
const startsWithCloudName = (phrase: Phrase): boolean => isCloudName(firstName(phrase));

const isLabelled = ({ later, label, isBare }: Phrase): boolean =>
  later.length > 0 && isBare && /^[^.]*[:–—(-]$/.test(label) && label.split(" ").length <= 5;

/** `terraform state list` prints the addresses of resources, each with its type inside. */
function withoutAddress(text: string): string {
  const [, type = ""] = /^(?:module\.[^. ]+\.)*([a-z\d]+_\w+)\.[\w-]+(?:\[.*\])?$/.exec(text) ?? [];
  return isCloudName(type) ? type : text;
}

/** Among sibling bullets, lines or paragraphs, each is judged with the others in view. */
export function readItems(entries: readonly Entry[], context: Context): Item[] {
  const phrases = entries.map(({ kind, text }) => readPhrase(kind === "line" ? withoutAddress(text) : text));
  const listed = phrases.filter((_, index) => /^(bullet|line|value)$/.test(entries[index]?.kind ?? ""));
  const words = listed.filter((phrase) => phrase.isBare || isCompound(firstName(phrase))).map(firstName);
  const siblings: Siblings = {
    haveCloudNames: words.some(isCloudName) || listed.some(({ later, isBare }) => isBare && later.length > 0),
    areCloudNames: isMostly(words, isCloudName),
    areCompound: isMostly(words, isCompound),
    haveLabels: isMostly(listed, ({ later }) => later.length > 0) && listed.some(isLabelled),
    strength: strengthOfList(words, context.rank),
  };
  return entries.map((entry, index) => {
    const phrase = phrases[index] as Phrase;
    const [names, strength, leftOut] = isLabel(entry, phrase)
      ? asLabel(phrase)
      : namesOf(entry, phrase, context, siblings);
    const own = names === phrase.later ? under(context, phrase.label) : context;
    const found = names.map((named): Candidate => ({
      ...named,
      ...(isDeniedBelow(entry) && { isSupported: false }),
      strength,
      line: entry.line,
      context: own,
      leftOut,
    }));
    const isName = strength === "sure" || (strength === "shaped" && entry.kind === "bullet");
    const inner =
      isName && names.length > 0
        ? { ...context, isNote: entry.kind !== "lead" && entry.kind !== "prose" }
        : contextBelow(entry, phrase, context);
    const isAllTaken = phrase.mentioned.length <= 1 && phrase.mentioned[0] === names[0]?.name;
    return { entry, inner, found: isAllTaken ? found : [...found, ...mentions(phrase.mentioned, entry, context)] };
  });
}

interface Siblings {
  haveCloudNames: boolean;
  areCloudNames: boolean;
  areCompound: boolean;
  haveLabels: boolean;
  strength: Strength;
}

type Verdict = [names: Named[], strength: Strength, leftOut?: string];

/** A word above names only groups them. So does a namespace, which their names go on from. */
function isLabel({ below, kind }: Entry, phrase: Phrase): boolean {
  if (below.length === 0 || phrase.later.length > 0 || kind === "comment") return false;
  const label = firstName(phrase);
  const names = below.slice(0, 50).map(({ text }) => firstName(readPhrase(text)));
  if (isCloudName(label)) return !isKey(label) && names.some((name) => isKey(name) && name.startsWith(label));
  if (kind === "lead" || kind === "heading" || kind === "prose") return false;
  return (
    names.some(isCloudName) ||
    (!isCompound(label) && isMostly(names, isCompound) && (kind !== "line" || names.length > 1))
  );
}

function asLabel({ leading, isBare }: Phrase): Verdict {
  return [isBare ? leading : [], "junk", "taken for a label"];
}

function namesOf({ kind, text }: Entry, phrase: Phrase, context: Context, siblings: Siblings): Verdict {
  const { leading, later, label, isBare } = phrase;
  const first = firstName(phrase);
  if (kind === "comment" || isHeader(text)) return [[], "junk"];
  if (/^(module\.[^. ]+\.)*data\.\w+\./.test(text)) return [[{ name: text }], "junk", "under data sources"];
  if (kind === "heading") return [startsWithCloudName(phrase) ? leading : [], "shaped"];
  if (kind === "code")
    return [startsWithCloudName(phrase) && isBare ? leading : [], context.rank > 1 ? "sure" : "plain"];
  const isListed = kind === "bullet" || kind === "line" || kind === "value";
  if (startsWithCloudName(phrase)) return [isListed || isBare ? leading : [], "sure"];

  const isRemarkedName = isCompound(first) && kind !== "bullet" && isListed && !label.endsWith(":");
  if (later.length > 0 && !isRemarkedName) {
    if (leading[0]?.keys && isListed && namesItsKey(leading[0])) return [leading, "sure"];
    if (context.isNote || headingRank(label) < 0) return [[], "junk"];
    if (!isListed) return [isLabelled(phrase) || (isBare && later.length > 2) ? later : [], "sure"];
    // Beside a list or a table of names, a bullet with a name in mid-sentence is a remark on them.
    return [later, isLabelled(phrase) || siblings.haveLabels || kind === "line" ? "sure" : "shaped"];
  }

  const isCapitalised = /^\p{Lu}\p{Ll}*$/u.test(first);
  if (kind === "lead" && !standingOf(text) && !text.endsWith(":")) {
    return [leading, "plain", "taken for a title"];
  }
  if (kind === "bullet") {
    if (context.isNote || !(isBare || isCompound(first))) return [[], "junk"];
    if (!siblings.haveCloudNames)
      return [leading, isCapitalised && !siblings.areCompound ? "plain" : siblings.strength];
    // Another tool's name, like `random_id`, is kept so that it gets reported.
    const isKept = isBare ? !siblings.areCloudNames || isCompound(first) : /[_:/]/.test(first);
    return [isKept && !isCapitalised ? leading : [], "sure"];
  }
  if (!isListed || text === "") return [[], "junk"];
  if (leading.length === 0) return [[{ name: text }], "junk"];
  if (kind === "line") return context.isNote && !isBare && !isCompound(first) ? [[], "junk"] : [leading, "sure"];
  if (!isBare && !isCompound(first)) return [[{ name: text }], "junk"];
  return [leading, siblings.haveCloudNames ? "sure" : siblings.strength];
}

/** `store AWS::S3::Bucket` gives a name its key, but `s3 AWS::S3::Bucket` only says the service. */
export function namesItsKey({ name, keys = [] }: Named): boolean {
  const service = plainTitle(name).replaceAll(" ", "");
  const isService = keys.some((key) =>
    key
      .toLowerCase()
      .split(/[:./]+/)
      .slice(0, -1)
      .includes(service),
  );
  return !isService && (isCompound(name) || !/^\p{Lu}/u.test(name));
}
