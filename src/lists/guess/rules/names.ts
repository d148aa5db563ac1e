import type { Item } from "../../items/types.js";
import { isCloudName, isCompound } from "../../names.js";
import type { Entry } from "../../outline.js";
import { isTypeTitle, plainTitle } from "../../titles.js";
import type { HasKey } from "../evidence.js";
import { holdsCloudNames, labelsNames } from "../nesting.js";
import { columnTopic, titleVerdict } from "../titles.js";
import type { Rule, Style } from "../types.js";

/** An item of a list that may be taken. */
export interface NameFacts {
  item: Item;
  isFirst: boolean;
  /** Most names of its list have a cloud's prefix. */
  isAmongPrefixed: boolean;
  style: Style;
  hasKey: HasKey;
}

const ABOUT_THE_FILE =
  /^(_*comments?|(schema_?|api_?)?version|description|title|generated.*|updated.*|meta(data)?|count|total)$/i;

export const isUpperCase = (name: string): boolean => /^[A-Z\d]+_[A-Z\d_]+$/.test(name);
const isWordForPeople = (name: string): boolean => /^\p{Lu}[\p{L}\d]*$/u.test(name) && !isCompound(name);
const isPlainText = ({ kind }: Entry): boolean => kind === "line" || kind === "lead";
const isAloneInRow = ({ kind, cells = [] }: Entry): boolean =>
  kind === "row" && cells.length > 1 && cells.filter(({ text }) => text).length === 1;
/** A row that labels a group is bold, or has only blanks and dashes beside the label. */
const hasData = ({ cells = [] }: Entry): boolean =>
  cells.filter(({ text }) => /[^-–—]/.test(text)).length > 1 && !cells.some(({ isBold }) => isBold);

/** `{ name: s3, resources: […] }` is a group, and so is a file's own name beside its list. */
function namesGroupRecord({ item: { name, entry, column }, hasKey }: NameFacts): boolean {
  const nested = entry.below.filter(({ below }) => below.length > 0);
  const hasList = nested.some(({ text }) => isTypeTitle(text) && text.endsWith("s"));
  if (isCloudName(name)) return hasList && column?.table.rows.length === 1;
  const holdsNames = (key: Entry): boolean => !/key|alias|upstream|cfn|type$/i.test(key.text) && holdsCloudNames(key);
  return !hasKey(name) && (hasList || nested.some(holdsNames));
}

/** Leaves out the words in a list of types that are no types. */
export const NAME_RULES: Rule<NameFacts>[] = [
  {
    id: "list-title",
    why: 'It is the first line of plain text, and is a title such as "type".',
    countedAs: "title",
    applies: ({ item, isFirst }) => isFirst && isPlainText(item.entry) && isTypeTitle(item.name),
  },
  {
    id: "about-the-file",
    why: "It is a key that describes the file, such as `version`.",
    countedAs: "title",
    applies({ item: { name, from, keys }, isAmongPrefixed }) {
      const isField = isAmongPrefixed && !isCompound(name) && columnTopic(name) !== undefined;
      return from === "keys" && !keys && (ABOUT_THE_FILE.test(name) || isField);
    },
  },
  {
    id: "data-sources",
    why: 'It is under "Data sources", or is the address of one. They manage nothing.',
    countedAs: "dataSource",
    applies: ({ item: { name, above } }) =>
      /^(module\.[^. ]+\.)*data\.\w+\./.test(name) ||
      above.some(
        ({ text }) => /^data|^\w+ data/i.test(text) && /^(\w+ )?data ?sources?( \d+)?$/.test(plainTitle(text)),
      ),
  },
  {
    id: "group-label",
    why: "It only labels the names below it.",
    countedAs: "label",
    applies(facts) {
      const { name, entry, from, keys } = facts.item;
      if (from === "cells") return namesGroupRecord(facts);
      return !keys && (from === "keys" && !isCloudName(name) ? holdsCloudNames(entry) : labelsNames(name, entry));
    },
  },
  {
    id: "title-line",
    why: "Alone on its line or in its row, it is a capitalised word among lower-case names, or it is written as `storage:`, `[storage]` or `== storage ==`.",
    countedAs: "title",
    applies({ item: { name, entry }, style }) {
      if (isCloudName(name) || !(entry.kind === "lead" || isAloneInRow(entry))) return false;
      const isTitle = /:$|^\[.+\]$|^[=*]{2,} /.test(entry.text) || titleVerdict(entry) !== undefined;
      return isTitle || (isWordForPeople(name) && style === "lower case");
    },
  },
  {
    id: "word-among-names",
    why: "It is a plain word on a page, among names that have a cloud's prefix.",
    countedAs: "label",
    applies({ item: { name, entry, remarks = [], keys }, isAmongPrefixed }) {
      if (!isAmongPrefixed || keys || isCloudName(name) || name.includes("*")) return false;
      if (entry.kind === "row")
        return isWordForPeople(name) ? !hasData(entry) : !isCompound(name) && isAloneInRow(entry);
      // `random_id` is another tool's name, and `read-only, see below` is a remark.
      const isWord = !isCompound(name) || (remarks.length > 0 && !/[_:/]/.test(name));
      return isWord && /^(bullet|prose|code|heading)$/.test(entry.kind);
    },
  },
  {
    id: "variable",
    why: "It is in capitals, as `AWS_REGION` is, and the file's other names are not.",
    countedAs: "variable",
    applies: ({ item: { name }, style, hasKey }) => isUpperCase(name) && style !== "UPPER_CASE" && !hasKey(name),
  },
];
