import { closeSync, openSync, readSync, statSync } from "node:fs";
import { kindOf } from "./kinds.js";

export const KIB = 1024;
const buffer = Buffer.allocUnsafe(8 * KIB * KIB);

/** The start of a file, a character for each byte. Many small reads are several times quicker when synchronous. */
export function startOf(path: string, bytes = buffer.length): string {
  try {
    // Opening a named pipe would wait for ever.
    if (!statSync(path).isFile()) return "";
    const file = openSync(path, "r");
    try {
      const text = buffer.toString("latin1", 0, readSync(file, buffer, 0, bytes, 0));
      // Without its zero bytes, UTF-16 reads as ASCII too.
      return /^(\xff\xfe|\xfe\xff)/.test(text) ? text.slice(2).replaceAll("\0", "") : text;
    } finally {
      closeSync(file);
    }
  } catch {
    // A file that was deleted, or may not be read, shows no sign of being the list.
    return "";
  }
}

/** A slice of a string keeps the whole string in memory, and a copy does not. */
export function copyOf(slice: string): string {
  return ` ${slice}`.slice(1);
}

export function saysGenerated(text: string): boolean {
  return /do not (edit|modify)|auto[- ]?generated|generated (by|from|code)|@generated/i.test(text.slice(0, KIB));
}

const TEMPLATE_FILE = /\.(tf|hcl|bicep|tfstate|template|sh)$/;
const TEMPLATE_TEXT = /^\s*"?Resources"?: *\{?\s+"?\w+"?:[^]*?\bType"?: *["']?AWS::|[dD]eploymentTemplate\.json/m;

/** Whether a file deploys resources, as Terraform, CloudFormation, Serverless and ARM files do. */
export function isTemplate(path: string): boolean {
  return TEMPLATE_FILE.test(path) || (kindOf(path) === "data" && TEMPLATE_TEXT.test(startOf(path, 32 * KIB)));
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** As `memoize`, but it keeps a copy of each word, so that the word's file can be freed. */
export function memoizeWords<Value>(compute: (word: string) => Value): (word: string) => Value {
  const known = new Map<string, Value>();
  return (word) => {
    const value = known.get(word);
    if (value !== undefined || known.has(word)) return value as Value;
    const copy = copyOf(word);
    const computed = compute(copy);
    known.set(copy, computed);
    return computed;
  };
}
