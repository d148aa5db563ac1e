import { fileError, placeIn } from "../../files/text.js";
import type { TextFile } from "../../files/text.js";
import { countOf } from "../../text/phrases.js";
import { isCompound, isHeader, leadingNames } from "../../readers/names.js";
import type { Notify } from "../../errors.js";
import type { NameAtLine } from "../../readers/lines.js";
import type { Line } from "../../readers/lines.js";

export interface Table {
  /** Where the format marks one. Otherwise it is looked for among the rows. */
  header?: string[];
  rows: { cells: string[]; line: number }[];
}

interface Column {
  number: number;
  title?: string;
  cells: Line[];
}

const holdsCloudName = ({ text }: Line): boolean => leadingNames(text).length > 0;
const holdsCompound = ({ text }: Line): boolean => isCompound(text);

export function holdsCloudNames({ rows }: Table): boolean {
  return rows.some(({ cells }) => cells.some((cell) => leadingNames(cell).length > 0));
}

/** The title of the declared types in disco's own reports, which list upstream keys beside them. */
export function isOwnTitle(title: string | undefined): boolean {
  return /^disco[ _]type$/i.test(title ?? "");
}

/** With no rows under the header, its other titles would pass for names. */
function endsAtItsHeader(table: Table): boolean {
  const filled = table.rows.filter(({ cells }) => cells.some(Boolean));
  const header = filled.findIndex(({ cells }) => cells.some(isHeader));
  return !table.header && header === filled.length - 1 && !holdsCloudNames(table);
}

function columnsOf({ header, rows }: Table): Column[] {
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  return Array.from({ length: width }, (_, index): Column => {
    const cells = rows
      .map((row) => ({ text: row.cells[index]?.trim() ?? "", line: row.line }))
      .filter(({ text }) => text);
    if (header) return { number: index + 1, title: header[index], cells };
    // Whatever stands above the header is the table's title.
    const at = cells.findIndex((cell) => isHeader(cell.text) || holdsCloudName(cell));
    const title = cells[at]?.text;
    return title && isHeader(title)
      ? { number: index + 1, title, cells: cells.slice(at + 1) }
      : { number: index + 1, cells };
  }).filter(({ cells }) => cells.length > 0);
}

/** The columns that have at least half as many such cells as the one with the most. */
function richestIn(columns: Column[], test: (cell: Line) => boolean): Column[] {
  const counts = columns.map(({ cells }) => cells.filter(test).length);
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  return columns.filter((_, index) => most > 0 && (counts[index] ?? 0) * 2 >= most);
}

/** From the surest sign to the weakest: the first that any column shows decides. */
function candidatesAmong(columns: Column[]): Column[] {
  const isOneWord = ({ text }: Line): boolean => !/\s/.test(text);
  const titled = columns.filter(({ title = "", cells }) => isHeader(title) && cells.some(isOneWord));
  const signs = [
    () => columns.filter(({ title }) => isOwnTitle(title)),
    () => richestIn(columns, holdsCloudName),
    () => richestIn(titled, holdsCompound),
    () => titled,
    () => richestIn(columns, holdsCompound),
    () => richestIn(columns, (cell) => isOneWord(cell) && /[a-z]/i.test(cell.text)),
  ];
  return signs.reduce<Column[]>((found, sign) => (found.length > 0 ? found : sign()), []);
}

function ambiguity(file: TextFile, columns: Column[]): Error {
  const sampleOf = ({ cells }: Column): Line | undefined => cells.find(holdsCloudName) ?? cells.at(-1);
  const described = columns
    .slice(0, 3)
    .map((column) => `column ${column.number} (${[column.title, sampleOf(column)?.text].filter(Boolean).join(": ")})`);
  const cause = `ambiguous: ${described.join(" and ")} could each hold the type names`;
  return fileError(
    file,
    columns[0]?.cells[0]?.line,
    cause,
    'Keep one of these columns, or title the right one "disco_type".',
  );
}

/** The names in the one column that holds type names. */
export function readTable(file: TextFile, table: Table, notify: Notify): NameAtLine[] {
  const candidates = endsAtItsHeader(table) ? [] : candidatesAmong(columnsOf(table));
  const [column] = candidates;
  if (!column) return [];
  if (candidates.length > 1) throw ambiguity(file, candidates);

  // Under a title that we do not know, plain words before the first name are that title.
  const isUntitled = column.title === undefined && column.cells.some(holdsCloudName);
  const cells = column.cells
    .slice(isUntitled ? column.cells.findIndex((cell) => holdsCloudName(cell) || holdsCompound(cell)) : 0)
    .filter(({ text }) => text !== column.title && !/^([-–—]|n\/a|total:?)$/i.test(text));

  const read = cells.map((cell) => ({
    ...cell,
    names: /\s|,/.test(cell.text) ? leadingNames(cell.text) : [cell.text],
  }));
  const prose = read.filter(({ names }) => names.length === 0);
  if (prose[0]) {
    const where = placeIn(file, prose[0].line);
    notify(`${where}: "${prose[0].text}" is no type name, and is passed over (${countOf(prose.length, "such cell")})`);
  }
  return read.flatMap(({ names, line }) => names.map((name) => ({ name, line })));
}
