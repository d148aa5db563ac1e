import { posix } from "node:path";
import { escapePath } from "tinyglobby";
import { sharedStart } from "../../text/words.js";
import { extensionOf } from "./kinds.js";

/** The files that a glob finds, in a form that is quick to test. */
export interface FileSet {
  /** Empty, or with a `/` at its end. */
  folder: string;
  /** The folder that every folder in `folder` has, such as `handlers/`. */
  repeated?: string;
  /** The whole name of the files, or what stands before and after a `*`. */
  name: [whole: string] | [start: string, ending: string];
  /** Leaves out the folders below. */
  isFlat?: boolean;
}

export function globOf({ folder, repeated, name, isFlat }: FileSet): string {
  const between = `${repeated ? `*/${escapePath(repeated)}` : ""}${isFlat ? "" : "**/"}`;
  return `${escapePath(folder)}${between}${name.map(escapePath).join("*")}`;
}

export function includes({ folder, repeated, name: [start, ending], isFlat }: FileSet, path: string): boolean {
  if (!path.startsWith(folder) || !path.endsWith(ending ?? start)) return false;
  const nameAt = path.lastIndexOf("/") + 1;
  if (isFlat && nameAt > folder.length) return false;
  if (repeated && !path.startsWith(repeated, path.indexOf("/", folder.length) + 1)) return false;
  return ending === undefined ? path.slice(nameAt) === start : path.startsWith(start, nameAt);
}

/** Empty, or with a `/` at its end. */
export function commonFolder(paths: readonly string[]): string {
  const start = paths.reduce(sharedStart, paths[0] ?? "");
  return start.slice(0, start.lastIndexOf("/") + 1);
}

/** The narrowest set with these files of one extension that will also have a file added beside them tomorrow. */
export function fileSetFor(paths: readonly string[]): FileSet {
  const name = posix.basename(paths[0] ?? "");
  const isOneName = paths.every((path) => posix.basename(path) === name);
  return {
    folder: commonFolder(paths),
    name: isOneName ? [name] : ["", extensionOf(name)],
    isFlat: paths.length === 1,
  };
}
