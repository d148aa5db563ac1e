import { isUtf8 } from "node:buffer";
import { DiscoError } from "../errors.js";
import type { Notify } from "../errors.js";
import { fileAndLine } from "../text/phrases.js";
import { MAX_DEPTH } from "./limit.js";
import { displayName } from "./stdin.js";
import type { FileTree } from "./tree.js";

export interface TextFile {
  /** For messages. */
  name: string;
  /** Without a byte-order mark, and with `\n` at the end of lines. */
  text: string;
}

const BYTE_ORDER_MARKS = [
  ["utf-32le", "fffe0000"],
  ["utf-32be", "0000feff"],
  ["utf-16le", "fffe"],
  ["utf-16be", "feff"],
  ["utf-8", "efbbbf"],
] as const;

function encodingOf(bytes: Buffer): string {
  const start = bytes.toString("hex", 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => start.startsWith(mark));
  if (marked) return marked[0];
  // Every format here starts with ASCII, whose other byte in UTF-16 is zero.
  if (bytes[1] === 0) return "utf-16le";
  if (bytes[0] === 0) return "utf-16be";
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

export async function decode(bytes: Buffer, name: string): Promise<TextFile> {
  const encoding = encodingOf(bytes);
  const raw = encoding === "utf-8" ? bytes.toString() : (await import("iconv-lite")).default.decode(bytes, encoding);
  // Files that were joined with `cat` have a mark in the middle too.
  return { name, text: raw.replace(/\r{1,3}\n|\r/g, "\n").replaceAll("\ufeff", "") };
}

export async function readText(path: string, tree: FileTree, notify?: Notify): Promise<TextFile> {
  const bytes = await tree.read(path);
  const file = await decode(bytes, displayName(path));
  const zero = file.text.indexOf("\0");
  if (zero >= 0) {
    throw fileError(
      file,
      lineAt(file.text, zero),
      "this is binary data, not text",
      "Save it as CSV, JSON or plain text.",
    );
  }
  const conflict = file.text.search(/^<{7}(?: |$)/m);
  if (conflict >= 0 && /^(?:={7}$|>{7}(?: |$))/m.test(file.text.slice(conflict))) {
    throw fileError(file, lineAt(file.text, conflict), "it has git conflict markers", "Finish the merge first.");
  }
  const encoding = encodingOf(bytes);
  if (encoding !== "utf-8") notify?.(`${file.name} is not UTF-8, and is read as ${encoding.toUpperCase()}`);
  return file;
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", end + 1)) line += 1;
  return line;
}

/** As `lineAt`, for many offsets in one text. */
export function lineFinder(text: string): (offset: number) => number {
  let ends: number[] | undefined;
  return (offset) => {
    ends ??= Array.from(text.matchAll(/\n/g), ({ index }) => index);
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((ends[middle] ?? Infinity) < offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  };
}

export function fileError(file: TextFile, line: number | undefined, cause: string, hint: string): DiscoError {
  return new DiscoError(`${fileAndLine(file.name, line)}: ${cause}`, hint);
}

export function doubledKey(file: TextFile, line: number, key: string): DiscoError {
  return fileError(file, line, `the key "${key}" comes twice`, "Join the two: one would hide the other.");
}

export function tooDeep(file: TextFile, line?: number): DiscoError {
  return fileError(file, line, `it is nested more than ${MAX_DEPTH} levels deep`, "Pass a flatter file.");
}
