import type { KeyDetails, Source } from "./types.js";

/** Which of a cloud's many lists was read. Two lists can be compared only if they agree on all of it. */
export interface Selection {
  regions?: string[];
  subscription?: string;
  /** A sovereign cloud. */
  cloud?: string;
}

/** A key that the cloud removed and a declared type still needs. */
export interface GoneKey {
  key: string;
  /** The day on which it was first missed. Format version 1 has none. */
  since?: string;
  renamedTo?: string;
  /** The rename is sure enough for an alias. */
  sure?: true;
}

/** One provider's entry in a snapshot file. */
export interface StoredList extends Selection {
  source: Source;
  origin: string;
  /** The day on which the keys last changed, as YYYY-MM-DD. */
  changed: string;
  scope?: string[] | "all";
  /** The unread parts, by service. */
  partlyRead?: Record<string, string[]>;
  /** The revision of each part that was read, by service. */
  revisions?: Record<string, Record<string, string>>;
  gone?: GoneKey[];
  services: Record<string, string[]>;
  /** By key, for the keys of which more is known. */
  details?: Record<string, KeyDetails>;
}
