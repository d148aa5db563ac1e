import type { StoredList } from "./stored-list.js";
import type { UpstreamType } from "./types.js";

/** What an `--upstream` file holds, with its syntax taken off. */
export type SavedContent =
  | { zip: Uint8Array }
  /** Of JSON or YAML. Pages that were saved one after another are a document each. */
  | { documents: unknown[] }
  | { text: string };

export interface SavedList extends Pick<StoredList, "source" | "origin" | "scope" | "revisions"> {
  types: UpstreamType[];
}

/** The forms in which people save one cloud's list. */
export interface SavedForms {
  /** For a hint: "the output of `cloud types list`". */
  described: string;
  /** Undefined if the content is something else. Throws if it is this cloud's, but no whole list. */
  read(content: SavedContent): Promise<SavedList | undefined>;
}

/** What a cloud's own command line tool printed. */
export function savedAnswer(types: UpstreamType[]): SavedList {
  return { source: "live", origin: "a saved answer", types };
}
