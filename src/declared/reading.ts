import type { Notify } from "../errors.js";
import type { FileTree } from "../files/tree.js";
import type { Selection } from "../lists/pick/index.js";
import type { DeclaredType } from "./types.js";

export interface Reading extends Selection {
  /** Finds the names inside the files, in place of reading them as a list. */
  pattern?: string;
  tree: FileTree;
  notify: Notify;
  /** Receives the names in a `file:` list that are not the manifest's own. */
  passOn: (types: DeclaredType[]) => void;
  /** The files that led to this one. */
  trail: string[];
  /** Receives each file that the names depend on. */
  files: string[];
  /** The lists that several providers of the config name. */
  shared?: Set<string>;
  /** When a user's `pattern` must have ended, in milliseconds since the epoch. */
  deadline?: number;
  signal?: AbortSignal;
}
