import type { Cell, Entry } from "../outline.js";
import type { Written } from "./phrase.js";

/** The places that a selector's `from` can name. */
export const PLACES = [
  "list",
  "labels",
  "keys",
  "headings",
  "paragraphs",
  "code",
  "sentences",
  "files",
  "resources",
] as const;

/** Cells are selected by `column`. A name that is only mentioned cannot be selected. */
export type Place = (typeof PLACES)[number] | "cells" | "mentions";

/** Where in an outline something stands. */
export interface Position {
  entry: Entry;
  /** The headings, keys, labels and list items above it, nearest first. */
  above: readonly Entry[];
  /** Sorts by the file's order. */
  order: number;
}

/** One occurrence of what may be a name. */
export interface Item extends Written, Position {
  from: Place;
  line: Entry["line"];
  /** It stands where a name should, and `name` is other text. */
  isText?: boolean;
  column?: Column;
}

/** The items of one place, under the same titles. */
export interface List {
  from: Place;
  above: readonly Entry[];
  column?: Column;
  items: Item[];
}

/** The rows of every table with the same header, or all the records at one depth. */
export interface Table {
  noun: "column" | "field";
  rows: Position[];
  columns: Map<string | number, Column>;
}

export interface Column {
  table: Table;
  /** From 1. */
  number: number;
  /** Empty where it has none. */
  title: string;
  /** Those that are not blank. */
  cells: FilledCell[];
}

export interface FilledCell extends Cell {
  row: Position;
  line: Entry["line"];
}

/** Everywhere in an outline that a name could be. */
export interface Layout {
  lists: List[];
  tables: Table[];
  /** The one top-level heading, above all the others. */
  pageTitle?: Entry;
}
