import type { TypeEntry } from "../write/new-manifest.js";

/** One provider's list, as the config will name it. */
export interface ChosenList {
  provider: string;
  /** Its file or glob, for a message. */
  place: string;
  names: string[];
  entries: TypeEntry[];
  /** Those that came with piped names. */
  aliases?: Record<string, string | string[]>;
  /** The evidence, where it was found and not given. */
  why?: string;
}
