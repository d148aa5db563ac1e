import { CsvError, parse } from "csv-parse/sync";
import { fileError } from "../../files/text.js";
import type { TextFile } from "../../files/text.js";
import { entry, HEADER_WITHIN, tidy } from "../outline.js";
import type { Cell, Entry } from "../outline.js";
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

interface Extent {
  /** Read only this many rows. */
  rows?: number;
  /** The numbers of the columns whose text is not kept, past the rows that may be the header. */
  idle?: ReadonlySet<number>;
}

const UNREAD: Cell = { text: "…", isUnread: true };

/** CSV, TSV, what a spreadsheet saves with semicolons, and tables drawn with bars. */
export function outlineDelimited(file: TextFile, { rows, idle }: Extent = {}): Entry[] {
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
      to: rows,
      on_record(fields, { lines }) {
        lastLine = lines;
        const unread = table.below.length < HEADER_WITHIN ? undefined : idle;
        const cells = fields.map((field, at) =>
          field !== "" && unread?.has(at + 1) ? UNREAD : { text: tidy(field).replace(/^=?"(.*)"$/, "$1") },
        );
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
