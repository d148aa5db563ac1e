import { resolve } from "node:path";
import { DiscoError } from "../errors.js";
import { isRecord, validate } from "../files/document.js";
import type { Document } from "../files/document.js";
import { parseJson } from "../files/json.js";
import { fileError, placeIn, readText } from "../files/text.js";
import type { TextFile } from "../files/text.js";
import { nearest } from "../text/nearest.js";
import { isSnapshot } from "../snapshot/parse.js";
import { detectFormat } from "./detect.js";
import { knownProvider, resolveManifest } from "./manifest.js";
import type { Include } from "./manifest.js";
import { isCloudName } from "../readers/names.js";
import { ownShare } from "./place.js";
import { readCollection } from "./readers/collection.js";
import { readLines } from "../readers/lines.js";
import { isReport, readReport } from "./readers/report.js";
import { isTerraformSchema, readTerraformSchema } from "./readers/terraform.js";
import { manifestSchema } from "./schema.js";
import { listOf } from "./types.js";
import type { Notify } from "../errors.js";
import type { NameAtLine } from "../readers/lines.js";
import type { DeclaredType, Manifest } from "./types.js";

export interface Reading {
  notify: Notify;
  /** Receives the names in a `file:` list that are not the manifest's own. */
  passOn: (types: DeclaredType[]) => void;
  /** The files that led to this one. */
  trail: string[];
  /** Receives each file that the names depend on. */
  files: string[];
}

export const MANIFEST_HINT = "Mend that line; docs/types.md in disco-coverage lists a manifest's fields.";

const TEXT_READERS: Record<string, (file: TextFile, notify: Notify) => Promise<NameAtLine[]>> = {
  lines: (file, notify) => Promise.resolve(readLines(file, notify)),
  delimited: async (file, notify) => (await import("./readers/delimited.js")).readDelimited(file, notify),
  markdown: async (file, notify) => (await import("./readers/markdown.js")).readMarkdown(file, notify),
};

export async function parseDocument(file: TextFile, format: string): Promise<Document> {
  return format === "json" ? parseJson(file) : (await import("../files/yaml.js")).parseYaml(file);
}

/** Reads any file that `--types` takes. */
export async function readTypes(path: string, reading: Reading): Promise<Manifest[]> {
  if (reading.trail.includes(resolve(path))) {
    throw new DiscoError(`${path} includes itself`, "Remove the `file:` entry that leads back to it.");
  }
  reading.files.push(path);
  const file = await readText(path);
  const format = detectFormat(file);
  const names = await TEXT_READERS[format]?.(file, reading.notify);
  const manifests = names
    ? [listOf(names.map(({ name, line }) => ({ service: "", discoType: name, where: () => placeIn(file, line) })))]
    : await readDocument(await parseDocument(file, format), path, reading);
  if (manifests.every(({ types }) => types?.length === 0)) {
    throw fileError(
      file,
      undefined,
      "no type names found in it",
      "Check the file: an empty list would make an empty matrix look true.",
    );
  }
  return manifests;
}

/** Lets the manifest at `path` name further lists. */
export function includer(path: string, reading: Reading): Include {
  const inner = { ...reading, trail: [...reading.trail, resolve(path)] };
  return async (list, provider) => ownShare(await readTypes(list, inner), provider, list, reading.passOn);
}

async function readDocument(document: Document, path: string, reading: Reading): Promise<Manifest[]> {
  const { file, value } = document;
  if (isTerraformSchema(value)) return [listOf(readTerraformSchema(document))];
  if (isReport(value)) {
    return readReport(document).map((own) => ({ ...own, provider: knownProvider(own.provider ?? "", document, []) }));
  }
  if (isSnapshot(value))
    throw fileError(file, undefined, "this is a snapshot of upstream keys", "Pass it with --upstream.");
  if (isRecord(value) && ("providers" in value || "plugins" in value) && !("types" in value)) {
    throw fileError(file, undefined, "this is a config file, not a list of types", "Pass it with --config.");
  }

  const isEntryList = Array.isArray(value) && value.some((entry) => isRecord(entry) && "disco_type" in entry);
  if (!isEntryList && !isManifest(value)) return [listOf(readCollection(document, reading.notify))];

  // A bare list of entries is a manifest's `types` on its own.
  const whole: Document = isEntryList
    ? { file, value: { types: value }, lineOf: (at) => document.lineOf(at.slice(1)) }
    : document;
  const manifest = await resolveManifest(
    validate(whole, manifestSchema, MANIFEST_HINT),
    whole,
    { path, at: [] },
    includer(path, reading),
  );
  return [isEntryList ? { ...manifest, home: undefined } : manifest];
}

/** A manifest with every key mistyped is still a manifest, and not a list of odd names. */
function isManifest(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const keys = Object.keys(value);
  const telling = ["provider", "types", "aliases", "ignore"];
  if (keys.some((key) => telling.includes(key))) return true;
  return !keys.some(isCloudName) && keys.some((key) => nearest(key, telling, 1, key.length > 5 ? 2 : 1).length > 0);
}
