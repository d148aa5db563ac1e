import { isAliased } from "../../items/text.js";
import type { List } from "../../items/types.js";
import { isCloudName, isCompound } from "../../names.js";
import { valueOf } from "../../outline.js";
import type { Entry } from "../../outline.js";
import { isTypeTitle, plainTitle } from "../../titles.js";
import { haveKeys, isMostly } from "../evidence.js";
import type { HasKey } from "../evidence.js";
import { holdsCloudNames, isGroupKey, isNameKey } from "../nesting.js";
import { columnTopic, isOfAllTypes } from "../titles.js";
import type { PossibleList, Rule, Style } from "../types.js";
import { isOwnReport } from "./columns.js";

interface ListFacts extends PossibleList {
  /** The name that it stands below, if it does. */
  owner?: Entry;
  style: Style;
  hasKey: HasKey;
}

/** What the file has given so far, for the wanted cloud. `count` is what the rule's own lists would add. */
export interface Taken {
  count: number;
  prefixed: number;
  plain: number;
  /** Some of them are under a title that speaks of types. */
  isTitled: boolean;
}

export interface ListRule extends Rule<ListFacts> {
  /** Whether its lists are taken: always, never, if a test of what else was taken passes, or if nothing else was. */
  takes: boolean | ((taken: Taken) => boolean) | "last resort";
}

const CHILDREN = /^(children|relations|(sub|child|nested)? ?(resources|types|tables))$/;

const matchKeys = ({ names, hasKey }: ListFacts): boolean => haveKeys(names, hasKey);
const isRunningText = ({ from }: ListFacts): boolean => from === "headings" || from === "code" || from === "paragraphs";
const isPrefixed = (name: string): boolean => isCloudName(name) && !isTypeTitle(name);
const hasPrefixes = (list: ListFacts): boolean =>
  isRunningText(list) ? isMostly(list.names, isPrefixed) : list.names.some(isPrefixed);
// Where a file's other names are like `EC2Instance`, a single word such as `Budget` is an identifier too.
const areIdentifiers = (list: ListFacts): boolean =>
  !isRunningText(list) &&
  ((list.style === "PascalCase" && list.above[0]?.kind === "heading" && list.above[0].level !== 1) ||
    isMostly(list.names, (name) => isCompound(name) || !/^\p{Lu}/u.test(name)));
const outnumbers = ({ count, prefixed, plain }: Taken): boolean => count > prefixed + plain;

export function areAliased({ items, from }: List): boolean {
  // In `storage: [AWS::S3::Bucket]` the word is a group's, and in `type: AWS::S3::Bucket` a field's.
  const isField = ({ text, below }: Entry): boolean => (!isCompound(text) && below.length > 0) || isTypeTitle(text);
  const aliased = items.filter(({ keys, entry }) => keys && (from !== "keys" || !isField(entry)));
  const isRecord = from === "keys" && items.some(({ entry }) => isTypeTitle(entry.text) && valueOf(entry));
  return !isRecord && isMostly(aliased, (item) => isAliased(item) && (from !== "keys" || !/^\p{Lu}/u.test(item.name)));
}

function areFields({ from, items, names, above, hasKey }: ListFacts): boolean {
  const keys = items.map(({ entry }) => entry);
  if (from !== "keys" || keys.some(isNameKey)) return false;
  // Beside the fields that most records share, a rare one such as `deprecated` is a field too.
  const isRareField = above[0]?.kind === "record" && above[0].below.length > keys.length;
  if (isRareField || keys.some(holdsCloudNames)) return true;
  // Among many identifiers, one that reads like a field is a name all the same.
  if (haveKeys(names, hasKey) || (keys.length >= 8 && isMostly(names, (name) => /-|^\p{Lu}.*\p{Lu}/u.test(name))))
    return false;
  const isInList = above[0]?.kind === "record" && above.length > 1 && keys.length > 1;
  const hasNameField = keys.some(
    (key) => valueOf(key) !== undefined && (isTypeTitle(key.text) || /^(id|slug)$/i.test(key.text)),
  );
  const areAsides = names.every((name) => !isCompound(name) && columnTopic(name) === "other things");
  return isInList || hasNameField || areAsides || keys.some((key) => isGroupKey(key, names));
}

function isNote(list: ListFacts): boolean {
  const { owner, above, from, items } = list;
  if (!owner) return false;
  // `## AWS::S3` heads its types, but a type among the arguments of `## aws_s3_bucket` is only related to it.
  if (owner.kind === "heading")
    return from !== "headings" && (!matchKeys(list) || (list.hasKey(owner.text) && !list.names.every(isPrefixed)));
  if (owner.kind === "bullet" || owner.kind === "line") return !hasPrefixes(list) && !matchKeys(list);
  // In JSON and YAML, a name's value describes it. Only its children are names too.
  const key = above[above.indexOf(owner) - 1];
  const areChildren = from === "keys" && items.some(({ name }) => name.startsWith(owner.text) && isCloudName(name));
  return !(key && CHILDREN.test(plainTitle(key.text))) && !(owner.text && areChildren);
}

