import { cloudCalled, cloudIn, isCloudName, isCompound, isKey, keysFor } from "../names.js";
import { isMostly, MENTIONED, mentions, strengthOfList } from "./candidate.js";
import type { Candidate, Context, Strength } from "./candidate.js";
import { chooseColumns } from "./columns.js";
import type { Choice } from "./columns.js";
import type { Named } from "./phrase.js";
import { supportReader } from "./support.js";
import { cellsByRow, firstOf, holdsCloudName, holdsKey, isCalled } from "./table.js";
import type { Column, Filled, Table } from "./table.js";
import { isOwnTitle, SETTINGS_RANK, standingOf, titleRank } from "./titles.js";

export function describeColumn({ title, number }: Column, noun: string): string {
  return title ? `${noun} "${title}"` : `${noun} ${number}`;
}

const NOTHING = /^([-–—?]+|n\/?a|none|null|tbd|totals?:?)$/i;

function namesIn({ text, phrase }: Filled, amongCloudNames: boolean): Named[] {
  const { leading, later, isBare } = phrase;
  const first = leading[0]?.name ?? "";
  if (isCloudName(first)) return leading;
  if (later.length > 0 && (isBare || phrase.label.endsWith(":"))) return later;
  if (!isBare) return isCompound(first) && /^\S+ [^\p{L}]/u.test(text) ? leading : [];
  return amongCloudNames && /^\p{Lu}[\p{L}\d]*$/u.test(first) && !/\p{Ll}\p{Lu}/u.test(first) ? [] : leading;
}

/** What a column's title and the headings above it say together. Where they disagree, a title of types leaves it open. */
function listRank(ofTitle: number, { rank, isNote }: Context, { noun }: Table): number {
  if (isNote) return -1;
  if (rank >= 0) return Math.max(ofTitle, rank);
  return ofTitle > 2 && noun === "column" && rank !== SETTINGS_RANK ? 0 : rank;
}

export interface TableReading {
  found: Candidate[];
  /** Set if the table may matter, and two of its columns could each hold the names. */
  rivals?: [Column, Column];
}

/** The names in a table's chosen columns, each with its marks and its keys. Cloud names elsewhere in it are mentions. */
export function readTable(table: Table, wanted: string | undefined): TableReading {
  const columns = [...table.columns.values()];
  const choice: Choice =
    wanted === undefined ? chooseColumns(table) : { columns: columns.filter((own) => isCalled(own, wanted)) };
  const chosen = new Set([...choice.columns, ...(choice.rivals ?? [])]);
  const supportOf = supportReader(table, chosen);
  const others = columns.filter((own) => !chosen.has(own));
  const keyCells = cellsByRow(others, ({ title, cells }) =>
    cells.some(holdsKey) && (titleRank(title) >= 0 || /alias/i.test(title)) ? Boolean : undefined,
  );
  const cloudCells = cellsByRow(others, ({ cells }) =>
    cells.every(({ text }) => /^\w+$/.test(text) && cloudCalled(text.toLowerCase())) ? Boolean : undefined,
  );

  function readerOf(column: Column): (cell: Filled) => Candidate[] {
    const { title, cells } = column;
    const isOwn = isOwnTitle(title);
    const amongCloudNames = isMostly(cells, holdsCloudName);
    const isSure = wanted !== undefined || isOwn || keyCells.size > 0 || cells.some(holdsCloudName);
    const [rank, cloud, words] = [titleRank(title), cloudIn(title), cells.map(firstOf)];
    const strengths = new Map<number, Strength>();
    const strengthAt = (context: Context): Strength => {
      const own = listRank(cloud ? Math.max(rank, 2) : rank, context, table);
      if (!strengths.has(own)) strengths.set(own, strengthOfList(words, own));
      return strengths.get(own) ?? "mention";
    };
    const source = columns.length > 1 || (title && rank < 1) ? describeColumn(column, table.noun) : undefined;
    const standing = wanted === undefined && amongCloudNames ? standingOf(title) : undefined;

    return (cell) => {
      const { row, text } = cell;
      const { line } = row.entry;
      const strength = isSure ? "sure" : strengthAt(row.context);
      const rowCloud = cloudCells.get(row)?.[0]?.text.toLowerCase();
      const context = {
        ...row.context,
        rank: wanted !== undefined || rank > 1 ? 2 : rank === SETTINGS_RANK ? rank : row.context.rank,
        standing: standing ?? row.context.standing,
        cloud: (rowCloud && cloudCalled(rowCloud)) ?? cloud ?? row.context.cloud,
      };
      if (text === "" || NOTHING.test(text)) return [];
      const names = choice.isProse ? [] : namesIn(cell, amongCloudNames);
      if (names.length === 0) return strength !== "mention" ? [{ name: text, strength: "junk", line, context }] : [];
      if (isOwn) return names.map(({ name }) => ({ name, strength, line, context: { rank: 0 }, source }));

      const { isSupported, doubt } = supportOf(cell);
      const keys = (keyCells.get(row) ?? [])
        .flatMap(({ phrase }) => phrase.leading.map(({ name }) => name))
        .filter(isKey);
      return names.map((named) => {
        const own = keysFor(named.name, keys);
        // Several names beside several keys do not say which is whose.
        const aliased = named.keys ?? (own.length > 0 && (names.length === 1 || own.length === 1) ? own : undefined);
        return {
          name: named.name,
          keys: aliased,
          isSupported: named.isSupported === false ? false : (isSupported ?? named.isSupported),
          strength,
          line,
          context,
          source,
          doubt,
        };
      });
    };
  }

  const readers = new Map([...chosen].map((column) => [column, readerOf(column)]));
  const found = table.rows.flatMap(({ cells, entry, context }) =>
    cells.flatMap((cell) => {
      const read = readers.get(cell.column);
      const why = read ? MENTIONED : `in other ${table.noun}s`;
      return [...(read?.(cell) ?? []), ...mentions(cell.phrase.mentioned, entry, context, why)];
    }),
  );
  return { found, rivals: choice.rivals };
}
