import type { Document } from "../../files/document.js";
import { parseJsonStream } from "../../files/json.js";
import { fileError, lineAt } from "../../files/text.js";
import type { TextFile } from "../../files/text.js";
import { formatCount } from "../../text/phrases.js";
import type { Entry } from "../outline.js";
import { withOneLineStrings } from "./arm.js";
import { outlineData } from "./data.js";
import type { Format } from "./detect.js";
import { outlineLines } from "./lines.js";
import { outlineToolDocument } from "./tools.js";

export const MOST_NAMES = 250_000;
const MOST_LINES = 500_000;
const MOST_MEBIBYTES = 32;

/** Only JSON is parsed fast enough to take a file of any size. A table of too many rows is refused before it is parsed. */
export function refuseTooLong(file: TextFile, format: Format): void {
  if (format === "json") return;
  const [mostLines, unit] = format === "delimited" ? [MOST_NAMES, "rows"] : [MOST_LINES, "lines"];
  // A header and a last empty line are no rows.
  const isLong = (): boolean => lineAt(file.text, Infinity) > mostLines + (format === "delimited" ? 2 : 0);
  const limit =
    file.text.length > MOST_MEBIBYTES << 20 ? `${MOST_MEBIBYTES} MiB` : isLong() && `${formatCount(mostLines)} ${unit}`;
  if (limit)
    throw fileError(file, undefined, `it is past the limit of ${limit}`, "Pass a file that holds only the names.");
}

/** Undefined for a format that is neither JSON nor YAML. */
export async function parseData(file: TextFile, format: Format): Promise<Document | undefined> {
  if (format === "json") return parseJsonStream({ ...file, text: withOneLineStrings(file.text) });
  return format === "yaml" ? (await import("../../files/yaml.js")).parseYamlStream(file) : undefined;
}

/** Each parser loads only when a file needs it. */
export async function outlineOf(file: TextFile, format: Format): Promise<Entry[]> {
  const document = await parseData(file, format);
  if (document) return outlineToolDocument(document) ?? outlineData(document);
  if (format === "delimited") return (await import("./delimited.js")).outlineDelimited(file);
  if (format === "markdown") return (await import("./markdown.js")).outlineMarkdown(file);
  return format === "html" ? (await import("./html.js")).outlineHtml(file) : outlineLines(file.text);
}