/** Decides which lists of a file hold its types. */
export const LIST_RULES: ListRule[] = [
  {
    id: "mention",
    why: "A sentence, a remark or a comment only mentions it.",
    countedAs: "mentioned",
    takes: false,
    applies: ({ from }) => from === "mentions",
  },
  {
    id: "own-report",
    why: "In disco's own report, only the column of declared types counts.",
    takes: true,
    applies: ({ choice, column }) => choice === "asked for" && column !== undefined && isOwnReport(column),
  },
  {
    id: "asked-for",
    why: "It is in the column or the place that was asked for.",
    takes: true,
    applies: ({ choice }) => choice === "asked for",
  },
  {
    id: "passed-over",
    why: "Another column or place was chosen.",
    countedAs: "otherColumn",
    takes: false,
    applies: ({ choice }) => choice === "passed over",
  },
  {
    id: "words-for-people",
    why: 'Its column has words such as "Elastic IPs", and no column has identifiers.',
    countedAs: "noName",
    takes: false,
    applies: ({ choice }) => choice === "none",
  },
  {
    id: "named-by-format",
    why: "It is a template's resource, or the name of a file.",
    takes: true,
    applies: ({ from }) => from === "resources" || from === "files",
  },
  {
    id: "note-on-a-name",
    why: "It stands below a name, and describes that name.",
    countedAs: "note",
    takes: false,
    applies: isNote,
  },
  {
    id: "page-part",
    why: 'It is under "Contents", "Example", "Related", "Limitations" or the like.',
    countedAs: "mentioned",
    takes: "last resort",
    applies: ({ topic }) => topic === "page part",
  },
  {
    id: "settings",
    why: 'It is under "Inputs", "Options" or the like, and its names match no keys.',
    countedAs: "otherList",
    takes: "last resort",
    applies: (list) => list.topic === "settings" && !matchKeys(list),
  },
  {
    id: "names-with-keys",
    why: "Each name has a key beside it, which becomes its alias.",
    takes: true,
    applies: (list) => list.topic !== "other things" && areAliased(list),
  },
  {
    id: "record-fields",
    why: "These keys are an object's fields, or wrap the lists below them.",
    countedAs: "otherList",
    takes: false,
    applies: areFields,
  },
  {
    id: "heading-per-type",
    why: "Headings that are names are the list, if they outnumber the file's other names.",
    countedAs: "mentioned",
    takes: outnumbers,
    applies: (list) => list.from === "headings" && (hasPrefixes(list) || matchKeys(list)),
  },
  {
    id: "name-in-sentence",
    why: "Bullets with a name in mid-sentence are the list, if they outnumber the file's other names.",
    countedAs: "mentioned",
    takes: outnumbers,
    applies: ({ from }) => from === "sentences",
  },
  {
    id: "cross-references",
    why: 'Its table links types to others, as under "From" and "To". It is the list if it outnumbers the other names.',
    countedAs: "mentioned",
    takes: outnumbers,
    applies: (list) =>
      (list.table?.tie !== undefined && hasPrefixes(list)) ||
      /^(from|to|source|target)\b/i.test(list.column?.title ?? ""),
  },
  {
    id: "code-block",
    why: "A code block is an example, unless its title speaks of types or the file has no other list.",
    countedAs: "mentioned",
    takes: ({ prefixed, plain }) => prefixed + plain === 0,
    applies: (list) =>
      list.from === "code" && !list.above.slice(0, 2).some(isOfAllTypes) && (hasPrefixes(list) || matchKeys(list)),
  },
  {
    id: "prefixed-names",
    why: "It has names that start with a cloud's prefix.",
    takes: true,
    applies: hasPrefixes,
  },
  {
    id: "plain-list",
    why: "It is a plain text file's list.",
    takes: true,
    applies: ({ items }) => items.some(({ entry }) => entry.kind === "line" || entry.kind === "lead"),
  },
  {
    id: "split-over-heading",
    why: "Its words match keys once their heading or another column is put before them.",
    takes: true,
    applies: ({ join, topic }) => join !== undefined && topic !== "other things",
  },
  {
    id: "titled-list",
    why: "Its title speaks of types or of a cloud, and it holds identifiers.",
    takes: true,
    applies: (list) => list.topic === "types" && (areIdentifiers(list) || matchKeys(list)),
  },
  {
    id: "keyed-list",
    why: "Its names match keys. It is taken unless a list with a title or with prefixes is the file's main one.",
    countedAs: "otherList",
    takes: ({ count, prefixed, isTitled }) => !isTitled && count >= prefixed,
    applies: matchKeys,
  },
  {
    id: "other-things",
    why: 'It is under "Features", "Regions", "Permissions" or the like.',
    countedAs: "otherList",
    takes: false,
    applies: (list) => list.topic === "other things" || isRunningText(list),
  },
  {
    id: "identifiers",
    why: "It holds identifiers. It is taken unless a list with a title or with prefixes is the file's main one.",
    countedAs: "otherList",
    takes: ({ prefixed, plain, isTitled }) => !isTitled && prefixed <= plain,
    applies: areIdentifiers,
  },
  {
    id: "plain-words",
    why: "It holds capitalised words, and is taken only if the file has nothing better.",
    countedAs: "otherList",
    takes: "last resort",
    applies: () => true,
  },
];
