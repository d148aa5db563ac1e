import { cloudIn, cloudOf, isCompound } from "../names.js";
import { isMostly } from "./candidate.js";
import { namesItsKey } from "./items.js";
import { firstOf, holdsCloudName, holdsKey } from "./table.js";
import type { Column, Filled, Row, Table } from "./table.js";
import { isNegativeTitle, isOwnTitle, supportRank, titleRank } from "./titles.js";

export interface Choice {
  columns: Column[];
  isProse?: boolean;
  /** Two columns between which nothing decides. */
  rivals?: [Column, Column];
}

interface Scored {
  column: Column;
  cloud?: string;
  /** The cells that speak for it. */
  held: Filled[];
  score: number;
  holdsKeys?: boolean;
}

/** Best first, and then each column that fills other rows or is of another cloud. An equal that does neither is a rival. */
function settle(scored: Scored[]): Choice {
  const claims = new Map<string | undefined, Map<Row, Scored>>();
  const columns: Column[] = [];
  for (const own of scored.toSorted((a, b) => b.score - a.score || b.held.length - a.held.length)) {
    const claimed = claims.get(own.cloud) ?? new Map<Row, Scored>();
    claims.set(own.cloud, claimed);
    const rival = own.held.map(({ row }) => claimed.get(row)).find(Boolean);
    // Columns of cloud names with one title, or none, are one long list set side by side.
    const isGrid =
      own.cloud !== undefined && rival?.column.title === own.column.title && rival.holdsKeys === own.holdsKeys;
    if (rival && !isGrid) {
      const isEqual = rival.score === own.score && own.held.length * 2 >= rival.held.length;
      if (isEqual) return { columns, rivals: [rival.column, own.column] };
    } else {
      for (const { row } of own.held) claimed.set(row, own);
      columns.push(own.column);
    }
  }
  return { columns };
}

/** Columns whose names tell their cloud. A name goes before its key, and a title decides among the rest. */
function byCloudNames(columns: Column[]): Scored[] {
  const holders = columns
    .map((column) => ({ column, held: column.cells.filter(holdsCloudName), rank: titleRank(column.title) }))
    .filter(({ held }) => held.length > 0);
  const most = holders.reduce((count, { held, rank }) => (rank < 0 ? count : Math.max(count, held.length)), 0);
  return holders
    .filter(({ column, held, rank }) =>
      rank < 0
        ? most === 0 && isMostly(column.cells, (cell) => cell.phrase.isBare)
        : held.some(({ phrase }) => phrase.isBare) || held.length * 2 >= most,
    )
    .map(({ column, held, rank }) => ({
      column,
      held,
      // A column of what is not supported is no rival to the column of what is.
      cloud: `${cloudOf(firstOf(held[0] as Filled)) ?? ""}${isNegativeTitle(column.title) ? "!" : ""}`,
      holdsKeys: isMostly(held, holdsKey),
      score: (column.cells.length * 2 < most ? 0 : 4) + (isMostly(held, holdsKey) ? 0 : 2) + (rank > 1 ? 1 : 0),
    }));
}

/** Columns of identifiers. Shape counts for more than a title, since "Resource" often heads the words for people. */
function byShape(columns: Column[]): Scored[] {
  return columns.flatMap((column) => {
    const { cells, title } = column;
    const held = cells.filter((cell) => firstOf(cell) !== "" && (cell.phrase.isBare || isCompound(firstOf(cell))));
    const words = held.map(firstOf);
    const rank = titleRank(title);
    const isMarks = supportRank(title) > 0 || words.every((word) => /^(yes|no|true|false|[ynx])$/i.test(word));
    if (isMarks || held.length * 2 <= cells.filter(({ text }) => text).length || (rank < 0 && columns.length > 1))
      return [];
    const isRepeating = new Set(words).size * 2 <= words.length || words.every((word) => cloudOf(`${word}_x`));
    const signs = [!isRepeating, isMostly(words, isCompound), rank > 0, isMostly(held, (cell) => cell.isCode)];
    const score = signs.reduce((sum, sign) => sum * 2 + Number(sign), 0) * 5 + Math.max(rank, 0);
    return { column, held, score, cloud: cloudIn(title) };
  });
}

/** Identifiers beside keys are the tool's own names for them, if they are titled or shaped so and none repeats. */
function namesTheKeys({ column, held }: Scored, keys: Set<Column>): boolean {
  const named = held.map((cell) => ({
    name: firstOf(cell),
    keys: cell.row.cells.filter((own) => keys.has(own.column)).map(firstOf),
  }));
  const names = named.map(({ name }) => name);
  const isSpeltOut = column.cells.some(({ phrase, text }) => !phrase.isBare && /^\p{Lu}/u.test(text));
  const isIdentifier =
    titleRank(column.title) > 0 || isMostly(names, (name) => isCompound(name) && /[_./-]/.test(name));
  // Where keys repeat, the rows are resources, and not types.
  const keyed = named.flatMap((own) => own.keys.filter(Boolean).slice(0, 1));
  const isVaried = (words: string[]): boolean => new Set(words).size * 3 > words.length * 2;
  return isIdentifier && isVaried(keyed) && !isSpeltOut && isVaried(names) && isMostly(named, namesItsKey);
}

export function chooseColumns(table: Table): Choice {
  const columns = [...table.columns.values()];
  const own = columns.filter(({ title }) => isOwnTitle(title));
  if (own.length > 0) return { columns: own };

  const sure = byCloudNames(columns);
  const shaped = byShape(columns.filter(({ cells }) => !cells.some(holdsCloudName)));
  if (sure.length === 0) {
    // Words for people under a title of types are no names, but they must be counted.
    if (shaped.length === 0)
      return { columns: columns.filter(({ title }) => titleRank(title) > 2).slice(0, 1), isProse: true };
    const best = shaped.reduce((score, column) => Math.max(score, column.score), 0);
    const isGrid = columns.every(
      ({ title, cells }) => !title && cells.every((cell) => !cell.text || isCompound(firstOf(cell))),
    );
    if (isGrid && (table.rows.length === 1 || columns.some(({ cells }) => cells.length < table.rows.length)))
      return { columns };
    const clouds = shaped.filter(({ cloud }) => cloud);
    if (new Set(clouds.map(({ cloud }) => cloud)).size > 1) return settle(clouds);
    const kept = shaped.filter(
      ({ score, column }) => score === best || (table.noun === "field" && titleRank(column.title) > 0),
    );
    return settle(kept.map((scored) => ({ ...scored, cloud: undefined })));
  }
  const keys = new Set(sure.filter(({ holdsKeys }) => holdsKeys).map(({ column }) => column));
  const names = keys.size === sure.length ? shaped.filter((scored) => namesTheKeys(scored, keys)) : [];
  return settle(names.length > 0 ? names.map((scored) => ({ ...scored, cloud: undefined })) : sure);
}
