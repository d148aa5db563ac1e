import { cloudIn, isCloudName, isKey, isWord, keysFor } from "../names.js";
import { valueOf } from "../outline.js";
import type { Entry } from "../outline.js";
import { readPhrase } from "./phrase.js";
import type { Item, Position } from "./types.js";

/** A field such as `cfn_type` or `aws` may give its owner's key. `parent_type` gives another's. */
function mayHoldAlias({ kind, text }: Entry): boolean {
  if (kind !== "key") return kind === "value";
  if (/type|key|alias|upstream/i.test(text)) return !/parent|relat|depend/i.test(text);
  return cloudIn(text) !== undefined && !isCloudName(text);
}

/** The registry's keys in a value: the value itself, a list, or a field. */
function keysIn(entry: Entry): string[] {
  const value = entry.kind === "value" ? entry.text : (valueOf(entry) ?? "");
  const keys = /[:/]/.test(value) ? readPhrase(value).leading.map(({ name }) => name) : [];
  return [...keys.filter(isKey), ...entry.below.filter(mayHoldAlias).flatMap(keysIn)];
}

/** An object's key as a name, with the registry's keys that its value gives. */
export function keyItems(position: Position): Item[] {
  const { text: name, line } = position.entry;
  if (!isWord(name)) return [];
  const keys = keysFor(name, keysIn(position.entry));
  return [{ name, ...position, from: "keys", line, ...(keys.length > 0 && { keys }) }];
}
