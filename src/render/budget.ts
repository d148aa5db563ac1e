import { groupBy } from "../text/order.js";
import { countOf } from "../text/phrases.js";
import { markdownOf } from "./sections.js";
import type { Line, Section } from "./sections.js";

export interface Budget {
  bytes: number;
  /** How many lines earlier pages have shown. */
  from?: number;
  /** A sentence on how to ask for the rest, given how many lines have been shown by then. */
  rest: (shown: number) => string;
}

/** As much of a report as fits, what matters most first. It cuts between whole lines, and ends by saying what it cut. */
export function fitToBudget(sections: readonly Section[], { bytes, from = 0, rest }: Budget): string {
  const queue = sections
    .flatMap(({ lines }) => lines)
    .sort((a, b) => a.rank - b.rank)
    .slice(from);

  function withFirst(count: number): string {
    const kept = new Set(queue.slice(0, count));
    const shown = sections.map((section) => ({ ...section, lines: section.lines.filter((line) => kept.has(line)) }));
    if (count === queue.length) return markdownOf(shown);
    return `${markdownOf(shown)}\n**Left out to fit:** ${tally(queue.slice(count))}. ${rest(from + count)}\n`.trimStart();
  }
  const fits = (count: number): boolean => Buffer.byteLength(withFirst(count)) <= bytes;

  // The whole has no closing note, so it may fit where all but its last line would not.
  if (fits(queue.length)) return withFirst(queue.length);
  let [fitting, tooMany] = [0, Math.min(queue.length, bytes)];
  while (tooMany - fitting > 1) {
    const middle = Math.floor((fitting + tooMany) / 2);
    if (fits(middle)) fitting = middle;
    else tooMany = middle;
  }
  return withFirst(fitting);
}

function tally(lines: readonly Line[]): string {
  return [...groupBy(lines, ({ noun }) => noun)].map(([noun, own]) => countOf(own.length, noun)).join(", ");
}
