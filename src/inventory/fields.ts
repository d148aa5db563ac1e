import type { Fields } from "../matrix/against.js";
import { memoize } from "../text/order.js";

// Half a million records have the same few field names.
const plainName = memoize((name: string) => name.toLowerCase().replace(/[^a-z]/g, ""));

/** Lets `ResourceType`, `resource_type` and a CSV's "Resource type" be one field. An empty value counts as absent. */
export function fieldsOf(record: Record<string, unknown>): Fields {
  const names = Object.keys(record);
  const plain = names.map(plainName);
  return (name) => {
    const index = plain.indexOf(name);
    const value = index < 0 ? undefined : record[names[index] ?? ""];
    return value === null || value === "" ? undefined : value;
  };
}

/** Those of some fields that a record or a header has, even if they are empty. */
export function fieldsAmong(spelt: readonly string[], names: readonly string[]): string[] {
  return spelt.filter((name) => names.includes(plainName(name)));
}

/** The first of some fields that holds text of the expected form. */
export function textIn(field: Fields, names: readonly string[], form: RegExp): string | undefined {
  for (const name of names) {
    const value = field(name);
    if (typeof value === "string" && form.test(value)) return value;
  }
  return undefined;
}

/** A table of types may have a "Subscription" column too, to say yes or no in. */
export function isYesOrNo(value: unknown): boolean {
  return /^(?:yes|no|true|false|[01]|\W+)$/i.test(String(value));
}
