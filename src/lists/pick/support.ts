import { groupBy } from "../../text/order.js";
import { isMostly } from "./candidate.js";
import { isNo, markOf, saysUnsupported, symbolMark } from "./marks.js";
import type { Mark } from "./marks.js";
import { cellsByRow } from "./table.js";
import type { Column, Filled, Row, Table } from "./table.js";
import { isNegativeTitle, isRemarkTitle, plainTitle, supportRank, SupportRank } from "./titles.js";

const { OPERATION, UNTITLED, STATUS, SUPPORT } = SupportRank;

export interface Support {
  isSupported?: boolean;
  doubt?: string;
}

interface Marks {
  column: Column;
  rank: number;
  texts: Map<Row, string>;
  /** What a blank and a bare x mean in this column. */
  blank?: boolean;
  cross: boolean;
}

function marksOf(column: Column, table: Table): Marks {
  const { title, cells } = column;
  // With no title, symbols speak of the name, and so does the only thing beside it.
  const isOfName = (): boolean =>
    isMostly(cells, ({ text }) => symbolMark(text)) ||
    (table.columns.size === 2 && isMostly(cells, ({ text }) => /^\w+$/.test(text) && markOf(text)));
  const rank = title === "" ? (isOfName() ? UNTITLED : 0) : supportRank(title);
  const marks = new Set<Mark | undefined>(rank > 0 ? cells.map(({ text }) => markOf(text)) : []);
  const cross = !marks.has("yes");
  // Blanks among nothing but "beta" or "no" are the ordinary case.
  const blankIsNo = marks.has("yes") || marks.has("cross") || (rank === SUPPORT && marks.has("partly"));
  return {
    column,
    rank,
    texts: new Map(cells.map(({ row, text }) => [row, text])),
    cross,
    blank: blankIsNo ? false : undefined,
  };
}

function verdictOf({ blank, cross }: Marks, text: string): boolean | undefined {
  const mark = markOf(text);
  return mark === "blank" ? blank : mark === "cross" ? cross : mark !== "no";
}

// A yes or no under these is plainly about something else.
const OTHER_FACT = /\b(global|regional|tag\w*|deprecated|import\w*|required|default|regex|time|timeout|beta|preview)\b/;

/** Reads the marks that stand beside the names in the chosen columns. */
export function supportReader(table: Table, chosen: ReadonlySet<Column>): (cell: Filled) => Support {
  const beside = [...table.columns.values()].filter((column) => !chosen.has(column));
  const all = beside.map((column) => marksOf(column, table));
  // One operation is a fact about a type. Only several, all denied, say that it is not supported.
  const hasOperations = table.noun === "column" && all.filter(({ rank }) => rank === OPERATION).length > 1;
  const ranked = all.filter(({ rank }) => rank > OPERATION || (rank === OPERATION && hasOperations));

  const denied = cellsByRow(beside, (column) => {
    if (isNegativeTitle(column.title)) return (text) => /^(yes|cross)$/.test(markOf(text) ?? "");
    if (column.title === "") return (text) => saysUnsupported(text) || symbolMark(text) === "no";
    // Under "Tagging", "not supported" speaks of tags. "Planned" speaks of the type wherever no such fact is named.
    if (isRemarkTitle(column.title)) return saysUnsupported;
    return OTHER_FACT.test(plainTitle(column.title)) ? undefined : (text) => /^planned$/i.test(text);
  });
  const unknown = all.filter(({ rank }) => rank === 0).map(({ column }) => column);
  const doubted = cellsByRow(unknown, ({ title }) =>
    isNegativeTitle(title) || OTHER_FACT.test(plainTitle(title)) ? undefined : isNo,
  );

  /** Where each column of names has marks of its own, those up to the next such column. */
  const starts = [...chosen].map(({ number }) => number).sort((a, b) => a - b);
  const byStart = groupBy(ranked, ({ column }) => starts.findLast((start) => start < column.number));
  const isPaired = table.noun === "column" && byStart.size > 1 && !byStart.has(undefined);

  return ({ row, column }) => {
    const said = ((isPaired && byStart.get(column.number)) || ranked).flatMap((marks) => {
      // A record that lacks the field says nothing, where a table's blank cell may.
      const text = marks.texts.get(row) ?? (table.noun === "column" ? "" : undefined);
      const verdict = text === undefined ? undefined : verdictOf(marks, text);
      return verdict === undefined ? [] : { rank: marks.rank, verdict, text: text ?? "" };
    });
    const top = said.reduce((highest, { rank }) => Math.max(highest, rank), 0);
    const deciding = said.filter(({ rank }) => rank === top).map(({ verdict }) => verdict);
    if (top < SUPPORT && denied.has(row)) return { isSupported: false };
    // Two columns of support are two ways to be supported, but a status and a switch must both agree.
    if (top > 0) {
      const odd = said.find(({ rank, text }) => rank === top && !markOf(text) && /\p{L}|\p{So}/u.test(text));
      const doubt = odd && `"${odd.text.slice(0, 40)}" is taken for supported`;
      return { isSupported: top === STATUS ? deciding.every(Boolean) : deciding.some(Boolean), doubt };
    }
    const { title, number } = doubted.get(row)?.[0]?.column ?? {};
    const where = title ? `"${title}"` : `column ${number ?? 0}`;
    return {
      doubt: number === undefined ? undefined : `a no under ${where} leaves nothing out, as it would under "Supported"`,
    };
  };
}
