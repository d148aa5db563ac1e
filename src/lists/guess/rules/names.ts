import type { Item } from "../../items/types.js";
import { isCloudName, isCompound } from "../../names.js";
import type { Entry } from "../../outline.js";
import { isTypeTitle, plainTitle } from "../../titles.js";
import type { HasKey } from "../evidence.js";
import { holdsCloudNames, isGroupKey, labelsNames } from "../nesting.js";
import { columnTopic, titleVerdict } from "../titles.js";
import type { Rule } from "./types.js";

/** How most of a file's identifiers are written. Undefined if it has none. */
export type Style = "lower case" | "PascalCase" | "UPPER_CASE" | undefined;

/** A name in a list that is taken. */
export interface NameFacts extends Item {
  /** Most names of its own list have a cloud's prefix. */
  isAmongPrefixed: boolean;
  isFirst: boolean;
  style: Style;
  hasKey: HasKey;
}

export const isUpperCase = (name: string): boolean => /^[A-Z\d]+_[A-Z\d_]+$/.test(name);
const isWordForPeople = (name: string): boolean => /^\p{Lu}[\p{L}\d]*$/u.test(name) && !isCompound(name);
const isAloneInRow = ({ kind, cells = [] }: Entry): boolean =>
  kind === "row" && cells.length > 1 && cells.filter(({ text }) => text).length === 1;

const ABOUT_THE_FILE =
  /^(_*comments?|(schema_?|api_?)?version|description|title|generated.*|updated.*|meta(data)?|count|total)$/i;
const TITLE = "taken for a title";
const GROUP_LABEL = "taken for a group's label";

function labelsGroup({ name, entry, from, keys, column }: NameFacts): boolean {
  if (from === "keys") return isCloudName(name) ? labelsNames(name, entry) : !keys && holdsCloudNames(entry);
  if (from !== "cells") return !keys && labelsNames(name, entry);
  // `{ name: s3, resources: […] }` is a group, and so is a file's own name beside its list.
  const holdsList = entry.below.some((key) => key.below.length > 0 && isGroupKey(key, [name]) && isTypeTitle(key.text));
  return isCloudName(name)
    ? holdsList && column?.table.rows.length === 1
    : holdsList || entry.below.some((key) => key.below.length > 0 && !keysOnly(key) && holdsCloudNames(key));
}

const keysOnly = (key: Entry): boolean => /key|alias|upstream|cfn|type$/i.test(key.text);

/** Leaves out the words in a list of types that are no types. */
export const NAME_RULES: Rule<NameFacts>[] = [
  {
    id: "column-title",
    why: 'It comes first, and is the list\'s own title, such as "Resource type".',
    countedAs: TITLE,
    applies: ({ name, from, isFirst }) => from === "list" && isFirst && isTypeTitle(name),
  },
  {
    id: "about-the-file",
    why: "It is a key that describes the file, such as `version`.",
    applies: ({ name, from, isAmongPrefixed, keys }) =>
      from === "keys" &&
      (ABOUT_THE_FILE.test(name) || (isAmongPrefixed && !keys && !isCompound(name) && columnTopic(name) !== undefined)),
  },
  {
    id: "data-sources",
    why: 'It is under "Data sources", or is the address of one. They manage nothing.',
    countedAs: "under data sources",
    applies: ({ name, above }) =>
      /^(module\.[^. ]+\.)*data\.\w+\./.test(name) ||
      above.some(({ text }) => /^(\w+ )?data ?sources?( \d+)?$/.test(plainTitle(text))),
  },
  {
    id: "group-label",
    why: "It only labels the names below it.",
    countedAs: GROUP_LABEL,
    applies: labelsGroup,
  },
  {
    id: "title-line",
    why: "Alone on its line or in its row, it is a capitalised word among lower-case names, or it ends in a colon.",
    countedAs: TITLE,
    applies({ name, entry, style }) {
      if (isCloudName(name) || !(entry.kind === "lead" || isAloneInRow(entry))) return false;
      return (
        entry.text.endsWith(":") ||
        titleVerdict(entry) !== undefined ||
        (isWordForPeople(name) && style === "lower case")
      );
    },
  },
  {
    id: "word-among-names",
    why: "It is a plain word in a list or a column of names that have a cloud's prefix.",
    countedAs: GROUP_LABEL,
    applies: ({ name, entry, remarks = [], isAmongPrefixed, keys }) => {
      if (!isAmongPrefixed || keys || isCloudName(name)) return false;
      if (entry.kind === "row") return isWordForPeople(name) || (!isCompound(name) && isAloneInRow(entry));
      return (
        /^(bullet|prose|code|heading)$/.test(entry.kind) &&
        (!isCompound(name) || (remarks.length > 0 && !/[_:/]/.test(name)))
      );
    },
  },
  {
    id: "variable",
    why: "It is in capitals, as `AWS_REGION` is, and the file's other names are not.",
    countedAs: "taken for a variable",
    applies: ({ name, style, hasKey }) => isUpperCase(name) && style !== "UPPER_CASE" && !hasKey(name),
  },
];
