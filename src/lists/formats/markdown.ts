import { marked } from "marked";
import type { MarkedToken, Token, Tokens } from "marked";
import { MAX_DEPTH } from "../../files/limit.js";
import { lineAt, tooDeep } from "../../files/text.js";
import type { TextFile } from "../../files/text.js";
import type { Entry } from "../outline.js";
import { htmlReader } from "./html.js";

const FRONT_MATTER = /^---\n[\w-]+:[^]*?\n---(?=\n)/;
const TOO_DEEP = new RegExp(`^(?: ?(?:>|[-*+] )){${MAX_DEPTH}}`, "m");
// The lexer is slow on long runs of blanks or letters, which mean nothing past the deepest indent or the longest name.
const BLANKS = new RegExp(`(?<=\\S)[ \\t]{5,}|[ \\t]{${MAX_DEPTH},}`, "g");

const ENDLESS_WORD = /\b\w{1000,}/g;

const breaksIn = (text: string): number => lineAt(text, text.length) - 1;

const TABLE_RULE = /^[ >]*\|? *:?-+:? *\|[-:| ]*$/;
const COMMENT_LINES = /^ *<!--(?:(?!-->)[^]){0,10000}--> *$/gm;

/** A blank line or a comment ends a markdown table, but its author still sees the rows after it as the table's. */
function withoutGapsInTables(text: string): string {
  const lines = text.replace(COMMENT_LINES, (comment) => "\n".repeat(breaksIn(comment))).split("\n");
  let rule: string | undefined;
  let gapStart = 0;
  for (const [at, line] of lines.entries()) {
    if (line.trim() === "") continue;
    const isRow = rule?.startsWith("|") ? line.trimStart().startsWith("|") : /^[^-*+#].*\|/.test(line);
    if (TABLE_RULE.test(line)) rule = line.trim();
    else if (rule && isRow && !TABLE_RULE.test(lines[at + 1] ?? "")) lines.fill("| |", gapStart, at);
    else rule = undefined;
    gapStart = at + 1;
  }
  return lines.join("\n");
}

/** Markdown is read as the HTML that it stands for, so that the two may mix. */
export function outlineMarkdown(file: TextFile): Entry[] {
  const text = file.text
    .replace(FRONT_MATTER, (matter) => "\n".repeat(breaksIn(matter)))
    .replace(BLANKS, "    ")
    .replace(ENDLESS_WORD, "…");
  const deep = text.search(TOO_DEEP);
  if (deep >= 0) throw tooDeep(file, lineAt(text, deep));
  const html = htmlReader(file);
  const parser = new marked.Parser();

  function writeRow(cells: Tokens.TableCell[], tag: string, line: number): void {
    const row = cells.map(({ tokens }) => `<${tag}>${parser.parseInline(tokens)}</${tag}>`);
    html.write(`<tr>${row.join("")}</tr>`, line);
  }

  // The lexer keeps no positions, so lines are counted along the tokens.
  function write(tokens: readonly Token[], first: number): void {
    let line = first;
    for (const token of tokens as MarkedToken[]) {
      if (token.type === "list") {
        html.write("<ul>", line);
        write(token.items, line);
        html.write("</ul>", line);
      } else if (token.type === "list_item") {
        html.write(`<li>${token.task ? (token.checked ? "[x] " : "[ ] ") : ""}`, line);
        write(token.tokens, line);
        html.write("</li>", line);
      } else if (token.type === "table") {
        html.write("<table>", line);
        writeRow(token.header, "th", line);
        for (const [index, row] of token.rows.entries()) writeRow(row, "td", line + 2 + index);
        html.write("</table>", line);
      } else if (token.type === "blockquote") write(token.tokens, line);
      else html.write(parser.parse([token]), token.type === "code" && !token.codeBlockStyle ? line + 1 : line);
      line += breaksIn(token.raw);
    }
  }
  write(marked.lexer(withoutGapsInTables(text)), 1);
  return html.end();
}
