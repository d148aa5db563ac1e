import { Parser } from "htmlparser2";
import { MAX_DEPTH } from "../../files/limit.js";
import { tooDeep } from "../../files/text.js";
import type { TextFile } from "../../files/text.js";
import { entry, tidy } from "../outline.js";
import type { Cell, Entry } from "../outline.js";
import { PageBuilder } from "./page.js";

const UNSEEN = /^(script|style|head|nav|footer|sup|svg|template)$/;
const STRUCK = /^(del|s|strike)$/;
const BREAKS = /^(br|p|div|li|dt|dd|blockquote|section|hr)$/;
const WIDEST_SPAN = 1000;

/** Takes HTML in pieces, each with the line that it starts on. */
export interface HtmlReader {
  write(html: string, line: number): void;
  end(): Entry[];
}

export function htmlReader(file: TextFile): HtmlReader {
  const page = new PageBuilder();
  const tables: { table: Entry; row?: Entry; isHeader: boolean; spans: Map<number, { cell: Cell; left: number }> }[] =
    [];
  let cell: (Cell & { image: string; columns: number; rows: number }) | undefined;
  let [line, depth, unseen] = [1, 0, 0];

  function add(text: string): void {
    if (unseen > 0) return;
    if (cell) cell.text += text;
    else page.add(text, line);
  }

  /** Repeats the cells that span down from the rows above. */
  function fillSpans(): void {
    const { row, spans } = tables.at(-1) ?? {};
    for (let span; row?.cells && (span = spans?.get(row.cells.length)) && span.left > 0; span.left -= 1)
      row.cells.push(span.cell);
  }

  function closeCell(): void {
    const { row, spans } = tables.at(-1) ?? {};
    if (cell && row?.cells) {
      const done = {
        text: tidy(cell.text).replace(/^(, )+|( ,)+$/g, "") || cell.image,
        isCode: cell.isCode,
        isBold: cell.isBold,
      };
      spans?.set(row.cells.length, { cell: done, left: cell.rows - 1 });
      row.cells.push(done, ...Array.from({ length: cell.columns - 1 }, () => ({ text: "" })));
      fillSpans();
    }
    cell = undefined;
  }

  function closeRow(): void {
    closeCell();
    const current = tables.at(-1);
    if (!current?.row) return;
    if (current.isHeader && current.table.below.length === 0) current.table.cells = current.row.cells;
    else current.table.below.push(current.row);
    current.row = undefined;
  }

  function onopentag(tag: string, { alt, title, src, type, checked, colspan, rowspan }: Record<string, string>): void {
    if ((depth += 1) > MAX_DEPTH * 2) throw tooDeep(file, line);
    const current = tables.at(-1);
    if (UNSEEN.test(tag)) unseen += 1;
    else if (unseen > 0) return;
    else if (STRUCK.test(tag)) add("~~");
    else if (tag === "input" && type === "checkbox") add(checked === undefined ? "[ ] " : "[x] ");
    else if (tag === "table") {
      closeCell();
      tables.push({ table: page.block(entry("table", "", line)), isHeader: false, spans: new Map() });
    } else if (current && tag === "tr") {
      closeRow();
      Object.assign(current, { row: entry("row", "", line, []), isHeader: true });
      fillSpans();
    } else if (current && /^t[dh]$/.test(tag)) {
      closeCell();
      current.isHeader &&= tag === "th";
      const [columns = 1, rows = 1] = [colspan, rowspan].map((span) => Math.min(Number(span) || 1, WIDEST_SPAN));
      cell = { text: "", image: "", columns, rows, isBold: columns > 1 };
    } else if (!cell) page.open(tag, line);
    else if (tag === "code") cell.isCode = true;
    else if (/^(b|strong)$/.test(tag)) cell.isBold ||= cell.text.trim() === "";
    else if (tag === "img") cell.image = alt || title || (/(\w+)\.\w+$/.exec(src?.slice(-40) ?? "")?.[1] ?? "");
    else if (BREAKS.test(tag)) add(" , ");
  }

  function onclosetag(tag: string): void {
    depth -= 1;
    if (UNSEEN.test(tag)) unseen -= 1;
    else if (unseen > 0) return;
    else if (STRUCK.test(tag)) add("~~");
    else if (/^t[dh]$/.test(tag)) closeCell();
    else if (tag === "tr" || tag === "table") closeRow();
    else if (!cell) page.close(tag);
    if (tag === "table" && unseen === 0) tables.pop();
  }

  const parser = new Parser({ onopentag, onclosetag, ontext: add }, { recognizeSelfClosing: true });
  return {
    write(html, first) {
      for (const [index, piece] of html.split(/(?<=\n)/).entries()) {
        line = first + index;
        parser.write(piece);
      }
    },
    end() {
      parser.end();
      return page.end();
    },
  };
}

export function outlineHtml(file: TextFile): Entry[] {
  const reader = htmlReader(file);
  reader.write(file.text, 1);
  return reader.end();
}
