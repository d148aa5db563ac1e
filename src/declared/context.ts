import type { Notify } from "../errors.js";
import type { FileTree } from "../files/tree.js";
import type { Reason } from "../lists/reasons.js";
import type { Selector } from "../lists/selector.js";
import type { DeclaredType, ExactEntry } from "./types.js";

/** A name in one of the user's files, and what became of it. */
export interface SeenName {
  name: string;
  file: string;
  line: () => number | undefined;
  isDeclared: boolean;
  reason: Reason;
  cloud?: string;
}

export interface ReadContext {
  column?: string;
  section?: string;
  /** The manifest's entry that names the list. It takes the place of `column` and `section`. */
  entry?: { selector: Selector; isExact: boolean };
  /** The provider that the names are wanted for, if there is only one. */
  provider?: string;
  /** Receives every name that a list holds, and the entries that would read the list with no guessing. */
  see?: (names: SeenName[], entries: ExactEntry[]) => void;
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
