import { bestOf, costResult, DISCO, peakMegabytes, scratchFile } from "./measure.js";
import type { Result } from "./measure.js";

const [ROWS, COLUMNS] = [20_000, 120];
// What version 0.1 takes for this file, on the machine that docs/performance.md names.
const MOST = { milliseconds: 9000, megabytes: 350 };

/** A spreadsheet's export: one column of names, and a great many of marks and of other text. */
export async function wideCsv(): Promise<Result[]> {
  const across = (cell: (column: number) => string): string =>
    Array.from({ length: COLUMNS }, (_, column) => cell(column)).join();
  const rows = Array.from({ length: ROWS }, (_, row) => {
    const mark = (column: number): string => ((row + column) % 3 === 0 ? "no" : "yes");
    const cells = across((column) => (column % 4 === 0 ? mark(column) : `some text ${(row + column) % 97}`));
    return `aws_service${row % 200}_type${row},${cells}`;
  });
  const text = [`type,${across((column) => `field ${column}`)}`, ...rows].join("\n");
  const command = [DISCO, "coverage", "--offline", "--summary", "--types", scratchFile("wide.csv", text)];
  const [milliseconds = NaN] = await bestOf(2, [command]);
  const megabytes = await peakMegabytes(command);
  const name = `A CSV of ${Math.round(text.length / 1e6)} MB and ${COLUMNS} columns`;
  return [costResult(name, { milliseconds, megabytes }, MOST)];
}
