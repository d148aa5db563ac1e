import { isRecord } from "../../files/document.js";

// Another tool's file may lack any field, so each of these gives nothing for a value of the wrong shape.

export const fieldsOf = (value: unknown): Record<string, unknown> => (isRecord(value) ? value : {});
export const keysOf = (value: unknown): string[] => Object.keys(fieldsOf(value));

/** The objects in a list or a map. */
export function membersOf(value: unknown): Record<string, unknown>[] {
  return (Array.isArray(value) ? value : Object.values(fieldsOf(value))).filter(isRecord);
}
