import type { Matrix } from "../../matrix/types.js";
import { shownRows } from "../view.js";
import type { View } from "../view.js";
import { terminalRows } from "./rows.js";
import { coloursOf } from "./style.js";
import type { Screen } from "./style.js";
import { boxedSummary, outlook } from "./summary.js";

/** The table for a person: fitted to the screen, in colour, and with the summary last, where the eye lands. */
export function renderTerminal(matrices: readonly Matrix[], view: View, screen: Screen): string {
  const colours = coloursOf(screen);
  return [
    ...matrices.flatMap((matrix) => terminalRows(shownRows(matrix, view), colours, screen.columns)),
    ...matrices.map((matrix) => outlook(matrix, colours, screen.columns)),
    boxedSummary(matrices, colours, screen.columns),
  ].join("\n");
}
