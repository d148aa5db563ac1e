import { groupBy } from "../text/order.js";
import { countOf } from "../text/phrases.js";
import { markdownOf } from "./sections.js";
import type { Line, Section } from "./sections.js";

export interface Budget {
  bytes: number;
  /** How many lines earlier pages have shown. */
  from?: number;
  /** Tells the reader how to get the lines after the first `shown`. */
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

  // Tried first: the whole report needs no "Left out" note, so it can fit where a shorter one does not.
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
  return [...groupBy(lines, ({ noun }) => noun)].map(([noun, group]) => countOf(group.length, noun)).join(", ");
}
