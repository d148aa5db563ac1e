import { MAX_BYTES } from "../files/limit.js";
import type { Chunks } from "./lines.js";

export type JsonPiece =
  /** Some items of an outermost array, or of an array in one of the fields that hold records. */
  | { records: unknown[]; isInAnswer: boolean }
  /** An outermost object, with those arrays emptied. */
  | { object: unknown; hadRecords: boolean };

const QUOTE = '"'.charCodeAt(0);
const [BACKSLASH, COMMA, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from("\\,[]{}");
const LAST_FIELD = /"(\w+)"\s*:\s*$/;

/**
 * Reads JSON values that follow one another, a chunk at a time, and throws a SyntaxError at a fault.
 * An inventory can be larger than the longest string, and streaming parsers are many times slower than `JSON.parse`.
 * So this only finds where records end, and leaves the parsing to that.
 */
export async function* jsonPieces(chunks: Chunks, holdsRecords: (field: string) => boolean): AsyncGenerator<JsonPiece> {
  const scanner = new Scanner(holdsRecords);
  for await (const chunk of chunks) yield* scanner.scan(chunk);
  if (!scanner.isBetweenValues) throw new SyntaxError("The JSON ends early.");
}

class Scanner {
  private depth = 0;
  private isInString = false;
  private isEscaped = false;
  /** The depth inside the array of records that is open, or 0 if none is. */
  private recordsDepth = 0;
  private hadRecords = false;
  /** The text that is not parsed yet: of the outermost object, and of the open array. */
  private object = "";
  private records = "";

  constructor(private readonly holdsRecords: (field: string) => boolean) {}

  get isBetweenValues(): boolean {
    return this.depth === 0 && this.object.trim() === "";
  }

  scan(chunk: string): JsonPiece[] {
    const pieces: JsonPiece[] = [];
    let [start, lastComma] = [0, -1];
    const takeUpTo = (end: number): string => chunk.slice(start, (start = end));

    for (let at = this.nextMark(chunk, 0); at < chunk.length; at = this.nextMark(chunk, at + 1)) {
      const mark = chunk.charCodeAt(at);
      if (mark === COMMA) {
        if (this.depth === this.recordsDepth) lastComma = at;
      } else if (mark === OPEN_ARRAY || mark === OPEN_OBJECT) {
        this.depth += 1;
        if (mark === OPEN_OBJECT || this.recordsDepth > 0 || this.depth > 2) continue;
        const field = LAST_FIELD.exec((this.object += takeUpTo(at)).slice(-100))?.[1] ?? "";
        if (this.depth === 2 && !this.holdsRecords(field)) continue;
        this.object += takeUpTo(at + 1);
        this.recordsDepth = this.depth;
        lastComma = -1;
      } else {
        if (this.recordsDepth > 0 && this.depth === this.recordsDepth) {
          pieces.push(this.parseRecords(takeUpTo(at)));
          this.recordsDepth = 0;
        }
        this.depth -= 1;
        if (this.depth <= 0) pieces.push(this.parseObject(takeUpTo(at + 1)));
      }
    }

    if (this.recordsDepth > 0 && lastComma >= 0) {
      pieces.push(this.parseRecords(takeUpTo(lastComma)));
      start += 1;
    }
    this[this.recordsDepth > 0 ? "records" : "object"] += chunk.slice(start);
    if (this.records.length + this.object.length > MAX_BYTES) throw new SyntaxError("One value is too large.");
    return pieces;
  }

  /** The offset of the next comma or bracket that is outside a string. */
  private nextMark(chunk: string, from: number): number {
    let { isInString, isEscaped } = this;
    let at = from;
    for (; at < chunk.length; at += 1) {
      const code = chunk.charCodeAt(at);
      if (isEscaped) isEscaped = false;
      else if (code < QUOTE) continue;
      else if (code === QUOTE) isInString = !isInString;
      else if (isInString) isEscaped = code === BACKSLASH;
      else if (code === COMMA || code === OPEN_ARRAY || code === CLOSE_ARRAY) break;
      else if (code === OPEN_OBJECT || code === CLOSE_OBJECT) break;
    }
    this.isInString = isInString;
    this.isEscaped = isEscaped;
    return at;
  }

  private parseRecords(rest: string): JsonPiece {
    const records = JSON.parse(`[${this.records}${rest}]`) as unknown[];
    this.records = "";
    this.hadRecords = true;
    return { records, isInAnswer: this.recordsDepth === 2 };
  }

  private parseObject(rest: string): JsonPiece {
    const piece = { object: JSON.parse(this.object + rest) as unknown, hadRecords: this.hadRecords };
    this.object = "";
    this.hadRecords = false;
    return piece;
  }
}
