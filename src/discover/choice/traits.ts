import { posix } from "node:path";
import { splitWords } from "../../text/words.js";
import { kindOf } from "../project/kinds.js";
import type { CloudList } from "../types.js";

/** Words in what a project calls a list. */
export const LABELS = {
  supported: /\b(supported|implemented)\b/,
  leftOut: /\b(unsupported|not|missing|todo|draft|deprecated|legacy|old|exclu\w+|ignored?|skip(ped)?|deny)\b/,
  otherSubject: /\b(tags?|taggable|icons?|diagrams?|lookup|available|existing|known|relationships?|permissions?)\b/,
  typeField: /\b(types?|kind|resources?|register\w*|label|name|table)$/,
};

/** Whether a label matches one of a list's titles or, if the list is in one file, that file's name. */
export function isCalled({ titles, paths }: CloudList, label: RegExp): boolean {
  const files = paths.length === 1 ? paths.map((path) => posix.parse(path).name) : [];
  return [...titles, ...files].some((title) => label.test(splitWords(title).join(" ")));
}

export function isCalledSupported(list: CloudList): boolean {
  return list.isCalledSupported ?? (isCalled(list, LABELS.supported) && !isCalled(list, LABELS.leftOut));
}

export function isDocs({ paths: [path = ""] }: CloudList): boolean {
  return kindOf(path) === "page" || /(^|\/)(docs?|website)\//.test(path);
}

/** A project declares a type once, but refers to it many times. */
export function isEachOnce({ names, distinctNames }: CloudList): boolean {
  return names.length <= distinctNames.length * 1.4;
}

/** Each name stands in a field such as `type`, beside its code. */
export function isInTypeField(list: CloudList): boolean {
  return list.kind === "named" && list.isSpread && isCalled(list, LABELS.typeField) && !list.isTemplate;
}

/** It has the look of a project's list of its types, whatever other lists there are. */
export function isCredible(list: CloudList): boolean {
  // A tool may declare many parts of resources as types, beside the resources themselves.
  if (isInTypeField(list) && isEachOnce(list) && list.namesItsCloud) return true;
  const isBacked = list.kind === "paths" || list.kind === "registry" || isInTypeField(list) || isCalledSupported(list);
  return isBacked && list.typeShare >= 0.5;
}
