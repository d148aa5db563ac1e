import { cloudIn, isCloudName, isCompound, isKey, isWord, keysFor } from "../names.js";
import type { Entry } from "../outline.js";
import { isMostly, mentions, strengthOfList, under } from "./candidate.js";
import type { Candidate, Context, Strength } from "./candidate.js";
import { namesItsKey } from "./items.js";
import { isHeader, isNegativeTitle, plainTitle, standingOf, titleRank } from "./titles.js";
import { cloudNamesIn, holdsCloudNames, isNameKey, isNamespace, keysBeside, supportOf, valueOf } from "./values.js";

/** How an object's keys are to be read. */
export interface Keys {
  /** Those that are names, or hold them as their plain value. */
  found: Candidate[];
  /** The fields of a record. */
  fields: Entry[];
  /** What remains to be read, and in which context. */
  nested: [Entry, Context][];
}

const ABOUT_THE_FILE =
  /^(\$.*|\/\/.*|#.*|_*comments?|(schema_?|api_?)?version|description|title|generated.*|updated.*|meta(data)?|count|total)$/i;
const LONG_MAP = 8;
const CHILDREN = /^(children|relations|(sub|child|nested)? ?(resources|types|tables))$/;

/** A field that may hold a record's name. */
function isNameField(entry: Entry): boolean {
  return valueOf(entry) !== undefined && (isCompound(entry.text) ? isHeader(entry.text) : titleRank(entry.text) > 0);
}

/** The strength of an object's keys as names of no cloud. Undefined if they are labels or the fields of a record. */
function strengthOfKeys(keys: Entry[], context: Context, isRecord: boolean): Strength | undefined {
  const words = keys.map(({ text }) => text);
  // Among many identifiers, one that reads like a field or a label is a name all the same.
  const isLong = keys.length >= LONG_MAP && isMostly(words, (word) => isCompound(word) && /-|^\p{Lu}/u.test(word));
  if (context.isNote || context.rank < 0 || (isRecord && keys.length > 1)) return undefined;
  if (!isLong && (keys.some(isNameField) || words.every((word) => !isCompound(word) && titleRank(word) < 0)))
    return undefined;
  const aliased = keys.filter(
    (key) =>
      isKey(valueOf(key) ?? "") || (isCompound(key.text) && key.below.some(isNameField) && keysBeside(key).length > 0),
  );
  if (aliased.length > 0)
    return isMostly(
      aliased,
      (key) => namesItsKey({ name: key.text, keys: keysBeside(key) }) && !/^\p{Lu}/u.test(key.text),
    )
      ? "sure"
      : undefined;
  if (keys.some(holdsCloudNames)) return undefined;

  const isWrapper = ({ text, below }: Entry): boolean =>
    below.length > 0 &&
    (isHeader(text) ||
      isNegativeTitle(text) ||
      (!isCompound(text) && (under({ rank: 0 }, text).rank > 1 || standingOf(text) !== undefined)));
  const isLabel = ({ below }: Entry): boolean =>
    isMostly(
      below,
      (own) =>
        own.kind === "record" ||
        (isCompound(own.text) && (own.kind === "value" || /[-/]/.test(own.text))) ||
        isHeader(own.text),
    );
  if ((!isLong && keys.some(isWrapper)) || (!isMostly(words, isCompound) && keys.some(isLabel))) return undefined;
  return strengthOfList(words, context.rank);
}

/** `isField` tells the keys that sibling records share, which are no names however they are spelt. */
export function readKeys(all: Entry[], context: Context, isField?: (key: string) => boolean): Keys {
  const keys = all.filter((key) => !ABOUT_THE_FILE.test(key.text) || holdsCloudNames(key));
  const isName = (key: Entry): boolean =>
    isNameKey(key) && !(isField?.(key.text) && valueOf(key) !== undefined) && !isNamespace(key);
  const isMap = keys.some(isName);
  const strength = isMap ? "sure" : strengthOfKeys(keys, context, isField !== undefined);
  const result: Keys = { found: [], fields: [], nested: [] };
  const isRecord = strength === undefined && (isField !== undefined || keys.some(isNameField));
  // A file's own name, beside its list, is no type.
  const isWrapper = !isField && keys.some((key) => key.below.length > 0 && isHeader(key.text));
  const isNamed =
    isRecord &&
    keys.some(
      (key) => isCloudName(valueOf(key) ?? "") && titleRank(key.text) >= 0 && !(isWrapper && key.text === "name"),
    );

  const isGroup = keys.some((key) => key.below.length > 0 && (isHeader(key.text) || holdsCloudNames(key)));

  const areBits = keys.every((key) => /^[01]$/.test(valueOf(key) ?? "")) && keys.some((key) => valueOf(key) === "1");

  for (const key of keys) {
    const { text: name, line } = key;
    const isCompanion =
      isWord(name) &&
      (!isMap || (!holdsCloudNames(key) && (isCompound(name) || titleRank(name) === 0)) || isKey(valueOf(key) ?? ""));
    if (strength && (isName(key) || isCompanion)) {
      const beside = keysFor(name, keysBeside(key));
      result.found.push({
        name,
        strength,
        line,
        context,
        isSupported: areBits ? valueOf(key) === "1" : supportOf(key),
        source: !isMap && key.below.length > 0 ? "its keys" : undefined,
        keys: beside.length > 0 ? beside : undefined,
      });
      const children = key.below.filter(
        (own) =>
          CHILDREN.test(plainTitle(own.text)) || (own.kind === "key" && isNameKey(own) && own.text.startsWith(name)),
      );
      if (children.length > 0) result.nested.push([{ ...key, below: children }, context]);
      result.found.push(...mentions(cloudNamesIn(key), key, context));
    } else if (valueOf(key) === undefined) {
      // Beside a record's name, only its children are names too.
      if (isNamed && !CHILDREN.test(plainTitle(key.text))) {
        if (isMostly(key.below, ({ text }) => isKey(text)))
          result.fields.push({ ...key, cells: [{ text: key.below.map(({ text }) => text).join(", ") }] });
        else result.found.push(...mentions(cloudNamesIn(key), key, context));
      } else result.nested.push([key, under(isRecord ? recordContext(keys, context) : context, name)]);
    } else if (isRecord && (isNamed || !isGroup)) result.fields.push(key);
    else if (isRecord) result.found.push(...mentions(cloudNamesIn(key), key, context));
    else
      result.nested.push([
        { ...key, below: [{ ...key, kind: "prose", text: valueOf(key) ?? "", cells: undefined }] },
        under(context, name),
      ]);
  }
  return result;
}

/** A group's own fields may say which cloud it is of, or that none of it is supported. */
function recordContext(keys: Entry[], context: Context): Context {
  const cloud = keys.find(({ text }) => /^(provider|cloud)$/i.test(text));
  const isDenied = supportOf({ kind: "record", text: "", line: () => undefined, below: keys }) === false;
  return {
    ...context,
    cloud: cloudIn((cloud && valueOf(cloud)) ?? "") ?? context.cloud,
    ...(isDenied && { standing: "planned" }),
  };
}
