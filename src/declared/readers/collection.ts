import { z } from "zod";
import { isRecord, validate } from "../../files/document.js";
import type { Document, Path } from "../../files/document.js";
import { fileError, placeIn } from "../../files/text.js";
import { isCloudName } from "../../readers/names.js";
import type { Notify } from "../../errors.js";
import type { DeclaredType } from "../types.js";
import { readTable } from "./table.js";

const HINT = "Give a list of type names, an object with them as its keys, or a manifest.";
const listSchema = z.array(z.string("expected a type name").nullable());

interface NameAtPath {
  name: string;
  path: Path;
}

/** A JSON or YAML list of names, a list of records with a field for them, or an object's keys. */
export function readCollection(document: Document, notify: Notify): DeclaredType[] {
  return namesIn(document, notify)
    .map(({ name, path }) => ({
      service: "",
      discoType: name.trim(),
      where: () => placeIn(document.file, document.lineOf(path)),
    }))
    .filter(({ discoType }) => discoType !== "");
}

function namesIn(document: Document, notify: Notify): NameAtPath[] {
  const { value } = document;
  if (value === null) return [];
  if (isRecord(value)) return fromObject(value);
  if (!Array.isArray(value)) throw fileError(document.file, 1, "this is neither a list nor an object", HINT);
  if (value.length > 0 && value.every(isRecord)) return fromRecords(document, value, notify);
  return validate(document, listSchema, HINT).map((name, index) => ({ name: name ?? "", path: [index] }));
}

function keysOf(value: Record<string, unknown>, path: Path): NameAtPath[] {
  return Object.keys(value).map((name) => ({ name, path: [...path, name] }));
}

function fromObject(value: Record<string, unknown>): NameAtPath[] {
  const keys = keysOf(value, []).filter(({ name }) => name !== "$schema");
  if (keys.some(({ name }) => isCloudName(name.trim()))) return keys;

  // The keys may only be headings: { "resources": [...] }, or a list for each service.
  const groups = Object.entries(value).map(([heading, group]) => {
    if (isRecord(group)) return keysOf(group, [heading]);
    return Array.isArray(group)
      ? group.flatMap((name, index) => (typeof name === "string" ? { name, path: [heading, index] } : []))
      : [];
  });
  const nested = groups.filter((group) => group.some(({ name }) => isCloudName(name.trim()))).flat();
  return nested.length > 0 ? nested : keys;
}

function fromRecords(document: Document, records: Record<string, unknown>[], notify: Notify): NameAtPath[] {
  const keys = records.flatMap((record, index) => keysOf(record, [index]));
  if (keys.some(({ name }) => isCloudName(name))) return keys;

  const header = [...new Set(keys.map(({ name }) => name))];
  const rows = records.map((record, index) => ({
    cells: header.map((field) => (typeof record[field] === "string" ? record[field] : "")),
    line: index + 1,
  }));
  // Rows are counted in records here, so the table's messages must not pass them off as lines.
  const file = { ...document.file, name: `${document.file.name}, record` };
  return readTable(file, { header, rows }, notify).map(({ name, line }) => ({ name, path: [line - 1] }));
}
