export const EMPTY_CELL = "-";
export const GAP = "  ";

// One very long name should not widen every line.
const WIDEST_PADDING = 80;

export function columnWidths(lines: readonly (readonly string[])[]): number[] {
  return (lines[0] ?? []).map((_, column) => {
    let widest = 0;
    lines.forEach((cells) => {
      const width = cells[column]?.length ?? 0;
      if (width > widest) widest = width;
    });
    return Math.min(widest, WIDEST_PADDING);
  });
}

/** Each line's cells but the last, padded into columns. Table libraries take seconds over a few thousand rows. */
export function lineStarts(lines: readonly (readonly string[])[]): string[] {
  const blanks = columnWidths(lines)
    .slice(0, -1)
    .map((width) => " ".repeat(width));
  return lines.map((cells) =>
    blanks.reduce((start, blank, column) => {
      const cell = cells[column] ?? "";
      return start + cell + blank.slice(cell.length) + GAP;
    }, ""),
  );
}

export function alignColumns(lines: readonly (readonly string[])[]): string {
  return lineStarts(lines)
    .map((start, index) => `${start}${lines[index]?.at(-1) ?? ""}\n`)
    .join("");
}
