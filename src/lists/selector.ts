import type { PLACES } from "./items/types.js";

/** Says where in a file the names are. docs/types.md explains each field. */
export interface Selector {
  section?: string[];
  except?: string[];
  /** Titles, numbers from 1, or `*` for every column. */
  column?: string[];
  from?: (typeof PLACES)[number][];
  depth?: number[];
  /** From a field's title to the values that leave a name out. */
  unless?: Map<string, string[]>;
  prefixed?: boolean;
  skip?: string[];
  /** The columns that hold each name's key. */
  key?: string[];
  /** The column that holds the first part of each name, or `heading`. */
  join?: string;
}

export const HEADING = "heading";

export function columnsNamedBy({ column = [], key = [], unless, join }: Selector): string[] {
  return [...column, ...key, ...(unless?.keys() ?? []), ...(join ? [join] : [])];
}
