import { posix } from "node:path";
import { escapePath } from "tinyglobby";
import { cloudCalled, cloudIn, cloudOf } from "../../lists/names.js";
import { groupBy } from "../../text/order.js";
import type { IsType } from "../dictionary.js";
import { commonFolder } from "../project/file-set.js";
import type { FileChoice, Project } from "../project/files.js";
import { extensionOf, kindOf } from "../project/kinds.js";
import { FEWEST_NAMES, placesOf } from "../project/places.js";
import type { Sighting } from "../project/places.js";
import { escapeRegExp } from "../project/text.js";
import { sampleOf } from "../sample.js";
import type { FoundList } from "../types.js";
import { LAST_WORD, withoutHelpers } from "./helpers.js";
import { listOfPaths, namesInPaths } from "./list.js";

/** A file that is named for a type. In `table_aws_vpc.go` the start is `table_` and the ending `.go`. */
interface NamedFile extends Sighting {
  start: string;
  ending: string;
}

const MOST_LISTS = 40;
const LEAST_NAMED_SHARE = 0.08;
const STARTS = [/^/, /^[a-z]+[_-]/, /^[a-z]+[_-][a-z]+[_-]/];
const ENDINGS = [/$/, LAST_WORD];
const CLOUD_START = /^[a-z]+[_-]/i;

/** Reads a file's name as a type's, with as little taken off it as will do. Its folder may say the service. */
function namedFile(path: string, isType: IsType): NamedFile | undefined {
  const extension = extensionOf(path);
  const [file = "", ...folders] = path.split("/").reverse();
  const stem = file.slice(0, file.length - extension.length);
  for (const start of STARTS.flatMap((pattern) => pattern.exec(stem)?.[0] ?? [])) {
    for (const ending of ENDINGS.flatMap((pattern) => pattern.exec(stem)?.[0] ?? [])) {
      const core = stem.slice(start.length, stem.length - ending.length);
      const name = core && [core, ...folders.slice(0, 2).map((folder) => `${folder}/${core}`)].find(isType);
      if (name) return { name, path, start, ending: ending + extension };
    }
  }
  return undefined;
}

const folderName = (path: string): string => posix.basename(posix.dirname(path));

/** The `path` patterns that may give the names: the file's name alone, and then with the folders that tell it apart. */
function namingsFor(root: string, inner: string, start: string, ending: string): string[] {
  const [from, file] = [escapeRegExp(root), `${escapeRegExp(start)}([^/]+)${escapeRegExp(ending)}$`];
  if (inner) return [`^${from}([^/]+)/${escapeRegExp(inner)}(?:.+/)?${file}`, `/${file}`];
  const withFolders = start ? `^${from}(?:(.+)/)?${file}` : `^${from}(.+)${escapeRegExp(ending)}$`;
  return [withFolders, `${root ? "/" : "(?:^|/)"}${file}`];
}

/** A tool that began with one cloud often keeps the later ones in subfolders, such as `watchers/gcp/`. */
function withoutOtherClouds({ files, except, paths }: FileChoice, root: string, cloud: string | undefined): FileChoice {
  const subfolders = new Set(paths.flatMap((path) => /^([^/]+)\//.exec(path.slice(root.length))?.[1] ?? []));
  const others = [...subfolders]
    .filter((name) => (cloudCalled(name) ?? cloud) !== cloud)
    .map((name) => `${root}${name}/`);
  return {
    files,
    except: [...except, ...others.map((folder) => `${escapePath(folder)}**`)],
    paths: paths.filter((path) => !others.some((folder) => path.startsWith(folder))),
  };
}

function listFor(files: NamedFile[], project: Project, isType: IsType): FoundList | [] {
  if (!files[0]) return [];
  const { start, ending, path: first, name } = files[0];
  const root = commonFolder(files.map(({ path }) => path));
  // The same folder under every service, as in services/*/handlers/.
  const isRepeated = files.every(
    ({ path }) => folderName(path) === folderName(first) && path.slice(root.length).split("/").length === 3,
  );
  const inner = isRepeated ? `${folderName(first)}/` : "";
  const cloudStart = cloudOf(name) && !name.includes("/") ? (CLOUD_START.exec(name)?.[0] ?? "") : "";
  const shared = files.every((file) => file.name.startsWith(cloudStart)) ? cloudStart : "";

  const all = project.select({ folder: root, repeated: inner, name: [start + shared, ending] });
  const found = withoutOtherClouds(all, root, cloudOf(name) ?? cloudIn(posix.dirname(first)));
  if (files.length < found.paths.length * LEAST_NAMED_SHARE) return [];
  const kept = withoutHelpers(found, ending, isType);
  const sample = sampleOf(kept.paths, 300);
  const countTypes = (pattern: string): number => new Set(namesInPaths(sample, pattern).filter(isType)).size;
  const namings = namingsFor(root, inner, start, ending);
  const [path = ""] = shared ? namings.slice(1) : namings.sort((a, b) => countTypes(b) - countTypes(a));
  return listOfPaths(kept, path);
}

/** Folders whose files are named for types. */
export function fileNameLists(project: Project, isType: IsType): FoundList[] {
  const files = project.paths.flatMap((path) => (kindOf(path) === "asset" ? [] : (namedFile(path, isType) ?? [])));
  const groups = groupBy(files, ({ name, path, start, ending }) =>
    [start, ending, cloudOf(name) ?? `${cloudIn(posix.dirname(path))} by its folder`].join(" "),
  );
  return [...groups.values()]
    .flatMap((some) => placesOf(some, folderName))
    .filter((some) => some.length >= FEWEST_NAMES)
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_LISTS)
    .flatMap((some) => listFor(some, project, isType));
}
