import { isMostly } from "./candidate.js";
import { isNo, markOf, saysUnsupported, symbolMark } from "./marks.js";
import type { Mark } from "./marks.js";
import type { Column, Filled, Row, Table } from "./table.js";
import { isNegativeTitle, isRemarkTitle, plainTitle, supportRank } from "./titles.js";

export interface Support {
  isSupported?: boolean;
  doubt?: string;
}

interface Marks {
  column: Column;
  rank: number;
  /** What a blank and a bare x mean in this column. */
  blank?: boolean;
  cross: boolean;
}

function marksOf(column: Column, table: Table): Marks {
  const { title, cells } = column;
  const marks = new Set<Mark | undefined>(cells.map(({ text }) => markOf(text)));
  // With no title, symbols speak of the name, and so does the only thing beside it.
  const isOfName =
    isMostly(cells, ({ text }) => symbolMark(text)) ||
    (table.columns.size === 2 && isMostly(cells, ({ text }) => /^\w+$/.test(text) && markOf(text)));
  const rank = title === "" ? (isOfName ? 1.5 : 0) : supportRank(title);
  const cross = !marks.has("yes");
  // Blanks among nothing but "beta" or "no" are the ordinary case.
  const blankIsNo = marks.has("yes") || marks.has("cross") || (rank === 3 && marks.has("partly"));
  return { column, rank, cross, blank: blankIsNo ? false : undefined };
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
  const all = new Map(beside.map((column) => [column, marksOf(column, table)]));
  // One operation is a fact about a type. Only several, all denied, say that it is not supported.
  const operations = [...all.values()].filter(({ rank }) => rank === 1).length;
  const ranked = [...all.values()].filter(({ rank }) => rank > 1 || (rank === 1 && operations > 1));
  const negative = new Set(beside.filter(({ title }) => isNegativeTitle(title)));
  const remarks = new Set(beside.filter(({ title }) => isRemarkTitle(title)));
  const unknown = new Set(
    beside.filter(
      (column) => all.get(column)?.rank === 0 && !negative.has(column) && !OTHER_FACT.test(plainTitle(column.title)),
    ),
  );

  /** Where each column of names has marks of its own, those up to the next such column. */
  const starts = [...chosen].map(({ number }) => number).sort((a, b) => a - b);
  function marksFor({ number }: Column): Marks[] {
    const next = starts.find((start) => start > number) ?? Infinity;
    const own = ranked.filter(({ column }) => column.number > number && column.number < next);
    return starts.length > 1 && own.length > 0 ? own : ranked;
  }
  const byColumn = new Map(table.noun === "column" ? [...chosen].map((column) => [column, marksFor(column)]) : []);

  function verdicts(row: Row, column: Column): [Marks, boolean | undefined][] {
    const marks = byColumn.get(column);
    if (marks)
      return marks.map((own) => [
        own,
        verdictOf(own, row.cells.find((cell) => cell.column === own.column)?.text ?? ""),
      ]);
    return row.cells.flatMap((cell): [Marks, boolean | undefined][] => {
      const own = all.get(cell.column);
      return own && own.rank > 1 ? [[own, verdictOf(own, cell.text)]] : [];
    });
  }

  return ({ row, column }) => {
    const isDenied = row.cells.some((cell) =>
      negative.has(cell.column)
        ? /^(yes|cross)$/.test(markOf(cell.text) ?? "")
        : remarks.has(cell.column) && saysUnsupported(cell.text),
    );
    const said = verdicts(row, column).filter(([, verdict]) => verdict !== undefined);
    const top = said.reduce((rank, [marks]) => Math.max(rank, marks.rank), 0);
    const deciding = said.filter(([{ rank }]) => rank === top).map(([, verdict]) => verdict);
    // Two columns of support are two ways to be supported, but a status and a switch must both agree.
    if (top > 0)
      return { isSupported: top === 2 ? deciding.every(Boolean) : deciding.some(Boolean) && (top > 2 || !isDenied) };
    if (isDenied) return { isSupported: false };
    const no = row.cells.find((cell) => unknown.has(cell.column) && isNo(cell.text));
    return { doubt: no && (no.column.title ? `"${no.column.title}"` : `column ${no.column.number}`) };
  };
}
