import { withoutReport } from "../files/markers.js";
import { lineAt } from "../files/text.js";
import type { TextFile } from "../files/text.js";
import type { Format } from "../lists/formats/detect.js";
import { outlineOf } from "../lists/formats/index.js";
import { isOwnReport } from "../lists/guess/rules/columns.js";
import { idleColumns } from "../lists/guess/wide.js";
import { HEADER_WITHIN } from "../lists/outline.js";
import type { Entry } from "../lists/outline.js";
import { layOutForGuess } from "../lists/read.js";
import { declareList, entriesFor, readList, requestOf } from "./list.js";
import type { ReadContext } from "./context.js";
import type { Manifest } from "./types.js";

const LARGE_TABLE = 1 << 20;
const SAMPLE_BYTES = 1 << 18;

/** A large table is guessed at from its first rows, and then read without the columns that play no part. */
async function outlineLargeTable(file: TextFile, context: ReadContext): Promise<Entry[]> {
  const { outlineDelimited } = await import("../lists/formats/delimited.js");
  const outline = outlineDelimited(file, { rows: HEADER_WITHIN + lineAt(file.text, SAMPLE_BYTES) });
  const { selections } = await readList({ ...file, outline }, context);
  const { selector } = requestOf(file.name, context);
  const idle = idleColumns(layOutForGuess(outline, selector), [
    selector,
    ...selections.map((selection) => selection.selector),
  ]);
  return outlineDelimited(file, { idle: selections.length > 0 ? idle : undefined });
}

/** A report that disco wrote into a page is no part of the page's own list. It is read only where there is no other. */
export async function readTextList(
  file: TextFile,
  format: Format,
  path: string,
  context: ReadContext,
): Promise<Manifest> {
  const read = async (text: string): Promise<Parameters<typeof declareList>> => {
    const isLarge = format === "delimited" && text.length > LARGE_TABLE;
    const outline = await (isLarge ? outlineLargeTable(file, context) : outlineOf({ ...file, text }, format));
    const source = { name: file.name, text, outline };
    const list = await readList(source, context);
    return [source, list, entriesFor({ file: path }, list), context];
  };
  const namesReport = context.entry?.selector.column?.some((title) => isOwnReport({ title }));
  const text = namesReport ? file.text : withoutReport(file.text);
  const page = await read(text);
  const [, { seen, isLastResort }] = page;
  const hasList = !isLastResort && seen.some(({ isDeclared }) => isDeclared);
  return declareList(...(hasList || text === file.text || context.entry?.isExact ? page : await read(file.text)));
}
