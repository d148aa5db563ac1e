import { CsvError, parse } from "csv-parse/sync";
import { fileError } from "../../files/text.js";
import type { TextFile } from "../../files/text.js";
import { entry, tidy } from "../outline.js";
import type { Entry } from "../outline.js";
import { significantLines } from "./lines.js";

// In order of preference: a comma is the likeliest to be mere punctuation.
const DELIMITERS = ["\t", "│", ";", ",", "|"];

/** The delimiter that the most lines have outside quotes. */
function delimiterOf(text: string): string {
  const lines = significantLines(text.slice(0, 1 << 16).replace(/"[^"]*"/g, "q"));
  const linesWith = (delimiter: string): number => lines.filter((line) => line.includes(delimiter)).length;
  const best = DELIMITERS.reduce((a, b) => (linesWith(b) > linesWith(a) ? b : a));
  return linesWith(best) * 2 >= lines.length || best !== "|" ? best : ",";
}

/** CSV, TSV, what a spreadsheet saves with semicolons, and tables drawn with bars. */
export function outlineDelimited(file: TextFile): Entry[] {
  const delimiter = delimiterOf(file.text);
  const table = entry("table", "", 1);
  let lastLine = 0;
  try {
    // A header may well start with the title "#".
    parse(file.text.replace(/^#(?=[,;\t])/m, "No."), {
      delimiter,
      ltrim: delimiter !== "\t",
      comment: "#",
      comment_no_infix: true,
      relax_column_count: true,
      relax_quotes: true,
      on_record(fields, { lines }) {
        lastLine = lines;
        const cells = fields.map((field) => ({ text: tidy(field).replace(/^=?"(.*)"$/, "$1") }));
        const isRule = cells.every(({ text }) => /^[-=+:\u2500-\u257f]*$/.test(text));
        if (!isRule && !fields[0]?.startsWith("sep=")) table.below.push(entry("row", "", lines, cells));
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === "CSV_QUOTE_NOT_CLOSED" ? "a quote is opened and never closed" : error.message;
    throw fileError(file, lastLine + 1, cause, "Mend the quotes on that line.");
  }
  return [table];
}
