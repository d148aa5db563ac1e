import { groupBy } from "../text/order.js";
import { abridge, countOf, formatCount } from "../text/phrases.js";
import type { Judgement } from "./guess/types.js";
import type { Layout } from "./items/types.js";
import { isTypeTitle } from "./titles.js";
import { COUNTS } from "./reasons.js";
import { isCalled, sectionTest } from "./select.js";
import type { Seen } from "./select.js";
import type { Selector } from "./selector.js";

const LONGEST_SAMPLE = 40;

const quote = (text: string): string =>
  `"${text.length > LONGEST_SAMPLE ? `${text.slice(0, LONGEST_SAMPLE)}…` : text}"`;
const examplesOf = (names: { name: string }[]): string =>
  `(${quote(names[0]?.name ?? "")}${names.length > 1 ? ", …" : ""})`;

/** Counts each name that was left out and is not declared elsewhere, under the first reason that it was given. */
export function leftOutCounts(seen: readonly Seen[]): string[] {
  const leftOut = seen.filter(({ isDeclared, reason }) => !isDeclared && reason.countedAs);
  const declared = leftOut.length > 0 ? seen.filter(({ isDeclared }) => isDeclared) : [];
  const told = new Set(declared.flatMap(({ name, keys = [] }) => [name, ...keys]));
  const isMention = ({ reason }: Seen): number => Number(reason.countedAs === "mentioned");
  const distinct = leftOut
    .sort((a, b) => isMention(a) - isMention(b))
    .filter(({ name }) => !told.has(name) && told.add(name));
  return Array.from(
    groupBy(distinct, ({ reason }) => reason.countedAs),
    ([count = "mentioned", names]) =>
      `${formatCount(names.length)} ${COUNTS[count]}${count === "unsupported" ? "" : ` ${examplesOf(names)}`}`,
  );
}

/** Counts the rows that a selector cannot read, as when its column was renamed in one table of two. */
export function rowsWithoutColumn({ tables }: Layout, selector: Selector): string[] {
  const { column } = selector;
  if (!column) return [];
  const isInSection = sectionTest(selector);
  const [row, ...rest] = tables
    .filter(
      ({ noun, columns }) =>
        noun === "column" && ![...columns.values()].some((candidate) => column.some((id) => isCalled(candidate, id))),
    )
    .flatMap(({ rows }) => rows.filter(isInSection));
  if (!row) return [];
  return [
    `${countOf(rest.length + 1, "row")} of tables with no column ${quote(column[0] ?? "")} (line ${row.entry.line() ?? 1})`,
  ];
}

/** Tells of the names that are declared though something beside them may be a no. */
export function doubtsOf(doubted: readonly Pick<Judgement, "name" | "cause">[]): string[] {
  const marks = groupBy(doubted, ({ cause }) => {
    if (!cause || !("title" in cause)) return `under ${quote(cause?.text ?? "")}`;
    const title = cause.kind === "cell" ? ` under ${quote(cause.title || `column ${cause.column?.number ?? 1}`)}` : "";
    return `with ${cause.text ? quote(cause.text) : "a blank"}${title}`;
  });
  return Array.from(marks, ([mark, names]) => `${formatCount(names.length)} ${mark} ${examplesOf(names)}`);
}

/** Where the names came from, if there was a choice. */
export function sourcesOf(declared: readonly Seen[]): string[] {
  const columns = new Set(declared.flatMap(({ item }) => item.column ?? []));
  const chosen = [...columns].filter(
    ({ table, title }) => table.columns.size > 1 || (title !== "" && !isTypeTitle(title)),
  );
  const sources = [
    ...new Set(chosen.map(({ table, title, number }) => `${table.noun} ${title ? `"${title}"` : number}`)),
  ];
  return sources.length > 0 && declared.some(({ item }) => !item.column) ? [...sources, "elsewhere"] : sources;
}

interface Account {
  declared: readonly Seen[];
  sources: string[];
  sections: string[];
  leftOut: string[];
  doubts: string[];
}

/** The one line that accounts for a file. Undefined if there was nothing to choose and nothing to leave out. */
export function accountLine({ declared, sources, sections, leftOut, doubts }: Account): string | undefined {
  const clauses = [
    sources.length > 0 && ` from ${abridge(sources, 4)}`,
    sections.length > 0 && ` in section ${abridge(sections.map(quote), 4)}`,
    leftOut.length > 0 && `; left out: ${leftOut.join(", ")}`,
    doubts.length > 0 && `; kept, though the mark may be a no: ${abridge(doubts, 3)}`,
  ].filter(Boolean);
  return clauses.length > 0
    ? countOf(new Set(declared.map(({ name }) => name)).size, "name") + clauses.join("")
    : undefined;
}
