import { isRecord } from "../../files/document.js";
import type { Provider } from "../../matrix/provider.js";

/** Text that stands where a key should. */
export interface SavedName {
  name: string;
  line?: number;
}

const COMMENT = /^(#|\/\/|;|--)/;
// A table's rule, and what a command line tool prints for a missing value.
const FILLER = /^([-=_*~+|: ]*|None)$/;
// Left-over markup would otherwise be stored as part of a key.
const NOT_IN_A_KEY = /[\s"<>*`\p{Cc}]/u;

export function isKey(provider: Provider, text: string): boolean {
  return !NOT_IN_A_KEY.test(text) && provider.serviceOf?.(text) !== "";
}

/** Without the quotes or bullet around it, or an API version after it. */
function bare(word: string): string {
  return word.replace(/^["'`]|["'`]$/g, "").replace(/@\d{4}-[\w-]+$/, "");
}

/** The keys that a field starts with. One in the middle of a remark is only mentioned. */
function leadingKeys(provider: Provider, field: string): { keys: string[]; hasRemark: boolean } {
  const words = field
    .split(" ")
    .filter((word) => !/^[-*•]?$/.test(word))
    .map(bare);
  const end = words.findIndex((word) => !isKey(provider, word));
  return { keys: end < 0 ? words : words.slice(0, end), hasRemark: end > 0 };
}

/** In a remark after a key, a comma is mere punctuation. */
function keysInCell(provider: Provider, cell: string): string[] {
  const fields = cell.split(/[,;]/).map((field) => leadingKeys(provider, field));
  const remark = fields.findIndex(({ hasRemark }) => hasRemark);
  return (remark < 0 ? fields : fields.slice(0, remark + 1)).flatMap(({ keys }) => keys);
}

/** Every key on every line, however many a line holds. A line with none gives its first word. */
export function savedNamesInText(provider: Provider, text: string): SavedName[] {
  return text.split("\n").flatMap((raw, index) => {
    // A comment ends with its cell, since a description in a table may hold a # before the key.
    const cells = raw.split(/[\t|]/).map((cell) => cell.split(/(?:^|\s)(?:#|\/\/)|(?<=\w)#/, 1)[0] ?? "");
    const content = COMMENT.test(raw.trim()) ? "" : cells.join("\t").trim();
    if (FILLER.test(content.replaceAll("\t", ""))) return [];
    // With no rule for the form of a key, only a line's first word can be trusted to be one.
    const keys = provider.serviceOf ? cells.flatMap((cell) => keysInCell(provider, cell)) : [];
    const names = keys.length > 0 ? keys : [bare(content.split(/\s/, 1)[0]?.replace(/[,;]$/, "") ?? "")];
    return names.map((name) => ({ name, line: index + 1 }));
  });
}

/** The strings of arrays, as a `--query` leaves them, and of a record or a row only those that are keys. */
export function savedNamesInArrays(provider: Provider, documents: readonly unknown[]): SavedName[] {
  function namesIn(item: unknown): string[] {
    if (typeof item === "string") return [item];
    const values: unknown[] = Array.isArray(item) ? item : isRecord(item) ? Object.values(item) : [];
    return values.flatMap(namesIn).filter((name) => provider.serviceOf && isKey(provider, name));
  }
  return documents
    .flat()
    .flatMap(namesIn)
    .map((name) => ({ name: bare(name.trim()) }));
}
