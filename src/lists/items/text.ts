import { isCloudName, isCompound } from "../names.js";
import { entry as newEntry } from "../outline.js";
import type { Entry, Kind } from "../outline.js";
import { readPhrase } from "./phrase.js";
import type { Phrase, Written } from "./phrase.js";
import type { Item, Place, Position } from "./types.js";

const PLACE_OF: Partial<Record<Kind, Place>> = {
  bullet: "list",
  line: "list",
  lead: "list",
  value: "list",
  heading: "headings",
  prose: "paragraphs",
  code: "code",
};

/** `terraform state list` prints the addresses of resources, each with its type inside. */
function withoutAddress(text: string): string {
  const [, type = ""] = /^(?:module\.[^. ]+\.)*([a-z\d]+_\w+)\.[\w-]+(?:\[.*\])?$/.exec(text) ?? [];
  return isCloudName(type) ? type : text;
}

/** Whether a text starts with its names, as opposed to with a label or the first word of a sentence. */
function startsWithNames({ kind, text }: Entry, { leading: [first], isBare, later }: Phrase): boolean {
  if (!first) return false;
  const isListed = PLACE_OF[kind] === "list";
  if (isCloudName(first.name)) return isListed || isBare || kind === "heading";
  if (!isListed) return isBare && !later && (isCompound(first.name) || /^\p{Ll}/u.test(first.name));
  // `store AWS::S3::Bucket` gives a name its key, but `s3 AWS::S3::Bucket` and `Buckets: …` only label the key.
  if (later && first.keys) return isAliased(first);
  if (later && (later.isLabelled || kind === "bullet" || !isCompound(first.name))) return false;
  // "BigQuery must be enabled first" is a sentence, and "s3-bucket: all of them" a name with a remark.
  const isSentence = /^\S*[\p{L}\d]( \p{L}\S*){3}/u.test(text);
  return isBare || kind === "line" || (isCompound(first.name) && !(isSentence && kind === "bullet"));
}

/** Whether a word beside keys is a name for them, and not their service or a word for people. */
export function isAliased({ name, keys = [] }: Written): boolean {
  const letters = name.toLowerCase().replace(/[^a-z\d]/g, "");
  const servicesOf = (key: string): string[] =>
    key
      .toLowerCase()
      .split(/[:./]+/)
      .slice(0, -1);
  return !keys.flatMap(servicesOf).includes(letters) && (isCompound(name) || !/^\p{Lu}/u.test(name));
}

/** The items of a heading, a paragraph, a bullet, a line or a comment. */
export function textItems(position: Position): Item[] {
  const { entry, above, order } = position;
  const { kind, text, line } = entry;
  const phrase = readPhrase(kind === "line" ? withoutAddress(text) : text);
  const { leading, later, mentioned } = phrase;
  const place = PLACE_OF[kind];
  const at = (from: Place, names: Written[], titles = above): Item[] =>
    names.map(({ name, isStruck, remarks, keys }) => {
      return { name, isStruck, remarks, keys, entry, above: titles, order, from, line };
    });

  function listed(): Item[] {
    if (!place) return [];
    if (startsWithNames(entry, phrase)) return at(place, leading);
    if (later && (place === "list" || place === "paragraphs")) {
      const isRun = later.isBare && (kind === "line" || later.names.length > 2);
      const label = newEntry("label", later.label, undefined);
      if (later.isLabelled || isRun) return at("labels", later.names, [label, ...above]);
      if (place === "list") return at("sentences", later.names);
    }
    // A sentence in a bullet is ordinary. In a list of values it may be a mistyped name, and so may `aws_iam_*`.
    const isOdd = kind === "line" || kind === "value" || (kind === "bullet" && /^\w+[_:.]\S*\*/.test(text));
    return isOdd && text !== "" ? [{ name: text, ...position, from: place, line, isText: true }] : [];
  }

  const items = listed();
  const names = new Set(items.flatMap(({ name, keys = [] }) => [name, ...keys]));
  const others = mentioned.filter((name) => !names.has(name)).map((name) => ({ name }));
  return [...items, ...at("mentions", others)];
}
