import type { ScopeChoice, SourceChoice } from "../upstream/request.js";

/** One value, several, or several in one string with commas between them. */
export type OneOrMany = string | readonly string[];

/** The command's flags, in camel case. */
export interface RunOptions {
  provider?: OneOrMany;
  providers?: OneOrMany;
  services?: OneOrMany;
  scope?: ScopeChoice;
  /** The same as `scope: "all"`. */
  allServices?: boolean;
  /** Facts, such as "listable" and "top-level". */
  only?: OneOrMany;
  source?: SourceChoice;
  offline?: boolean;
  upstream?: string;
  refresh?: boolean;
  /** Milliseconds, or a duration such as "90s". */
  timeout?: number | string;
  region?: OneOrMany;
  regions?: OneOrMany;
  profile?: string;
  subscription?: string;
  /** A path, or several. */
  types?: string | readonly string[];
  /** The column of a table that holds the names, by title or number. */
  column?: string;
  /** The heading or key under which the names stand. */
  section?: string;
  /** A regular expression whose first group captures a name inside the files of `types`. */
  pattern?: string;
  /** Lists or inventories to measure against, in place of the registry: paths, "aws-config" or "aws-iam". */
  against?: string | readonly string[];
  config?: string;
  signal?: AbortSignal;
}
