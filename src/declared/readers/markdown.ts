import { marked } from "marked";
import type { MarkedToken, Token, Tokens } from "marked";
import type { TextFile } from "../../files/text.js";
import { bareWord, firstWordOf, isCloudName, isCompound, leadingNames } from "../../readers/names.js";
import type { Notify } from "../../errors.js";
import type { NameAtLine } from "../../readers/lines.js";
import type { Line } from "../../readers/lines.js";
import { holdsCloudNames, isOwnTitle, readTable } from "./table.js";
import type { Table } from "./table.js";

interface Blocks {
  tables: Table[];
  bullets: Line[];
  /** The lines of paragraphs. */
  prose: Line[];
}

/** What a reader sees, less what is struck out. */
function plainText(tokens: readonly Token[]): string {
  const parts = (tokens as MarkedToken[]).map((token): string => {
    if (["del", "image", "html", "br", "list", "code"].includes(token.type)) return " ";
    // `__proto__` is a name, not a bold word.
    if (/^_\w+_$/.test(token.raw) && !isCloudName(token.raw.replace(/^_+|_+$/g, ""))) return token.raw;
    if ("tokens" in token && token.tokens) return plainText(token.tokens);
    return "text" in token ? token.text : " ";
  });
  return parts.join("").trim();
}

/** Finds the line of each block in turn. The lexer keeps no positions. */
function lineFinder(text: string): (raw: string) => number {
  const lines = text.split("\n");
  let next = 0;
  return (raw) => {
    const start =
      raw
        .trim()
        .split(/[\n\t]/, 1)[0]
        ?.trim() ?? "";
    let at = next;
    while (at < lines.length && !lines[at]?.includes(start)) at += 1;
    if (at < lines.length) next = at + 1;
    return next;
  };
}

function blocksOf(text: string): Blocks {
  const blocks: Blocks = { tables: [], bullets: [], prose: [] };
  const lineOf = lineFinder(text);
  const cellsOf = (row: Tokens.TableCell[]): string[] => row.map(({ tokens }) => plainText(tokens));

  function visit(tokens: readonly Token[], isInBullet: boolean): void {
    for (const token of tokens as MarkedToken[]) {
      if (token.type === "table") {
        const first = lineOf(token.raw) + 2;
        const rows = token.rows.map((row, index) => ({ cells: cellsOf(row), line: first + index }));
        blocks.tables.push({ header: cellsOf(token.header), rows });
      } else if (token.type === "list") {
        for (const item of token.items) {
          const own = item.tokens.filter(({ type }) => type === "text" || type === "paragraph").slice(0, 1);
          blocks.bullets.push({ text: plainText(own), line: lineOf(item.raw) });
          visit(item.tokens, true);
        }
      } else if (token.type === "paragraph" && !isInBullet) {
        const first = lineOf(token.raw);
        for (const [index, line] of plainText(token.tokens).split("\n").entries()) {
          blocks.prose.push({ text: line.trim(), line: first + index });
        }
      }
    }
  }
  visit(marked.lexer(text), false);
  return blocks;
}

function namesAt(lines: readonly Line[], namesIn: (text: string) => string[]): NameAtLine[] {
  return lines.flatMap(({ text, line }) => namesIn(text).map((name) => ({ name, line })));
}

/** A bullet may lead up to its name: "Buckets: `aws_s3_bucket`". */
function fromFirstName(text: string): string[] {
  const words = text.split(/\s+/);
  const first = words.findIndex((word) => isCloudName(bareWord(word)));
  return first < 0 ? [] : leadingNames(words.slice(first).join(" "));
}

/** The names in a page's tables and bullet lists. Those that its prose and code blocks only mention do not count. */
export function readMarkdown(file: TextFile, notify: Notify): NameAtLine[] {
  const { tables, bullets, prose } = blocksOf(file.text);
  const read = (chosen: Table[]): NameAtLine[] => chosen.flatMap((table) => readTable(file, table, notify));
  const ownReport = tables.filter(({ header }) => header?.some(isOwnTitle));
  if (ownReport.length > 0) return read(ownReport);

  const inTables = read(tables.filter(holdsCloudNames));
  // Beside a table, a bullet with a name in mid-sentence is a remark on that table.
  const namesInBullet = inTables.length > 0 ? leadingNames : fromFirstName;
  const alone = namesAt(prose, (text) => (isCloudName(text) ? [text] : []));

  if (inTables.length > 0 || bullets.some(({ text }) => namesInBullet(text).length > 0)) {
    const inBullets = namesAt(bullets, (text) => {
      const names = namesInBullet(text);
      // Another tool's name, like `random_id`, is kept so that it gets reported.
      return names.length > 0 ? names : [firstWordOf(text)].filter((word) => isCompound(word) && /[_:/]/.test(word));
    });
    return [...inTables, ...inBullets, ...alone].sort((a, b) => a.line - b.line);
  }

  // No name tells its cloud, so go by shape.
  const byShape = namesAt(bullets, (text) =>
    [firstWordOf(text)].filter((word) => isCompound(word) || (word && word === text)),
  );
  return [...(tables.length > 0 ? read(tables) : byShape), ...alone];
}
