export const EMPTY_CELL = "-";
export const GAP = "  ";

// One very long name should not widen every line.
const WIDEST_PADDING = 80;

export function columnWidths(lines: readonly (readonly string[])[]): number[] {
  const widths: number[] = [];
  for (const cells of lines) {
    cells.forEach((cell, column) => {
      widths[column] = Math.max(widths[column] ?? 0, Math.min(cell.length, WIDEST_PADDING));
    });
  }
  return widths;
}

/** Pads by hand: table libraries take seconds over a few thousand rows. */
export function alignColumns(lines: readonly (readonly string[])[]): string {
  const widths = columnWidths(lines);
  const pad = (cell: string, column: number): string =>
    column === widths.length - 1 ? cell : cell.padEnd(widths[column] ?? 0);
  return lines.map((cells) => `${cells.map(pad).join(GAP)}\n`).join("");
}
