import { Readable } from "node:stream";
import { isRecord } from "../files/document.js";
import { isCloudName } from "../lists/names.js";
import { isYesOrNo } from "./fields.js";
import { isSignificant, LINE_END, splitAt } from "./lines.js";
import type { Chunks } from "./lines.js";
import type { Tally } from "./tally.js";

// The YAML library takes about a second and 100 MB for each megabyte.
const LARGEST_YAML = 8 << 20;
const MOST_ROWS_ABOVE_HEADER = 10;
const LENIENT = { relax_column_count: true, relax_quotes: true, comment: "#", comment_no_infix: true };

function wordsOf(line: string): string[] {
  return line.replace(/^\s*- |\s#.*/g, "").match(/[^\s"',]+/g) ?? [];
}

/** Where the first ARN or resource id stands, or -1. One that follows a type's name is only an example. */
function indexOfId(words: readonly string[], tally: Tally): number {
  const index = words.findIndex((word) => tally.cloudOfId(word));
  return words.slice(0, index).some(isCloudName) ? -1 : index;
}

export function hasId(line: string, tally: Tally): boolean {
  return indexOfId(wordsOf(line), tally) >= 0;
}

/** A plain list of ARNs or ids. `--output text` puts many on a line, with tabs between them. */
export async function readIds(chunks: Chunks, tally: Tally): Promise<void> {
  for await (const lines of splitAt(LINE_END, chunks)) {
    for (const line of lines.filter(isSignificant)) {
      // An id may hold a space or a comma, so only what is followed by a second id separates two.
      const cells = line.replace(/^\s*- |\s#.*/g, "").split(/\t|[\s,;"']+(?=arn:|\/subscriptions\/)/);
      const ids = cells.map((cell) => cell.replace(/^[\s"']+|[\s"',;]+$/g, "")).filter(Boolean);
      if (ids.every((id) => tally.add(id))) continue;
      const cloud = wordsOf(line).flatMap((word) => tally.cloudOfId(word) ?? []);
      throw tally.error("this looks like an inventory, but as text without a header", cloud[0]);
    }
  }
}

/** CSV, and a table whose columns are aligned with spaces, as `az --output table` prints it. */
export async function readTable(start: string, chunks: Chunks, tally: Tally): Promise<void> {
  let header: string[] = [];
  let rowsAbove = 0;
  for await (const rows of rowsOf(start, chunks)) {
    for (const cells of rows) {
      const filled = cells.filter((cell) => /[^\s-]/.test(cell));
      const isRemark = filled.length === 1 && header.length > 1 && !/\w[:/]+\w/.test(filled.join());
      const isRepeatedHeader = tally.hasStarted && cells.every((cell, column) => cell === header[column]);
      if (filled.length === 0 || isRemark || isRepeatedHeader) continue;
      if (tally.add(recordOf(header, cells))) continue;

      // The column of ids may have any title.
      const idColumn = indexOfId(cells, tally);
      if (idColumn >= 0 && header.length > 0) {
        header = cells.map((_, column) => (column === idColumn ? "id" : ""));
        if (tally.add(recordOf(header, cells))) continue;
      }
      const cloud = cells.some(isYesOrNo) ? undefined : tally.cloudOfHeader(header);
      if (cloud) throw tally.error("this inventory gives neither a resource's type nor its id", cloud);
      if (cells.some(isCloudName) || (rowsAbove += 1) > MOST_ROWS_ABOVE_HEADER) return;
      header = cells;
    }
  }
}

function recordOf(header: readonly string[], cells: readonly string[]): Record<string, unknown> {
  const record: Record<string, unknown> = {};
  header.forEach((title, column) => (record[title] = cells[column]?.trim()));
  return record;
}

async function* rowsOf(start: string, chunks: Chunks): AsyncGenerator<string[][]> {
  const unquoted = start.replace(/"[^"]*"/g, "");
  const uses = (delimiter: string): number =>
    unquoted.split(LINE_END).filter((line) => line.includes(delimiter)).length;
  const delimiter = ["\t", ";", ",", "  "].reduce((best, other) => (uses(other) > uses(best) ? other : best));
  if (delimiter === "  ") {
    for await (const lines of splitAt(LINE_END, chunks)) yield lines.map((line) => line.trim().split(/ {2,}/));
    return;
  }
  const { CsvError, parse } = await import("csv-parse");
  const parser = parse({ delimiter, record_delimiter: ["\r\n", "\n", "\r"], ...LENIENT });
  const source = Readable.from(chunks).on("error", (error) => parser.destroy(error));
  try {
    for await (const cells of source.pipe(parser)) yield [cells as string[]];
  } catch (error) {
    throw error instanceof CsvError ? new SyntaxError() : error;
  }
}

/** YAML. gcloud prints a document for each resource, of which only the outermost `field: value` lines matter. */
export async function readYaml(chunks: Chunks, tally: Tally): Promise<void> {
  for await (const documents of splitAt(/^---[ \t]*\r?\n/m, chunks)) {
    for (const text of documents.filter((document) => /^[^\s#]/m.test(document))) {
      const record: Record<string, string> = {};
      for (const [, field = "", value = ""] of text.matchAll(/^(\w+):[ \t]*["']?([^\s"']*)/gm)) record[field] = value;
      const fields = Object.keys(record);
      const isResource = fields.length > 0 && !fields.some((field) => tally.holdsRecords(field));
      if (!(isResource ? tally.add(record) : await readYamlAnswer(text, tally))) return;
    }
  }
}

/** A whole answer or a list of records, as `aws` and `az` print them with `--output yaml`. */
async function readYamlAnswer(text: string, tally: Tally): Promise<boolean> {
  const { parse } = await import("yaml");
  const isTooLarge = text.length > LARGEST_YAML;
  let value: unknown;
  try {
    // Of a file that is too large, the first lines are enough to say whether it is an inventory.
    value = parse(isTooLarge ? text.slice(0, text.lastIndexOf("\n", 1 << 16)) : text, { logLevel: "error" });
  } catch {
    throw new SyntaxError();
  }
  const page = isRecord(value) ? value : undefined;
  const records = page ? Object.entries(page).filter(([field]) => tally.holdsRecords(field)) : [["", value]];
  if (!records.flatMap(([, list]) => list).every((record) => tally.add(record, page !== undefined))) return false;
  if (isTooLarge) throw tally.error("this inventory is too large to read as YAML");
  if (page) tally.endPage(page);
  return true;
}
