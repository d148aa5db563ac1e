import { gunzipSync } from "node:zlib";
import { DiscoError, firstLineOf } from "../../errors.js";
import type { Document } from "../../files/document.js";
import { scanJson } from "../../files/json-scan.js";
import { looksLikeJson, parseJson } from "../../files/json.js";
import { MAX_BYTES } from "../../files/limit.js";
import { lineAt } from "../../files/text.js";
import type { TextFile } from "../../files/text.js";

const YAML_LINE = /^[ \t]*(- +)?\w+:( |$)/gm;
const YAML_BOUNDARY = /^(?:---(?=\s)|(\w+):(?=\s))/gm;

export function isZip(bytes: Buffer): boolean {
  return bytes.toString("hex", 0, 4) === "504b0304";
}

/** Some registries serve their files packed, and a download keeps them so. */
export function unpacked(bytes: Buffer, name: string): Buffer {
  if (bytes.toString("hex", 0, 2) !== "1f8b") return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_BYTES });
  } catch (error) {
    throw new DiscoError(`${name}: cannot unpack it: ${firstLineOf(error)}`, "Download it again.");
  }
}

/** The file's JSON or YAML documents. Undefined if it is plain text. */
export async function documentsIn(file: TextFile): Promise<Document[] | undefined> {
  if (looksLikeJson(file.text)) {
    try {
      return [parseJson(file)];
    } catch {
      return parseEach(file, jsonStarts(file), parseJson);
    }
  }
  if (!isYaml(file)) return undefined;
  return parseEach(file, yamlStarts(file.text), (await import("../../files/yaml.js")).parseYaml);
}

/** One line with a colon, above lines without, is a plain list's title. */
function isYaml({ name, text }: TextFile): boolean {
  const sample = text.slice(0, 1 << 16);
  const keyed = sample.match(YAML_LINE)?.length ?? 0;
  const filled = sample.match(/^[ \t]*[^\s#]/gm)?.length ?? 0;
  const items = sample.match(/^[ \t]*- /gm)?.length ?? 0;
  return /\.ya?ml$/i.test(name) || (keyed > 0 && (keyed + items) * 2 > filled);
}

function parseEach(file: TextFile, starts: number[], parse: (file: TextFile) => Document): Document[] {
  return starts.map((start, index) => {
    const text = file.text.slice(start, starts[index + 1]);
    try {
      return parse({ ...file, text });
    } catch {
      // Parse it again with blank lines in front, so that the error gives the line in the whole file.
      return parse({ ...file, text: "\n".repeat(lineAt(file.text, start) - 1) + text });
    }
  });
}

/** A string between two pages is no page, but a fault in the one before it. */
function jsonStarts(file: TextFile): number[] {
  const starts = scanJson(file).filter((start) => file.text[start] !== '"');
  return [0, ...starts.slice(1)];
}

/** Pages that were appended to one file have no `---` between them, but each repeats the outermost keys. */
function yamlStarts(text: string): number[] {
  const starts = [0];
  let keys = new Set<string>();
  for (const { index, 1: key } of text.matchAll(YAML_BOUNDARY)) {
    if (key === undefined || keys.has(key)) {
      starts.push(index);
      keys = new Set();
    }
    if (key !== undefined) keys.add(key);
  }
  return starts;
}
