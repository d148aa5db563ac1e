import { startsWithCloudName } from "../items/tables.js";
import { markOf } from "../marks.js";
import { cloudCalled, isCompound } from "../names.js";
import { isTypeTitle } from "../titles.js";
import { columnTopic, markTopic } from "./titles.js";

const isClearTitle = (text: string): boolean =>
  isTypeTitle(text) || (markTopic(text, "") === "support" && markOf(text) === undefined);
const isIdentifier = (text: string): boolean => /^[a-z\d]+[-/.:][a-z]/.test(text) && !isTypeTitle(text);
const holdsNames = (texts: string[]): boolean => texts.some((text) => startsWithCloudName(text) || isIdentifier(text));

/** Whether a first row with no clear title is a header all the same, going by the row after it. */
function looksLikeHeader(texts: string[], next: string[]): boolean {
  const areWordsForPeople = texts.length > 1 && texts.every((text) => /^\p{Lu}/u.test(text) && !isCompound(text));
  return (
    next.some(startsWithCloudName) ||
    texts.some((text) => /^(id|identifier|slug|status)$/i.test(text)) ||
    (texts.length > 1 && texts.every((text) => cloudCalled(text.toLowerCase()))) ||
    (holdsNames(next) && (areWordsForPeople || texts.every(columnTopic)))
  );
}

/** The index of the row of titles, or -1. It comes before the first row of names: `dynamodb-table,Table` is no header. */
export function guessHeader(rows: string[][]): number {
  const filled = rows.map((texts) => texts.filter(Boolean));
  const firstOfNames = filled.findIndex(
    (texts) =>
      texts.some(startsWithCloudName) ||
      (holdsNames(texts.slice(0, 1)) && !isTypeTitle(texts[0] ?? "")) ||
      (holdsNames(texts) && !texts.some(isClearTitle)),
  );
  // A short row above a wide table is the sheet's title.
  const isWide = filled.filter((texts) => texts.length > 1).length * 2 > filled.length;
  const above = firstOfNames < 0 ? filled : filled.slice(0, firstOfNames);
  const candidates = above.map((texts) => (isWide && texts.length < 2 ? [] : texts));

  const first = candidates.findIndex((texts) => texts.length > 0);
  const clear = candidates.findIndex((texts) => texts.some(isClearTitle));
  if (clear >= 0 && (clear === first || firstOfNames >= 0)) return clear;
  return first >= 0 && looksLikeHeader(candidates[first] ?? [], filled[firstOfNames] ?? []) ? first : -1;
}
