import { CsvError, parse } from "csv-parse/sync";
import { fileError } from "../../files/text.js";
import type { TextFile } from "../../files/text.js";
import type { Notify } from "../../errors.js";
import type { NameAtLine } from "../../readers/lines.js";
import { significantLines } from "../../readers/lines.js";
import { readTable } from "./table.js";
import type { Table } from "./table.js";

// In order of preference: a comma is the likeliest to be mere punctuation.
const DELIMITERS = ["\t", ";", ",", "|"];

/** The delimiter that the most lines have outside quotes. */
function delimiterOf(text: string): string {
  const lines = significantLines(text.slice(0, 1 << 16).replace(/"[^"]*"/g, "q"));
  const linesWith = (delimiter: string): number => lines.filter((line) => line.text.includes(delimiter)).length;
  const best = DELIMITERS.reduce((a, b) => (linesWith(b) > linesWith(a) ? b : a));
  return linesWith(best) * 2 >= lines.length || best !== "|" ? best : ",";
}

/** CSV, TSV, and what a spreadsheet saves with semicolons. */
export function readDelimited(file: TextFile, notify: Notify): NameAtLine[] {
  const delimiter = delimiterOf(file.text);
  const rows: Table["rows"] = [];
  try {
    parse(file.text, {
      delimiter,
      ltrim: delimiter !== "\t",
      comment: "#",
      comment_no_infix: true,
      relax_column_count: true,
      relax_quotes: true,
      on_record(cells, { lines }) {
        rows.push({ cells: cells.map((cell) => cell.trim().replace(/^"(.*)"$/, "$1")), line: lines });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === "CSV_QUOTE_NOT_CLOSED" ? "a quote is opened and never closed" : error.message;
    throw fileError(file, (rows.at(-1)?.line ?? 0) + 1, cause, "Mend the quotes on that line.");
  }
  return readTable(file, { rows: rows.filter(({ cells }) => !cells[0]?.startsWith("sep=")) }, notify);
}
