import { groupBy } from "../../text/order.js";
import { abridge, countOf, formatCount } from "../../text/phrases.js";
import type { Candidate } from "./candidate.js";

export const NOT_SUPPORTED = "marked as not supported";
export const CHOOSE =
  "Choose with --column NAME or --section NAME. In a config, `column` and `section` go beside `file`.";
const LONGEST_SAMPLE = 40;

/** One entry for each thing that was left out and not taken elsewhere, with the first reason that it was given. */
export function leftOutPhrase(leftOut: readonly Candidate[], taken: readonly Candidate[]): string {
  const told = new Set(leftOut.length > 0 ? taken.flatMap(({ name, keys = [] }) => [name, ...keys]) : []);
  const firstMarked = leftOut.toSorted((a, b) => Number(a.strength === "mention") - Number(b.strength === "mention"));
  const distinct = firstMarked.filter(({ name, keys = [] }) => {
    const isNew = !told.has(name);
    for (const own of [name, ...keys]) told.add(own);
    return isNew;
  });
  return Array.from(
    groupBy(distinct, ({ leftOut: why }) => why),
    ([why = "", own]) => {
      const name = own[0]?.name ?? "";
      const sample = name.length > LONGEST_SAMPLE ? `${name.slice(0, LONGEST_SAMPLE)}…` : name;
      return `${formatCount(own.length)} ${why}${why === NOT_SUPPORTED ? "" : ` ("${sample}"${own.length > 1 ? ", …" : ""})`}`;
    },
  ).join(", ");
}

/** The one line that accounts for a file. Undefined if there was nothing to choose and nothing to leave out. */
export function accountOf(
  taken: readonly Candidate[],
  leftOut: string,
  section: string | undefined,
): string | undefined {
  const sources = [...new Set(taken.flatMap(({ source }) => source ?? []))];
  const doubts = [...new Set(taken.flatMap(({ doubt }) => doubt ?? []))];
  if (sources.length + doubts.length === 0 && !leftOut && section === undefined) return undefined;
  const elsewhere = sources.length > 0 && taken.some(({ source }) => !source) ? " and elsewhere" : "";
  return [
    countOf(new Set(taken.map(({ name }) => name)).size, "name"),
    sources.length > 0 && ` from ${abridge(sources, 4)}${elsewhere}`,
    section !== undefined && ` in section "${section}"`,
    leftOut && `; left out: ${leftOut}`,
    doubts.length > 0 && `; ${abridge(doubts, 3)}`,
  ]
    .filter(Boolean)
    .join("");
}
