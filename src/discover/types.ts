import type { WrittenEntry } from "../declared/selector-fields.js";

/** Something in a project that may be a list of types. Nothing is yet known of its cloud or its worth. */
export interface FoundList {
  /**
   * - `named`: strings in code that follow one field, variable or call
   * - `items`: strings in code that are a list's items or a map's keys
   * - `registry`: the keys of a map whose values are code, or the members of an enum of types
   * - `mentions`: every string in some code that has a cloud's prefix
   * - `paths`: the names of files or folders
   * - `document`: a part of one page or data file
   */
  kind: "named" | "items" | "registry" | "mentions" | "paths" | "document";
  /** Its file or its glob. */
  place: string;
  /** What a manifest's `types` would say. */
  entries: WrittenEntry[];
  /** With repeats: a name comes once for each time that it is written. */
  names: string[];
  /** The files that gave a name. */
  paths: string[];
  /** What the project calls it: headings, a column's title, a variable or a field. */
  titles: string[];
  /** The cloud that a document's headings give it. */
  cloud?: string;
  isCalledSupported?: boolean;
  /** A table in one file may be about anything. Names that are spread over many each have code or a page behind them. */
  isSpread: boolean;
  isGenerated: boolean;
}

/** A file that seems to hold many names, and that could not be read. */
export interface UnreadFile {
  path: string;
  provider: string;
  /** How many keys a quick search of its text found. */
  keys: number;
  cause: string;
}

/** One cloud's share of a list. */
export interface CloudList extends FoundList {
  provider: string;
  /** Whether its names or its place say which cloud it is for. If not, only their spelling does. */
  namesItsCloud: boolean;
  /** Its names are what the project deploys, and not what it supports. */
  isTemplate: boolean;
  distinctNames: string[];
  /** The keys that its names seem to stand for. */
  keys: Set<string>;
  /** The share of its distinct names that seem to be real types. */
  typeShare: number;
  /** The share of its distinct names that are the names of whole services. */
  serviceShare: number;
  /** The share of the cloud's keys that it has. */
  registryShare: number;
}

export interface Evidence {
  /** Above zero it speaks for the list, and below zero against it. */
  weight: number;
  /** For a person: "the project calls it its supported types". */
  reason: string;
}

/** A list that init may choose. It stands for all the lists that agree with it. */
export interface Candidate extends CloudList {
  evidence: Evidence[];
  /** The sum of the evidence, for the best of those lists. */
  weight: number;
}

/** Is told how far a step of the search has come, as often as for every file. */
export type OnProgress = (step: string, done: number, total: number) => void;
