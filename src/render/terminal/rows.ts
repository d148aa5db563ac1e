import { Bucket } from "../../matrix/types.js";
import type { Row } from "../../matrix/types.js";
import { groupBy } from "../../text/order.js";
import { columnWidths, EMPTY_CELL, GAP } from "../columns.js";
import type { RowColumns } from "../table.js";
import { flow } from "./flow.js";
import type { Piece } from "./flow.js";
import type { Colours, Paint } from "./style.js";

const [PROVIDER, SERVICE, TYPE, BUCKET, KEY, RESOURCES] = [0, 1, 2, 3, 4, 5];
const INDENT = 2;

interface Line {
  cells: string[];
  paintOf: (column: number) => Paint | undefined;
}

function lineOf(row: Row, cells: string[], colours: Colours): Line {
  const paints: Record<Bucket, Paint> = {
    [Bucket.Covered]: colours.green,
    [Bucket.Uncovered]: colours.yellow,
    [Bucket.Synthetic]: colours.cyan,
    [Bucket.UpstreamMissing]: (text) => colours.bold(colours.red(text)),
  };
  const keyPaint = row.ignored && colours.dim;
  return {
    cells,
    paintOf: (column) => (column === BUCKET ? paints[row.bucket] : column === KEY ? keyPaint : undefined),
  };
}

/** The offset at which each chosen column starts, followed by the total width. */
function startsOf(lines: readonly Line[], chosen: readonly number[], indent: number): number[] {
  const widths = columnWidths(lines.map(({ cells }) => cells));
  return chosen.reduce(
    (starts, column) => [...starts, (starts.at(-1) ?? 0) + (widths[column] ?? 0) + GAP.length],
    [indent],
  );
}

function piecesOf({ cells, paintOf }: Line, chosen: readonly number[], starts: readonly number[] = []): Piece[] {
  return chosen.map((column, index) => ({ text: cells[column] ?? "", at: starts[index], paint: paintOf(column) }));
}

/** For a narrow screen: one line for the provider, service and bucket, with the names indented under it. */
function stacked(lines: readonly Line[], columns: number): string {
  const shown = [TYPE, KEY, RESOURCES].filter((column) =>
    lines.some(({ cells }) => (cells[column] ?? EMPTY_CELL) !== EMPTY_CELL),
  );
  const starts = startsOf(lines, shown, INDENT);
  const heading = lines.slice(0, 1).map((line) => piecesOf(line, [PROVIDER, SERVICE, BUCKET]));
  const names = lines.map((line) => piecesOf(line, shown, starts));
  return [...heading, ...names].map((pieces) => flow(pieces, GAP.length, 3 * INDENT, columns)).join("");
}

/** The rows of one provider and bucket. */
function section(header: Line, lines: readonly Line[], columns: number): string {
  const every = [...header.cells.keys()];
  const starts = startsOf([header, ...lines], every, 0);
  if ((starts.at(-1) ?? 0) - GAP.length <= columns) {
    return [header, ...lines].map((line) => flow(piecesOf(line, every, starts), GAP.length, INDENT, columns)).join("");
  }
  return [[header], ...groupBy(lines, ({ cells }) => cells[SERVICE]).values()]
    .map((group) => stacked(group, columns))
    .join("");
}

/** A section for each bucket. */
export function terminalRows(rows: readonly Row[], table: RowColumns, colours: Colours, columns: number): string[] {
  const header: Line = { cells: table.header, paintOf: () => colours.bold };
  return [...groupBy(rows, ({ bucket }) => bucket).values()].map((inBucket) => {
    const lines = inBucket.map((row) => lineOf(row, table.cellsOf(row), colours));
    return section(header, lines, columns);
  });
}
