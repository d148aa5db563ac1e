import { resolve } from "node:path";
import { DiscoError } from "../errors.js";
import { isRecord, validate } from "../files/document.js";
import type { Document } from "../files/document.js";
import { parseJsonStream } from "../files/json.js";
import { STDIN } from "../files/stdin.js";
import { fileError, readText } from "../files/text.js";
import { refuseInventory } from "../inventory/detect.js";
import { outlineData } from "../lists/formats/data.js";
import { detectFormat, refuseUnread } from "../lists/formats/detect.js";
import { listPath } from "../lists/formats/folder.js";
import { refuseTooLong } from "../lists/formats/index.js";
import { outlineToolDocument } from "../lists/formats/tools.js";
import { isSnapshot } from "../snapshot/parse.js";
import { includer } from "./entries.js";
import { isConfig, isManifest } from "./kinds.js";
import { listFromFiles, listFromOutline, listFromText, refuseTooMany } from "./list.js";
import { knownProvider, resolveManifest } from "./manifest.js";
import type { Reading } from "./reading.js";
import { isReport, readReport } from "./report.js";
import { manifestSchema } from "./schema.js";
import { searchSourceCode } from "./source-code.js";
import type { Manifest } from "./types.js";

export const MANIFEST_HINT = "Mend that line; docs/config.md in disco-coverage lists a manifest's fields.";

/** Reads any file, folder or glob that `--types` takes. */
export async function readTypes(path: string, reading: Reading): Promise<Manifest[]> {
  if (reading.trail.includes(resolve(path))) {
    throw new DiscoError(`${path} includes itself`, "Remove the `file:` entry that leads back to it.");
  }
  const listed = path === STDIN ? undefined : await listPath(path, reading.tree);
  if (listed?.paths.length === 0)
    throw new DiscoError(`${path}: it finds no file`, "Check the path. Globs use / on every system.");
  if (reading.pattern !== undefined) {
    const types = await searchSourceCode(reading.pattern, listed?.paths ?? [path], () => "--pattern", reading);
    return [{ types, aliases: new Map(), ignore: [], isList: true }];
  }
  if (listed) return [listFromFiles(listed, path, reading)];

  refuseUnread(path);
  reading.files.push(path);
  const file = await readText(path, reading.tree, reading.notify);
  if ((reading.column ?? reading.section) === undefined) await refuseInventory(file, path);
  const format = detectFormat(file);
  if (format === "json") return readDocument(parseJsonStream(file), path, reading);
  refuseTooLong(file);
  if (format === "yaml") return readDocument((await import("../files/yaml.js")).parseYamlStream(file), path, reading);
  return [await listFromText(file, format, reading)];
}

async function readDocument(document: Document, path: string, reading: Reading): Promise<Manifest[]> {
  const { file, value, isSeveral } = document;
  const outline = outlineToolDocument(document);
  if (outline) return [listFromOutline(outline, file.name, reading)];
  if (isSnapshot(value))
    throw fileError(file, undefined, "this is a snapshot of upstream keys", "Pass it with --upstream.");
  if (isConfig(value))
    throw fileError(file, undefined, "this is a config file, not a list of types", "Pass it with --config.");
  if (isSeveral && Array.isArray(value) && value.some((own) => isManifest(own) && isRecord(own) && "types" in own))
    throw fileError(
      file,
      document.lineOf([1]),
      "it holds several documents",
      "Keep each manifest in a file of its own.",
    );

  const isEntryList = Array.isArray(value) && value.some((entry) => isRecord(entry) && "disco_type" in entry);
  const isOwn = isReport(value) || isEntryList || isManifest(value);
  if (!isOwn) return [listFromOutline(outlineData(document), file.name, reading)];
  if ((reading.column ?? reading.section) !== undefined)
    reading.notify(`${file.name} is in disco's own format, so --column and --section do not apply to it`);
  if (isReport(value)) {
    const manifests = readReport(document);
    if (manifests.length === 0)
      throw fileError(file, undefined, "no type names found in it", "Save the report with its rows.");
    return manifests.map((own) => ({ ...own, provider: knownProvider(own.provider ?? "", document, []) }));
  }

  // A bare list of entries is a manifest's `types` on its own.
  const whole: Document = isEntryList
    ? { file, value: { types: value }, lineOf: (at) => document.lineOf(at.slice(1)) }
    : document;
  if (isRecord(whole.value) && Array.isArray(whole.value.types)) refuseTooMany(whole.value.types.length, file.name);
  const manifest = await resolveManifest(
    validate(whole, manifestSchema, MANIFEST_HINT),
    whole,
    { path, at: [] },
    includer(path, reading, readTypes),
  );
  return [isEntryList ? { ...manifest, home: undefined } : manifest];
}
