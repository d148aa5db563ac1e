/** A row of a table, an item of a list, or a paragraph: what a report keeps or cuts whole. */
export interface Line {
  text: string;
  /** The lower, the more it matters. */
  rank: number;
  /** What it is called when it is left out: "uncovered row". */
  noun: string;
}

/** Lines of markdown, with their headings and table header. A section without lines is not shown. */
export interface Section {
  /** The outermost first. A heading that the section before has too is printed once. */
  headings: string[];
  /** Such as a table's header, or an opening fence. */
  head?: string;
  lines: Line[];
  foot?: string;
}

export function markdownOf(sections: readonly Section[]): string {
  const shown = sections.filter(({ lines }) => lines.length > 0);
  const blocks = shown.flatMap(({ headings, head, lines, foot }, index) => {
    const firstNew = headings.findIndex((heading, depth) => heading !== shown[index - 1]?.headings[depth]);
    const body = [head ?? [], lines.map(({ text }) => text), foot ?? []].flat().join("\n");
    return [...(firstNew < 0 ? [] : headings.slice(firstNew)), body];
  });
  return `${blocks.join("\n\n")}\n`;
}
