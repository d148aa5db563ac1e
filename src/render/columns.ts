export const EMPTY_CELL = "-";
export const GAP = "  ";

// One very long name should not widen every line.
const WIDEST_PADDING = 80;

// An indexed loop, since a run ends before V8 would have optimised `map` or `for…of`.
export function columnWidths(lines: readonly (readonly string[])[]): number[] {
  return (lines[0] ?? []).map((_, column) => {
    let widest = 0;
    for (let line = 0; line < lines.length; line += 1) {
      const width = lines[line]?.[column]?.length ?? 0;
      if (width > widest) widest = width;
    }
    return Math.min(widest, WIDEST_PADDING);
  });
}

/** Pads by hand: table libraries take seconds over a few thousand rows. */
export function alignColumns(lines: readonly (readonly string[])[]): string {
  const widths = columnWidths(lines).slice(0, -1);
  let above: readonly string[] = [];
  let start = "";
  const aligned = lines.map((cells) => {
    // Most lines differ from the one above in their last cell alone.
    let same = 0;
    while (same < widths.length && cells[same] === above[same]) same += 1;
    if (same < widths.length) start = widths.map((width, column) => (cells[column] ?? "").padEnd(width) + GAP).join("");
    above = cells;
    return start + (cells[widths.length] ?? "");
  });
  aligned.push("");
  return aligned.join("\n");
}
