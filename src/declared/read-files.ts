import { posix, relative, sep } from "node:path";
import { DiscoError } from "../errors.js";
import { readText } from "../files/text.js";
import { detectFormat, refuseUnread } from "../lists/formats/detect.js";
import { globOf } from "../lists/formats/folder.js";
import type { Listed } from "../lists/formats/folder.js";
import { outlineOf, refuseTooLong } from "../lists/formats/index.js";
import { haveKeys, isMostly, loadKeyTest, sampleOf } from "../lists/guess/evidence.js";
import { globsLeavingOut } from "../lists/guess/globs.js";
import { isCloudName } from "../lists/names.js";
import { entry } from "../lists/outline.js";
import type { Entry } from "../lists/outline.js";
import type { ReadList } from "../lists/read.js";
import { abridge, countOf } from "../text/phrases.js";
import { declareList, entriesFor, readList } from "./list.js";
import type { ReadContext } from "./context.js";
import type { Manifest } from "./types.js";

const DATA_FILE = /\.(json|ya?ml|template)$/i;
const FILES_TO_TRY = 5;

const holdsResources = (outline: Entry[]): boolean => outline[0]?.kind === "type";

async function outlineFile(path: string, { tree, notify, signal }: ReadContext): Promise<Entry[]> {
  signal?.throwIfAborted();
  refuseUnread(path);
  const file = await readText(path, tree, notify);
  const format = detectFormat(file);
  refuseTooLong(file, format);
  return outlineOf(file, format);
}

/** What some files hold, as one list. Beside templates or definitions, a file that is none is passed over. */
export async function readContents({ paths, glob }: Listed, name: string, context: ReadContext): Promise<Manifest> {
  const documents: Entry[] = [];
  for (const path of paths) {
    context.files.push(path);
    documents.push({ ...entry("document", path, undefined), below: await outlineFile(path, context) });
  }
  const templates = documents.filter(({ below }) => holdsResources(below));
  const others = templates.length > 0 ? documents.filter(({ below }) => !holdsResources(below)) : [];
  if (others.length > 0)
    context.notify(
      `${name}: left out ${countOf(others.length, "file")} with no resources: ${abridge(
        others.map(({ text }) => text),
        3,
      )}`,
    );
  const source = { name, text: "", outline: templates.length > 0 ? templates : documents };
  const list = await readList(source, context);
  return declareList(source, list, entriesFor({ files: glob, contents: true }, list), context);
}

/** Whether files are templates that are named for what they are for, such as `stacks/worker.yaml`. */
async function areTemplates({ seen }: ReadList, paths: string[], context: ReadContext): Promise<boolean> {
  const names = sampleOf(seen.flatMap(({ isDeclared, name }) => (isDeclared ? name : [])));
  if (paths.length * 2 < names.length || isMostly(names, isCloudName)) return false;
  // Where files are named for types, as `templates/s3-bucket.yaml` is, their names are the list.
  if (context.entry && haveKeys(names, await loadKeyTest("", context.provider))) return false;
  for (const path of paths.slice(0, FILES_TO_TRY)) {
    try {
      if (holdsResources(await outlineFile(path, { ...context, notify: () => undefined }))) return true;
    } catch (error) {
      // Only its name was asked for, so it need not be readable.
      if (!(error instanceof DiscoError)) throw error;
    }
  }
  return false;
}

/** The types that files are named for. `nameOf` gives a file's name under a `path` pattern. */
export async function readFileNames(
  listed: Listed,
  name: string,
  context: ReadContext,
  nameOf?: (path: string) => string,
): Promise<Manifest> {
  const { folder, paths, glob } = listed;
  const outline = paths.map((path) => ({
    ...entry("file", relative(folder, path).replaceAll(sep, "/"), undefined),
    name: nameOf?.(path),
  }));
  const source = { name, folder, outline, text: "" };
  const list = await readList(source, context);
  const dataFiles = paths.filter((path) => DATA_FILE.test(path));
  if (!nameOf && !context.entry?.isExact && (await areTemplates(list, dataFiles, context))) {
    context.notify(`${name}: these are templates, so their resources are read and not their names`);
    const extensions = [...new Set(dataFiles.map((path) => posix.extname(path)))].join(",");
    const dataGlob = glob.endsWith("**")
      ? `${glob}/*${extensions.includes(",") ? `{${extensions}}` : extensions}`
      : glob;
    return readContents({ folder, paths: dataFiles, glob: dataGlob }, name, context);
  }

  for (const path of [folder, ...paths]) context.files.push(path);
  const pathsOf = (wanted: boolean): string[] =>
    list.seen.flatMap(({ isDeclared, item }) => (isDeclared === wanted ? item.entry.text : []));
  const except = globsLeavingOut(pathsOf(false), pathsOf(true)).map((pattern) => posix.join(globOf(folder), pattern));
  const entries = list.selections.map(({ selector: { section }, cloud }) => ({
    entry: {
      files: glob,
      ...(except.length > 0 && { except }),
      ...(section && (cloud ?? context.section) && { section }),
      exact: true,
    },
    cloud,
  }));
  return declareList(source, list, entries, context);
}
