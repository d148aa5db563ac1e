import { Bucket } from "../../matrix/types.js";
import type { Row } from "../../matrix/types.js";
import { groupBy } from "../../text/order.js";
import { columnWidths, GAP } from "../columns.js";
import { cellsOf, HEADER } from "../table.js";
import { flow } from "./flow.js";
import type { Colours, Paint } from "./style.js";

const BUCKET_COLUMN = HEADER.indexOf("BUCKET");

function startsOf(widths: readonly number[]): number[] {
  return widths.map((_, column) => widths.slice(0, column).reduce((sum, width) => sum + width + GAP.length, 0));
}

function fits(lines: readonly string[][], columns: number): boolean {
  return columnWidths(lines).reduce((sum, width) => sum + width + GAP.length, -GAP.length) <= columns;
}

/** Rows of one provider and bucket. They share columns if the screen allows, and otherwise each service's rows do. */
function section(rows: readonly Row[], colours: Colours, columns: number): string {
  const bucketPaints: Record<Bucket, Paint> = {
    [Bucket.Covered]: colours.green,
    [Bucket.Uncovered]: colours.yellow,
    [Bucket.Synthetic]: colours.cyan,
    [Bucket.UpstreamMissing]: (text) => colours.bold(colours.red(text)),
  };
  const line = (cells: readonly string[], starts: number[], paintOf: (column: number) => Paint | undefined): string =>
    flow(
      cells.map((text, column) => ({ text, at: starts[column], paint: paintOf(column) })),
      GAP.length,
      starts[1] ?? 0,
      columns,
    );

  const groups = fits([HEADER, ...rows.map(cellsOf)], columns)
    ? [rows]
    : [...groupBy(rows, ({ service }) => service).values()];
  const blocks = groups.map((group, index) => {
    const starts = startsOf(columnWidths([index === 0 ? HEADER : HEADER.slice(0, 1), ...group.map(cellsOf)]));
    const body = group.map((row) =>
      line(cellsOf(row), starts, (column) =>
        row.ignored ? colours.dim : column === BUCKET_COLUMN ? bucketPaints[row.bucket] : undefined,
      ),
    );
    return (index === 0 ? line(HEADER, starts, () => colours.bold) : "") + body.join("");
  });
  return blocks.join("");
}

export function terminalRows(rows: readonly Row[], colours: Colours, columns: number): string[] {
  return [...groupBy(rows, ({ bucket }) => bucket).values()].map((own) => section(own, colours, columns));
}
