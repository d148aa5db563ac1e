import { readPhrase } from "../items/phrase.js";
import { isCloudName, isCompound, isKey } from "../names.js";
import type { Entry } from "../outline.js";
import { isTypeTitle } from "../titles.js";
import { isMostly } from "./evidence.js";
import { headingTopic, titleVerdict } from "./titles.js";

const FIRST_FEW = 50;

export const isNameKey = ({ text }: Entry): boolean => isCloudName(text) && !isTypeTitle(text);

const searched = new WeakMap<Entry, boolean>();

/** Whether a cloud name stands anywhere in an entry. Each answer is kept, so the whole outline is searched once. */
export function holdsCloudNames(entry: Entry): boolean {
  const texts = [entry.text, ...(entry.cells ?? []).map(({ text }) => text.split(/[ ,]/, 1)[0] ?? "")];
  if (entry.below.length === 0) return texts.some(isCloudName);
  if (!searched.has(entry)) searched.set(entry, texts.some(isCloudName) || entry.below.some(holdsCloudNames));
  return searched.get(entry) === true;
}

/** Whether a key heads a list of names, as in `resources: […]` or `storage: [s3-bucket]`. */
export function isGroupKey(key: Entry, siblings: string[]): boolean {
  if (key.below.length === 0) return false;
  if (isTypeTitle(key.text) || titleVerdict(key) || (!isCompound(key.text) && headingTopic(key) === "types"))
    return true;
  const isNameOrRecord = ({ kind, text }: Entry): boolean =>
    kind === "record" || isTypeTitle(text) || (isCompound(text) && (kind === "value" || /[-/]/.test(text)));
  return !isMostly(siblings, isCompound) && isMostly(key.below, isNameOrRecord);
}

/** Whether a name only labels the names below it: `s3` above `aws_s3_bucket`, or `AWS::S3` above its keys. */
export function labelsNames(name: string, { kind, level = 0, below }: Entry): boolean {
  // In plain text, the lines after a capitalised word stand below it whether or not they are indented.
  const nested = kind === "lead" ? below.filter((line) => (line.level ?? 0) > level) : below;
  const names = nested.slice(0, FIRST_FEW).map(({ text }) => readPhrase(text).leading[0]?.name ?? "");
  if (isCloudName(name)) return !isKey(name) && names.some((child) => isKey(child) && child.startsWith(name));
  if (kind === "key" || kind === "record") return false;
  return (
    names.some(isCloudName) ||
    (!isCompound(name) && isMostly(names, isCompound) && (kind !== "line" || names.length > 1))
  );
}
