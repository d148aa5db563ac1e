import { groupBy } from "../../text/order.js";
import { namesInCell } from "../items/tables.js";
import type { Column, Position, Table } from "../items/types.js";
import { markOf } from "../marks.js";
import { cloudCalled, cloudIn, cloudOf, isCloudName, isCompound, isKey } from "../names.js";
import { isTypeTitle } from "../titles.js";
import { isMostly, sampleOf } from "./evidence.js";
import type { HasKey } from "./evidence.js";
import { firstPartOf } from "./joins.js";
import { COLUMN_RULES, holdsCloudNames, holdsKeys } from "./rules/columns.js";
import type { ColumnFacts } from "./rules/columns.js";
import { columnTopic, markTopic, titleVerdict } from "./titles.js";
import type { TableChoice } from "./types.js";

interface ColumnChoice extends Pick<TableChoice, "reason" | "tie"> {
  /** Every column that could hold names, best first. */
  ranked: ColumnFacts[];
  chosen: Column[];
}

// The wider a table is, the fewer of its rows are sampled.
const SAMPLE_CELLS = 6000;
const FEWEST_ROWS = 12;

const DATA_TYPE = /^(string|str|number|int|integer|bool|boolean|list|map|object|array)$/i;

/** Undefined for a column of marks, numbers or sentences. */
function factsOf(column: Column, rows: Set<Position>, all: ColumnFacts[], hasKey: HasKey): ColumnFacts | undefined {
  const cells = column.cells.filter(({ row }) => rows.has(row));
  const names = cells.flatMap(({ text, isCode, row }) => {
    const name = namesInCell(text)?.[0]?.name;
    return name ? { name, isCode, keys: [], row } : [];
  });
  const words = [...new Set(names.map(({ name }) => name))];
  const isOtherWord = (word: string): unknown =>
    cloudCalled(word.toLowerCase()) ?? (!isCompound(word) && (markOf(word) ?? DATA_TYPE.test(word)));
  const topic = columnTopic(column.title);
  const areWords =
    names.length * 2 > cells.length && !words.every(isOtherWord) && markTopic(column.title, "") !== "support";
  const arePrefixed =
    topic !== "other things" && names.filter(({ name }) => isCloudName(name)).length * 4 > cells.length;
  if (!areWords && !arePrefixed) return undefined;
  const matches = words.filter((word) => isCloudName(word) || hasKey(word)).length;
  // A few matches among many words are chance.
  return { column, topic, names, matches: matches * 4 > words.length ? matches : 0, all };
}

function sampleColumns(table: Table, hasKey: HasKey, mayJoin: boolean): ColumnFacts[] {
  const rows = new Set(sampleOf(table.rows, Math.max(FEWEST_ROWS, SAMPLE_CELLS / table.columns.size)));
  const all: ColumnFacts[] = [];
  for (const column of table.columns.values()) {
    const facts = factsOf(column, rows, all, hasKey);
    if (facts) all.push(facts);
  }
  const keys = groupBy(
    all.filter(holdsKeys).flatMap(({ names }) => names.filter(({ name }) => isKey(name))),
    ({ row }) => row,
  );
  for (const facts of all) {
    for (const named of facts.names) named.keys = keys.get(named.row)?.map(({ name }) => name) ?? [];
    Object.assign(facts, firstPartOf(facts, hasKey, mayJoin));
  }
  // With no keys to speak for it, a column of notes or of services is no list of types.
  const isAside = ({ topic, matches }: ColumnFacts): boolean =>
    matches === 0 && table.columns.size > 1 && (topic === "other things" || topic === "groups");
  return all.filter((facts) => !isAside(facts));
}

/** The cloud that a column is for, by its names or by its title. */
function cloudOfColumn({ column, names }: ColumnFacts): string | undefined {
  return cloudOf(names.find(({ name }) => isCloudName(name))?.name ?? "") ?? cloudIn(column.title);
}

/** Whether a column adds to the best column's list: with another cloud's names, or as the other half of a grid. */
function continues(facts: ColumnFacts, better: ColumnFacts): boolean {
  const { column, topic, names } = facts;
  const hasPrefixes = isMostly(names, ({ name }) => isCloudName(name));
  const isPrefixed = hasPrefixes && topic !== "other things";
  const [cloud, otherCloud] = [cloudOfColumn(facts), cloudOfColumn(better)];
  if (better.firstPart === column) return false;
  if (hasPrefixes && isLabelledValue(column) && isLabelledValue(better.column)) return true;
  if (cloud && otherCloud && cloud !== otherCloud)
    return isPrefixed || !holdsCloudNames(better) || cloudIn(column.title) !== undefined;

  const filled = new Set(better.column.cells.map(({ row }) => row));
  const isNamed = column.table.noun === "field" && (topic === "types" || topic === "names");
  if (!column.cells.some(({ row }) => filled.has(row))) return isPrefixed || isNamed;
  const verdicts = [facts, better].map((side) => titleVerdict({ kind: "label", text: side.column.title }));
  if (isPrefixed && verdicts.some((verdict) => verdict === "unsupported" || verdict === "planned")) return true;

  const areAlike = holdsKeys(facts) === holdsKeys(better) && (isPrefixed || (facts.matches > 0 && !topic));
  const isRagged = column.table.rows.length === 1 || column.cells.length < column.table.rows.length;
  const isGrid = column.title === "" && isRagged && !holdsKeys(facts) && names.every(({ name }) => isCompound(name));
  return column.title === better.column.title && (areAlike || isGrid);
}

/** Whether a field is one labelled value of a lone object, as "Buckets" is in { "Buckets": "aws_s3_bucket" }. */
export function isLabelledValue({ table, title, cells }: Column): boolean {
  const isListed = table.rows.length > 1 && cells[0]?.row.entry.kind === "record";
  return table.noun === "field" && cells.length === 1 && !isListed && !isTypeTitle(title);
}

/** Chooses a table's columns of names from a sample of its rows. */
export function chooseColumns(table: Table, hasKey: HasKey, mayJoin: boolean): ColumnChoice {
  const candidates = sampleColumns(table, hasKey, mayJoin);
  const passed = new Map(candidates.map((facts) => [facts, COLUMN_RULES.map((rule) => rule.applies(facts))]));
  const firstDifference = (a: ColumnFacts, b: ColumnFacts): number =>
    passed.get(a)?.findIndex((passes, at) => passes !== passed.get(b)?.[at]) ?? -1;
  const ranked = candidates.toSorted((a, b) => {
    const at = firstDifference(a, b);
    return at < 0 ? b.names.length - a.names.length : passed.get(a)?.[at] ? -1 : 1;
  });

  const [best, ...others] = ranked;
  if (!best) return { ranked, chosen: [] };
  const chosen = [best];
  for (const facts of others) if (chosen.every((better) => continues(facts, better))) chosen.push(facts);
  const next = others.find((facts) => !chosen.includes(facts));
  const at = next ? firstDifference(best, next) : undefined;
  const isTie = next && at === -1 && next.names.length * 2 >= best.names.length;
  return {
    ranked,
    chosen: chosen.map(({ column }) => column),
    reason: at === undefined ? undefined : COLUMN_RULES[at],
    tie: isTie ? [best.column, next.column] : undefined,
  };
}
