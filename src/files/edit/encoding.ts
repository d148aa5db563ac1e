import iconv from "iconv-lite";
import { unicodeEscape } from "../../text/printable.js";

/** Replaces `text.slice(start, end)`. Without an end, it only inserts. */
export interface Splice {
  start: number;
  end?: number;
  text?: string;
}

/** A file's text as its parser sees it, and the way back to its bytes. */
export interface EncodedText {
  /** Without byte-order marks, and with `\n` at the end of lines. */
  text: string;
  /** The file's bytes with the splices made. They must not overlap. */
  spliced(splices: readonly Splice[]): Buffer;
}

const UNICODE_ENCODINGS = ["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"];
const LINE_END_OR_MARK = /\r{1,3}\n|\r|\ufeff/g;

function normalize(raw: string): string {
  return raw.replace(LINE_END_OR_MARK, (found) => (found === "\ufeff" ? "" : "\n"));
}

/**
 * `readAs` is the text that the bytes were read as. If no form of Unicode gives that, the encoding is unknown: each byte
 * then stands for itself, and only ASCII is added, which Shift JIS, GBK and the rest agree on.
 */
export function encodedText(bytes: Buffer, readAs: string): EncodedText {
  const decoded = (encoding: string): string => iconv.decode(bytes, encoding, { stripBOM: false });
  const unicode = UNICODE_ENCODINGS.find(
    (encoding) => normalize(decoded(encoding)) === readAs && iconv.encode(decoded(encoding), encoding).equals(bytes),
  );
  const encoding = unicode ?? "latin1";
  const raw = decoded(encoding);
  const unwritable = unicode ? /[\u007f-\u009f\u2028\u2029\ufeff]/g : /[\u007f-\uffff]/g;

  function spliced(splices: readonly Splice[]): Buffer {
    const rawOffset = offsetsIn(raw);
    let [result, kept] = ["", 0];
    for (const { start, end = start, text = "" } of splices.toSorted((a, b) => a.start - b.start)) {
      const from = rawOffset(start);
      const added = text.replace(unwritable, unicodeEscape).replaceAll("\n", lineEndNear(raw, from));
      result += raw.slice(kept, from) + added;
      kept = rawOffset(end);
    }
    return iconv.encode(result + raw.slice(kept), encoding);
  }
  return { text: normalize(raw), spliced };
}

/** Maps an offset in the normalized text to the raw text. Offsets must be asked for in rising order. */
function offsetsIn(raw: string): (offset: number) => number {
  const found = [...raw.matchAll(LINE_END_OR_MARK)];
  let [next, shift] = [0, 0];
  return (offset) => {
    for (let match = found[next]; match; match = found[(next += 1)]) {
      const width = normalize(match[0]).length;
      if (match.index - shift + width > offset) break;
      shift += match[0].length - width;
    }
    return offset + shift;
  };
}

/** New lines end as the line that they follow does, since a file may mix its line ends. */
function lineEndNear(raw: string, offset: number): string {
  const lineEnd = /\r{1,3}\n|\r/;
  return (lineEnd.exec(raw.slice(offset)) ?? lineEnd.exec(raw))?.[0] ?? "\n";
}
