import { fileError, lineAt } from "../../files/text.js";
import type { TextFile } from "../../files/text.js";
import { formatCount } from "../../text/phrases.js";
import type { Entry } from "../outline.js";
import type { Format } from "./detect.js";
import { outlineLines } from "./lines.js";

export type TextFormat = Exclude<Format, "json" | "yaml">;

const READERS: Record<TextFormat, (file: TextFile) => Promise<Entry[]>> = {
  lines: (file) => Promise.resolve(outlineLines(file.text)),
  delimited: async (file) => (await import("./delimited.js")).outlineDelimited(file),
  markdown: async (file) => (await import("./markdown.js")).outlineMarkdown(file),
  html: async (file) => (await import("./html.js")).outlineHtml(file),
};

export function outlineText(file: TextFile, format: TextFormat): Promise<Entry[]> {
  return READERS[format](file);
}

const MOST_LINES = 500_000;
const MOST_MEBIBYTES = 32;

/** Only JSON is parsed fast enough to take a file of any size. */
export function refuseTooLong(file: TextFile): void {
  const limit =
    file.text.length > MOST_MEBIBYTES << 20
      ? `${MOST_MEBIBYTES} MiB`
      : lineAt(file.text, Infinity) > MOST_LINES && `${formatCount(MOST_LINES)} lines`;
  if (limit)
    throw fileError(file, undefined, `it is past the limit of ${limit}`, "Pass a file that holds only the names.");
}
