import { printable } from "../../text/printable.js";
import type { Paint } from "./style.js";

export interface Piece {
  text: string;
  /** The column at which it starts, if the line has not yet passed it. */
  at?: number;
  paint?: Paint;
}

export function wordsOf(text: string | undefined, paint?: Paint): Piece[] {
  return (text ? printable(text).split(" ") : []).map((word) => ({ text: word, paint }));
}

/** Wraps pieces to the width of the screen. One that does not fit starts an indented line, so no name is cut. */
export function flow(pieces: readonly Piece[], gap: number, indent: number, columns: number): string {
  let output = "";
  let column = 0;
  for (const { text, at = 0, paint } of pieces) {
    const start = output === "" ? at : Math.max(at, column + gap);
    const fits = output === "" || start + text.length <= columns;
    const margin = fits ? start - column : Math.max(0, Math.min(indent, columns - text.length));
    output += (fits ? "" : "\n") + " ".repeat(margin) + (paint?.(text) ?? text);
    column = (fits ? column : 0) + margin + text.length;
  }
  return `${output}\n`;
}
