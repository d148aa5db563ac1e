import { z } from "zod";
import { choicesHint } from "../text/nearest.js";
import { fileError } from "./text.js";
import type { TextFile } from "./text.js";

export type Path = readonly (string | number)[];

/** Parsed JSON or YAML that can still say where a value stood. */
export interface Document {
  file: TextFile;
  value: unknown;
  /** The file holds several documents, and `value` is the list of them. */
  isSeveral?: boolean;
  /** The line of the value at a path, or of its nearest parent. Costly: for messages only. */
  lineOf(path: Path): number | undefined;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Like `z.record`, which drops a key named `__proto__`. */
export function mapOf<Value extends z.ZodType>(value: Value): z.ZodType<Map<string, z.output<Value>>> {
  return z.preprocess(
    (input) => (isRecord(input) ? new Map(Object.entries(input)) : input),
    z.map(z.string(), value, "expected a map from names to values"),
  );
}

type Issue = z.core.$ZodIssue;

/** A union fails once for each choice: the choice that fitted the value's type has the message worth showing. */
function mostTelling(issues: readonly Issue[]): Issue | undefined {
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  if (issue?.code !== "invalid_union") return issue;
  const fitted = issue.errors.filter((issues) => !issues.some((i) => i.code === "invalid_type" && i.path.length === 0));
  const faults = (issues: Issue[]): number => issues.reduce((sum, i) => sum + ("keys" in i ? i.keys.length : 1), 0);
  const inner = mostTelling(fitted.sort((a, b) => faults(a) - faults(b))[0] ?? []);
  return inner ? { ...inner, path: [...issue.path, ...inner.path] } : issue;
}

/** A strict object whose error for a mistyped key names the keys that might have been meant. */
export function strictObject<Shape extends z.ZodRawShape>(
  shape: Shape,
  { meant = Object.keys(shape), notAnObject }: { meant?: string[]; notAnObject?: string } = {},
): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) => (issue.code === "unrecognized_keys" ? choicesHint(issue.keys[0] ?? "", meant) : notAnObject),
  });
}

/** The document's value as the schema types it, or an error with the file, the line and the cause. */
export function validate<Schema extends z.ZodType>(document: Document, schema: Schema, hint: string): z.output<Schema> {
  const result = schema.safeParse(document.value);
  if (result.success) return result.data;

  const issue = mostTelling(result.error.issues);
  const path = (issue?.path ?? []).filter((step) => typeof step !== "symbol");
  if (issue?.code === "unrecognized_keys") {
    const key = issue.keys[0] ?? "";
    throw fileError(document.file, document.lineOf([...path, key]), `unknown key "${key}"`, issue.message);
  }
  const cause = [z.core.toDotPath(path), issue?.message].filter(Boolean).join(": ");
  throw fileError(document.file, document.lineOf(path), cause, hint);
}
