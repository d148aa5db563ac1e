import { posix } from "node:path";
import { escapePath } from "tinyglobby";
import { groupBy, sortedUnique } from "../../text/order.js";
import { splitWords } from "../../text/words.js";
import type { IsType } from "../dictionary.js";
import type { FileChoice } from "../project/files.js";

const HOUSEKEEPING =
  /^(readme|index|init|main|mod|doc|docs|overview|licen[cs]e|types?|const(ant)?s?|errors?|client|provider|plugin|registry|resources?)$/;
const HELPER_WORD = /^(base|abstract|common|shared|generic|utils?|helpers?)$/;
export const LAST_WORD = /[_.-][a-z]+$|(?<=[a-z\d])[A-Z][a-z]+$/;
const LEAST_TWIN_SHARE = 0.15;

/** A base class, an index or a helper, among files or folders that are named for types. */
export function isHelper(name: string, isType: IsType): boolean {
  const words = splitWords(name);
  const ends = [words[0] ?? "", words.at(-1) ?? ""];
  const seemsSo =
    name.startsWith("_") || HOUSEKEEPING.test(words.join("")) || ends.some((word) => HELPER_WORD.test(word));
  return seemsSo && !isType(name);
}

/** The endings of files that only go with another: `_info`, where most `x_info.py` stand beside an `x.py`. */
function twinEndings(stems: readonly string[], isType: IsType): string[] {
  const all = new Set(stems);
  return [...groupBy(stems, (stem) => LAST_WORD.exec(stem)?.[0] ?? "")].flatMap(([ending, some]) => {
    const twins = some.filter((stem) => all.has(stem.slice(0, -ending.length)) && !isType(posix.basename(stem)));
    const least = Math.max(2, some.length / 2, stems.length * LEAST_TWIN_SHARE);
    return ending && twins.length >= least ? ending : [];
  });
}

/** Leaves out the files that are no types. */
export function withoutHelpers(selection: FileChoice, ending: string, isType: IsType): FileChoice {
  const { paths, except } = selection;
  const stemOf = (path: string): string => path.slice(0, path.length - ending.length);
  const twins = twinEndings(paths.map(stemOf), isType);
  // `resource.py` is a helper under most services, but a type under `apigateway/`.
  const typeFiles = new Set(paths.filter((path) => isType(stemOf(path).split("/").slice(-2).join("/"))));
  const typeNames = new Set(Array.from(typeFiles, (path) => posix.basename(path)));

  function exclusionOf(path: string): string | undefined {
    const twin = twins.find((word) => stemOf(path).endsWith(word));
    if (twin) return `**/*${twin}${ending}`;
    const name = posix.basename(path);
    if (typeFiles.has(path) || !isHelper(stemOf(name), isType)) return undefined;
    return typeNames.has(name) ? escapePath(path) : `**/${escapePath(name)}`;
  }
  return {
    ...selection,
    paths: paths.filter((path) => !exclusionOf(path)),
    except: sortedUnique([...except, ...paths.flatMap((path) => exclusionOf(path) ?? [])]),
  };
}
