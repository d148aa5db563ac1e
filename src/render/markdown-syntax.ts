import { printable } from "../text/printable.js";

const ENTITIES = new Map([
  ["<", "&lt;"],
  [">", "&gt;"],
  ["&", "&amp;"],
]);

/** Text that stays text, in a table too. An underscore inside a word is no markup. */
export function escapeMarkdown(text: string): string {
  return (
    printable(text)
      .replace(/[\\`*[\]|~$#]|(?<![a-z\d])_|_(?![a-z\d])|:(?=\/\/)|(?<=www)\./gi, "\\$&")
      .replace(/[<>&]/g, (character) => ENTITIES.get(character) ?? character)
      // GitHub turns even an escaped @name into a mention, unless it is code.
      .replace(/(?<![\w/])(?:@[a-z\d](?:[a-z\d/-]|(?<=[a-z\d])_(?=[a-z\d]))*)+/gi, "`$&`")
  );
}

/** A name as code. One that could break out of a code span is escaped instead. */
export function code(name: string | undefined): string {
  if (!name) return "";
  return /^[\w:./@*-]+$/.test(name) ? `\`${name}\`` : escapeMarkdown(name);
}

/** Cells must be escaped already. */
export function tableRow(cells: readonly string[]): string {
  return `| ${cells.join(" | ")} |`;
}

/** The columns from `firstNumber` on are aligned right. */
export function tableHead(titles: readonly string[], firstNumber = Infinity): string {
  const rule = titles.map((_, column) => (column >= firstNumber ? "---:" : "---"));
  return `${tableRow(titles)}\n${tableRow(rule)}`;
}
