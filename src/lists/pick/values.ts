import { cloudIn, isCloudName, isKey } from "../names.js";
import type { Entry } from "../outline.js";
import { isNo, markOf } from "./marks.js";
import { readPhrase } from "./phrase.js";
import { isHeader, isNegativeTitle, supportRank } from "./titles.js";

export const valueOf = ({ cells }: Entry): string | undefined => cells?.[0]?.text;
export const isNameKey = ({ text }: Entry): boolean => isCloudName(text) && !isHeader(text);

/** Whether a cloud name stands anywhere in an entry. Each answer is kept, so the whole outline is searched once. */
const searched = new WeakMap<Entry, boolean>();
export function holdsCloudNames(entry: Entry): boolean {
  const texts = [entry.text, ...(entry.cells ?? []).map(({ text }) => text.split(/[ ,]/, 1)[0] ?? "")];
  if (entry.below.length === 0) return texts.some(isCloudName);
  if (!searched.has(entry)) searched.set(entry, texts.some(isCloudName) || entry.below.some(holdsCloudNames));
  return searched.get(entry) === true;
}

/** The keys in a name's value: the value itself, a list, or a field that is not about something else. */
export function keysBeside(entry: Entry): string[] {
  const own = entry.kind === "value" ? [entry.text] : readPhrase(valueOf(entry) ?? "").leading.map(({ name }) => name);
  const isOpen = ({ kind, text }: Entry): boolean =>
    kind === "value" ||
    (kind === "key" && /type|key|alias|upstream/i.test(text)
      ? !/parent|relat|depend/i.test(text)
      : cloudIn(text) !== undefined && !isNameKey({ ...entry, text }));
  return [...own.filter(isKey), ...entry.below.filter(isOpen).flatMap(keysBeside)];
}

export function supportOf(entry: Entry): boolean | undefined {
  const value = valueOf(entry);
  if (value !== undefined) return isNo(value) ? false : undefined;
  const isDenied = entry.below.some((field) => {
    const mark = markOf(valueOf(field) ?? "");
    return isNegativeTitle(field.text) ? mark === "yes" : mark === "no" && supportRank(field.text) > 1;
  });
  return isDenied ? false : undefined;
}

export function isNamespace({ text, below }: Entry): boolean {
  return !isKey(text) && below.some((own) => isKey(own.text) && own.text.startsWith(text));
}

export function cloudNamesIn({ below, cells = [] }: Entry): string[] {
  return [...cells.map(({ text }) => text), ...below.map(({ text }) => text)]
    .filter(isCloudName)
    .concat(below.flatMap(cloudNamesIn));
}
