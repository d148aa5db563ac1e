import type { Splice } from "./encoding.js";

export interface Span {
  start: number;
  end: number;
}

function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** Where the line that holds `offset` ends, before its `\n`. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))?.[0] ?? "";
}

export function startsLine(text: string, offset: number): boolean {
  return lineStart(text, offset) + indentAt(text, offset).length === offset;
}

/** One level of indentation, as the file has it. */
export function indentStep(text: string): string {
  return /^[ \t]+(?=["'\w])/m.exec(text)?.[0] ?? "  ";
}

/** Indented lines, to be inserted at the end of an existing line. */
export function below(lines: string, indent: string): string {
  return `\n${lines}`.replaceAll("\n", `\n${indent}`);
}

/** Takes out a span and the spaces after it, and its line too if nothing else stands there. */
export function cut(text: string, { start, end }: Span): Splice {
  const rest = text.slice(end, lineEnd(text, end));
  if (rest.trim() === "" && startsLine(text, start)) {
    return { start: Math.max(0, lineStart(text, start) - 1), end: end + rest.length };
  }
  return { start, end: end + rest.length - rest.trimStart().length };
}
