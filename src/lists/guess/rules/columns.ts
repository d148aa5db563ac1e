import { isAliased } from "../../items/text.js";
import type { Column, Position } from "../../items/types.js";
import { isCloudName, isCompound, isKey } from "../../names.js";
import { isTypeTitle } from "../../titles.js";
import { isMostly } from "../evidence.js";
import type { Topic } from "../titles.js";
import type { Rule } from "../types.js";

/** A sample of one column that may hold the names. */
export interface ColumnFacts {
  column: Column;
  topic?: Topic;
  /** The first name of each cell that has one, with the keys in the rest of its row. */
  names: { name: string; row: Position; keys: string[]; isCode?: boolean }[];
  /** How many different names have a key or a cloud's prefix, once joined. */
  matches: number;
  /** The column that holds the first part of each name. */
  firstPart?: Column;
  /** Every such column of the table, this one too. */
  all: ColumnFacts[];
}

export const isOwnReport = ({ title }: Pick<Column, "title">): boolean => /^disco[ _]type$/i.test(title);
export const holdsKeys = ({ names }: ColumnFacts): boolean => isMostly(names, ({ name }) => isKey(name));
export const holdsCloudNames = ({ names }: ColumnFacts): boolean => names.some(({ name }) => isCloudName(name));
const isVaried = (words: string[]): boolean => new Set(words).size * 3 > words.length * 2;

function namesTheKeys(facts: ColumnFacts): boolean {
  const { topic, names, all } = facts;
  const prefixed = all.filter(holdsCloudNames);
  if (prefixed.length === 0 || !prefixed.every(holdsKeys) || holdsCloudNames(facts)) return false;
  const areIdentifiers = topic === "types" || topic === "names" || isMostly(names, ({ name }) => /[_./-]/.test(name));
  // Where keys repeat, the rows are an account's resources, and not types.
  const keys = names.flatMap((row) => row.keys.slice(0, 1));
  return areIdentifiers && isVaried(keys) && isVaried(names.map(({ name }) => name)) && isMostly(names, isAliased);
}

function matchesMost({ matches, topic, all }: ColumnFacts): boolean {
  const rivals = all.filter((rival) => rival.topic !== "other things");
  const most = Math.max(0, ...rivals.map((rival) => rival.matches));
  return matches > 0 && (topic === "other things" ? most === 0 : matches * 3 > most);
}

/** Of two columns, the better is the one that passes the first rule on which they differ. */
export const COLUMN_RULES: Rule<ColumnFacts>[] = [
  {
    id: "split-over-columns",
    why: "Its cells match keys once another column is put before them, as with a namespace and a type.",
    applies: ({ firstPart }) => firstPart !== undefined,
  },
  {
    id: "names-beside-keys",
    why: "It gives the tool's own name for the key in each row. That key becomes the name's alias.",
    applies: namesTheKeys,
  },
  {
    id: "matches-keys",
    why: "Its cells match keys or have a cloud's prefix, and no other column has three times as many that do.",
    applies: matchesMost,
  },
  {
    id: "prefixed-column",
    why: "Its names start with a cloud's prefix.",
    applies: ({ names }) => isMostly(names, ({ name }) => isCloudName(name)),
  },
  {
    id: "name-before-key",
    why: "It holds a tool's names, where another column holds the registry's keys.",
    applies: (facts) => !holdsKeys(facts),
  },
  {
    id: "no-repeats",
    why: "Its names differ from row to row, unlike a column of services or of cross-references.",
    applies: (facts) =>
      holdsCloudNames(facts) || new Set(facts.names.map(({ name }) => name)).size * 2 > facts.names.length,
  },
  {
    id: "identifier-column",
    why: "It holds identifiers such as `sqs-queue`, and not words for people.",
    applies: ({ names }) => isMostly(names, ({ name }) => isCompound(name)),
  },
  {
    id: "titled-type",
    why: 'Its title is "Type", "Resource type", "Kind" or the like.',
    applies: ({ column: { title } }) => isTypeTitle(title) && /(type|kind)s?\W*$/i.test(title),
  },
  {
    id: "titled-resource",
    why: 'Its title speaks of types in other words, such as "Resource" or "Table".',
    applies: ({ topic }) => topic === "types",
  },
  {
    id: "set-as-code",
    why: "Its cells are set as code.",
    applies: (facts) => !holdsCloudNames(facts) && isMostly(facts.names, ({ isCode }) => isCode),
  },
  {
    id: "titled-name",
    why: 'Its title is "Name", "ID" or the like.',
    applies: (facts) => facts.topic === "names" && !holdsCloudNames(facts),
  },
];
