import type { Matrix } from "../../matrix/types.js";
import { rowColumns } from "../table.js";
import { shownRows } from "../view.js";
import type { View } from "../view.js";
import { flow, wordsOf } from "./flow.js";
import { terminalRows } from "./rows.js";
import { coloursOf } from "./style.js";
import type { Screen } from "./style.js";
import { boxedSummary, nextSteps } from "./summary.js";

/** The table for a person: fitted to the screen, in colour, and with the summary last, where the eye lands. */
export function renderTerminal(matrices: readonly Matrix[], view: View, screen: Screen, notice?: string): string {
  const colours = coloursOf(screen);
  const { columns } = screen;
  return [
    ...matrices.flatMap((matrix) => terminalRows(shownRows(matrix, view), rowColumns([matrix]), colours, columns)),
    ...matrices.map((matrix) => nextSteps(matrix, colours, columns)),
    boxedSummary(matrices, colours, columns) + (notice ? flow(wordsOf(notice, colours.yellow), 1, 0, columns) : ""),
  ].join("\n");
}
