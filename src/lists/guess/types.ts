import type { Field } from "../items/fields.js";
import type { Column, List } from "../items/types.js";
import type { Entry } from "../outline.js";
import type { Reason } from "../reasons.js";
import type { Seen } from "../select.js";
import type { Selector } from "../selector.js";
import type { HasKey } from "./evidence.js";
import type { Topic } from "./titles.js";

/** One step of the guess. In each array of rules the first that applies decides, so the order is the only rank. */
export interface Rule<Subject, Result = boolean> extends Reason {
  applies(subject: Subject): Result;
}

export interface GuessOptions {
  /** What the user has said already. Its `section` holds whole titles. */
  hints: Selector;
  /** The sections were asked for by these very titles, so "Planned" among them leaves nothing out. */
  isSectionNamed: boolean;
  /** The provider that the names are wanted for, if there is only one. */
  provider?: string;
  /** A name's parts may be joined wherever that finds its key. */
  mayJoin: boolean;
  hasKey: HasKey;
}

/** How most of a file's identifiers are written. Undefined if it has none. */
export type Style = "lower case" | "PascalCase" | "UPPER_CASE" | undefined;

/** A list, with what is known of it before any rule for lists runs. */
export interface PossibleList extends List {
  /** A sample of its names. For a table, of the whole column's. */
  names: string[];
  /** The titles above it that may speak of it, nearest first. */
  titles: readonly Entry[];
  /** What the nearest of them that says anything is about. */
  topic?: Topic;
  /** Whether the user asked for it, another column or place was chosen, or its table has no column of names. */
  choice?: "asked for" | "passed over" | "none";
  /** As a selector's `join`. */
  join?: string;
  /** For a column of names, what was decided about its table. */
  table?: TableChoice;
}

export interface TableChoice {
  nameColumns: Column[];
  keyColumns: Column[];
  /** The rule that put the best column ahead of the next. */
  reason?: Reason;
  /** Two columns that no rule tells apart. */
  tie?: [Column, Column];
}

/** What the rules make of one item, if its list is taken. */
export interface Judgement extends Seen {
  /** It is a type's name, though a mark may leave it out. */
  isName: boolean;
  /** The field or the title that holds its mark. A declared name has one where the mark is in doubt. */
  cause?: Field | Entry;
  /** A tick or a heading says that it is supported. */
  isConfirmed?: boolean;
  /** The cloud that its form, its row or a title gives it, and the field that says so. */
  cloud?: string;
  cloudField?: Field;
}
