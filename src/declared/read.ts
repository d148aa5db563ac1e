import { resolve } from "node:path";
import { DiscoError } from "../errors.js";
import { isRecord, validate } from "../files/document.js";
import type { Document } from "../files/document.js";
import { STDIN } from "../files/stdin.js";
import { fileError, readText } from "../files/text.js";
import { refuseInventory } from "../inventory/detect.js";
import { outlineData } from "../lists/formats/data.js";
import { detectFormat, refuseUnread } from "../lists/formats/detect.js";
import { globOf, listPath } from "../lists/formats/folder.js";
import { parseData, refuseTooLong } from "../lists/formats/index.js";
import { outlineToolDocument } from "../lists/formats/tools.js";
import type { Entry } from "../lists/outline.js";
import { isSnapshot } from "../snapshot/parse.js";
import { includer } from "./entries.js";
import { isConfig, isManifest } from "./kinds.js";
import { declareList, entriesFor, readList, refuseTooMany, requestOf } from "./list.js";
import { knownProvider, resolveManifest } from "./manifest.js";
import { readFileNames } from "./read-files.js";
import { readTextList } from "./read-text.js";
import type { ReadContext } from "./context.js";
import { isReport, readReport } from "./report.js";
import { manifestSchema } from "./schema.js";
import { searchSourceCode } from "./source-code.js";
import type { Manifest } from "./types.js";

export const MANIFEST_HINT = "Mend that line; docs/config.md in disco-coverage lists a manifest's fields.";

/** Reads any file, folder or glob that `--types` takes. */
export async function readTypes(path: string, context: ReadContext): Promise<Manifest[]> {
  if (context.trail.includes(resolve(path))) {
    throw new DiscoError(`${path} includes itself`, "Remove the `file:` entry that leads back to it.");
  }
  const listed = path === STDIN ? undefined : await listPath(path, context.tree);
  if (listed?.paths.length === 0)
    throw new DiscoError(`${path}: it finds no file`, "Check the path. Globs use / on every system.");
  if (context.pattern !== undefined) {
    const { pattern } = context;
    const list = await searchSourceCode(pattern, listed?.paths ?? [path], () => "--pattern", context);
    const entries = [{ entry: { files: listed?.glob ?? globOf(path), pattern } }];
    context.see?.([], entries);
    return [{ ...list, isList: true, entries }];
  }
  if (listed) return [await readFileNames(listed, path, context)];

  refuseUnread(path);
  context.files.push(path);
  const file = await readText(path, context.tree, context.notify);
  if (!isSelected(context)) await refuseInventory(file, path);
  const format = detectFormat(file);
  refuseTooLong(file, format);
  const document = await parseData(file, format);
  return document ? readDocument(document, path, context) : [await readTextList(file, format, path, context)];
}

function isSelected(context: ReadContext): boolean {
  const { column, section, from } = requestOf("", context).selector;
  return (column ?? section ?? from) !== undefined;
}

async function readDocument(document: Document, path: string, context: ReadContext): Promise<Manifest[]> {
  const { file, value, isSeveral } = document;
  async function readOutline(outline: Entry[]): Promise<Manifest[]> {
    // A template's names need no evidence, and a schema dump's text is too long to search for it.
    const source = { name: file.name, outline, text: outline[0]?.kind === "type" ? "" : file.text };
    const list = await readList(source, context);
    return [declareList(source, list, entriesFor({ file: path }, list), context)];
  }
  const outline = outlineToolDocument(document);
  if (outline) return readOutline(outline);
  if (isSnapshot(value))
    throw fileError(file, undefined, "this is a snapshot of upstream keys", "Pass it with --upstream.");
  if (isConfig(value))
    throw fileError(file, undefined, "this is a config file, not a list of types", "Pass it with --config.");
  if (isSeveral && Array.isArray(value) && value.some((item) => isManifest(item) && isRecord(item) && "types" in item))
    throw fileError(
      file,
      document.lineOf([1]),
      "it holds several documents",
      "Keep each manifest in a file of its own.",
    );

  const isEntryList = Array.isArray(value) && value.some((entry) => isRecord(entry) && "disco_type" in entry);
  const isOwn = isReport(value) || isEntryList || isManifest(value);
  if (!isOwn) return readOutline(outlineData(document));
  if (isSelected(context))
    context.notify(`${file.name} is in disco's own format, so --column and --section do not apply to it`);
  if (isReport(value)) {
    const manifests = readReport(document);
    if (manifests.length === 0)
      throw fileError(file, undefined, "no type names found in it", "Save the report with its rows.");
    return manifests.map((manifest) => ({
      ...manifest,
      provider: knownProvider(manifest.provider ?? "", document, []),
    }));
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
    includer(path, context, readTypes),
  );
  return [isEntryList ? { ...manifest, location: undefined } : manifest];
}
