import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { escapePath, glob } from "tinyglobby";
import { DEFAULT_CONFIG } from "../../declared/find-config.js";
import { sortedUnique } from "../../text/order.js";
import { globOf, includes } from "./file-set.js";
import type { FileSet } from "./file-set.js";
import { kindOf } from "./kinds.js";

/** Some of a project's files, and the `files` and `except` with which a config finds just those. */
export interface FileChoice {
  paths: string[];
  files: string;
  except: string[];
}

/** The files under the working folder, with `/` in their paths. */
export interface Project {
  /** Less tests, samples, dependencies and what git ignores. Sorted. */
  paths: string[];
  select(set: FileSet): FileChoice;
}

export const BASELINE = "disco.baseline.json";
// No glob may find these, though they are not there yet.
const MADE_BY_INIT = [BASELINE, DEFAULT_CONFIG];

const DEPENDENCIES = /^(bower_components|vendor|third[_-]party|venv|site-packages|dist|__pycache__|__snapshots__)$/;
// Build output only at the top: deeper down, a folder such as `build` may be named for a type.
const BUILD_OUTPUT = /^(build|target|out)\//;
const TESTS =
  /^_*(tests?|testing|test-?data|fixtures|mocks?|fakes?|stubs?|recordings|cassettes|e2e)(_*$|[._-])|[._-]tests$|.Tests$/i;
const SAMPLES = /^(examples?|samples?|demos?)([._-]|$)|[._-](examples|samples)$/i;
// A Terraform provider's data sources manage nothing.
const DATA_SOURCES = /(?<=^|\/)docs\/(d|data-sources)\//;
const TEST_FILE_START = /^(test|mock|data_source)_/;
const TEST_FILE_ENDING = /([_.-](test|mock)s?|\.spec|_spec(?=\.rb)|(?<=[a-z])Tests?|\.Tests|\.d)\.\w+$/;
// These mention many types, and declare none.
const HISTORY = /^(change(log|s)|history|releases|release[-_]?notes|upgrad(e|ing))\b/i;
const PACKAGES = /^package\.json$|\.lock$|^\w+-lock\.(json|ya?ml)$/;

/** For a test, a sample or a dependency, the glob that leaves out all files of its kind. */
function exclusionOf(path: string): string | undefined {
  const folders = path.split("/");
  const name = folders.pop() ?? "";
  const folder = folders.find((step) => DEPENDENCIES.test(step) || TESTS.test(step) || SAMPLES.test(step));
  if (folder) return `**/${escapePath(folder)}/**`;
  const dataSources = DATA_SOURCES.exec(path)?.[0];
  if (dataSources) return `**/${dataSources}**`;
  if (BUILD_OUTPUT.test(path)) return `${folders[0] ?? ""}/**`;
  if (MADE_BY_INIT.includes(path)) return path;
  if (PACKAGES.test(name)) return `**/${escapePath(name)}`;
  if (kindOf(name) !== "code") return HISTORY.test(name) ? `**/${escapePath(name)}` : undefined;
  const [start, ending] = [TEST_FILE_START.exec(name)?.[0], TEST_FILE_ENDING.exec(name)?.[0]];
  return ending ? `**/*${ending}` : start && `**/${start}*`;
}

/** Files, and whole folders with a `/` at the end. Empty outside a repository, or where there is no git. */
async function ignoredByGit(): Promise<Set<string>> {
  const words = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"];
  return promisify(execFile)("git", ["-c", "core.fsmonitor=false", ...words], { maxBuffer: Infinity }).then(
    ({ stdout }) => new Set(stdout.split("\0").filter(Boolean)),
    () => new Set(),
  );
}

function ignoredAs(path: string, ignored: ReadonlySet<string>): string | undefined {
  if (ignored.has(path)) return escapePath(path);
  const folders = ignored.size > 0 ? Array.from(path.matchAll(/\//g), ({ index }) => path.slice(0, index + 1)) : [];
  const folder = folders.find((start) => ignored.has(start));
  return folder && `${escapePath(folder)}**`;
}

export async function listProject(): Promise<Project> {
  const [everything, ignored] = await Promise.all([
    glob("**", { ignore: "**/node_modules/**", followSymbolicLinks: false }),
    ignoredByGit(),
  ]);
  const files = sortedUnique([...everything, ...MADE_BY_INIT]).map((path) => ({
    path,
    exclusion: exclusionOf(path) ?? ignoredAs(path, ignored),
  }));
  const keptOf = (some: typeof files): string[] => some.filter(({ exclusion }) => !exclusion).map(({ path }) => path);
  return {
    paths: keptOf(files),
    select(set) {
      const found = files.filter(({ path }) => includes(set, path));
      const except = sortedUnique(found.flatMap(({ exclusion }) => exclusion ?? []));
      return { paths: keptOf(found), files: globOf(set), except };
    },
  };
}
