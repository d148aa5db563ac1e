import { startsWithCloudName } from "../items/tables.js";
import { markOf } from "../marks.js";
import { cloudCalled, isCompound } from "../names.js";
import { isTypeTitle } from "../titles.js";
import { columnTopic, markTopic } from "./titles.js";

const isIdentifier = (text: string): boolean => /^[a-z\d]+[-/][a-z]/.test(text) && !isTypeTitle(text);
const isClearTitle = (text: string): boolean =>
  isTypeTitle(text) || (markTopic(text, "") === "support" && markOf(text) === undefined);

/** The index of the row of titles, or -1. It comes before the first row of names: `dynamodb-table,Table` is no header. */
export function guessHeader(rows: string[][]): number {
  const filled = rows.map((texts) => texts.filter(Boolean));
  const firstNamed = filled.findIndex((texts) => texts.some(startsWithCloudName));
  const firstData = filled.findIndex((texts) => !texts.some(isClearTitle) && texts.some(isIdentifier));
  const end = Math.min(...[firstNamed, firstData, rows.length].filter((at) => at >= 0));
  // A short row above a wide table is the sheet's title.
  const isWide = filled.filter((texts) => texts.length > 1).length * 2 > filled.length;
  const candidates = filled.slice(0, end).map((texts) => (isWide && texts.length < 2 ? [] : texts));

  const first = candidates.findIndex((texts) => texts.length > 0);
  const clear = candidates.findIndex((texts) => texts.some(isClearTitle));
  if (clear >= 0 && (clear === first || end < rows.length)) return clear;

  const texts = candidates[first] ?? [];
  const isLikely =
    (firstNamed >= 0 && firstNamed === end) ||
    (texts.length > 1 && texts.every((text) => cloudCalled(text.toLowerCase()))) ||
    (texts.length > 1 &&
      first + 1 === firstData &&
      texts.every((text) => /^\p{Lu}/u.test(text) && !isCompound(text))) ||
    texts.some((text) => !isCompound(text) && /^(id|identifier|slug|supported|implemented|status)$/i.test(text)) ||
    (first + 1 === firstData &&
      texts.some((text) => columnTopic(text) && !isCompound(text)) &&
      texts.every((text) => /^[\p{L}_ ]+$/u.test(text) && columnTopic(text)));
  return isLikely ? first : -1;
}
