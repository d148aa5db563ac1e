// A page may quote the markers in a code block or span. Those are matched first, so that their markers are skipped.
const CODE_OR_MARKER =
  /^ {0,3}(`{3,9}|~{3,9})[^`\n]*\n[^]*?^ {0,3}\1|(?<!`)(`{1,9})[^`\n]+\2|<!-- *disco:(start|end) *-->/gm;

interface Marker {
  kind: string;
  /** The offsets of its first character, and of the one after its last. */
  from: number;
  to: number;
}

/** The `disco:start` and `disco:end` comments of a page, outside code. */
export function markersIn(text: string): Marker[] {
  if (!text.includes("disco:")) return [];
  return [...text.matchAll(CODE_OR_MARKER)].flatMap((found) =>
    found[3] ? { kind: found[3], from: found.index, to: found.index + found[0].length } : [],
  );
}

/** The page with blank lines in place of the report between its markers. */
export function withoutReport(text: string): string {
  const markers = markersIn(text);
  let [kept, from] = ["", 0];
  for (const [index, start] of markers.entries()) {
    const end = markers[index + 1];
    if (start.kind !== "start" || end?.kind !== "end") continue;
    kept += text.slice(from, start.to) + text.slice(start.to, end.from).replace(/[^\n]+/g, "");
    from = end.from;
  }
  return kept + text.slice(from);
}
