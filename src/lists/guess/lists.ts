import { groupBy } from "../../text/order.js";
import { cellItems, startsWithCloudName } from "../items/tables.js";
import type { Column, Item, Layout, List, Table } from "../items/types.js";
import { headingAbove } from "../join.js";
import type { Entry } from "../outline.js";
import type { Reason } from "../reasons.js";
import { isCalled, underAny } from "../select.js";
import { HEADING } from "../selector.js";
import type { Selector } from "../selector.js";
import { foldTitle } from "../titles.js";
import { chooseColumns } from "./columns.js";
import { sampleOf } from "./evidence.js";
import type { HasKey } from "./evidence.js";
import { needHeadings } from "./joins.js";
import { remembering } from "./marked.js";
import { holdsKeys, isOwnReport } from "./rules/columns.js";
import { areAliased } from "./rules/lists.js";
import type { ListFacts } from "./rules/lists.js";
import { columnTopic, headingTopic } from "./titles.js";
import type { Topic } from "./titles.js";

export interface GuessOptions {
  /** What the user has said already. Its `section` holds whole titles. */
  hints: Selector;
  /** The sections were asked for by these very titles, so "Planned" among them leaves nothing out. */
  isSectionNamed: boolean;
  /** The provider that the names are wanted for, if there is only one. */
  provider?: string;
  /** Names may be joined wherever that finds their keys. */
  mayJoin: boolean;
  hasKey: HasKey;
}

/** A list, with what is known of it before any rule for lists runs. */
export interface FoundList extends ListFacts {
  /** The titles above it that may speak of it, nearest first. */
  titles: readonly Entry[];
  /** For a column: its table's columns of names and of keys, and the rule that chose it. */
  chosen?: Column[];
  keyColumns?: Column[];
  reason?: Reason;
}

type Draft = List & Partial<FoundList>;

/** How a selector names a column: by title, unless that is missing or not the column's alone. */
export function columnId({ title, number, table }: Column): string {
  const isShared =
    table.noun === "column" && [...table.columns.values()].filter((other) => isCalled(other, title)).length > 1;
  return title === "" || isShared ? String(number) : title;
}

const namesOf = (items: Item[]): string[] => sampleOf(items).flatMap(({ name, isText }) => (isText ? [] : name));

function columnLists(table: Table, wanted: string[] | undefined, { hasKey, mayJoin }: GuessOptions): Draft[] {
  const choice = chooseColumns(table, hasKey, mayJoin);
  const columns = [...table.columns.values()];
  const chosen = wanted ? columns.filter((column) => wanted.some((id) => isCalled(column, id))) : choice.chosen;
  const factsOf = new Map(choice.all.map((facts) => [facts.column, facts]));
  const keyColumns = choice.all
    .filter((facts) => holdsKeys(facts) && (facts.topic !== "other things" || /alias/i.test(facts.column.title)))
    .map(({ column }) => column)
    .filter((column) => !chosen.includes(column) && !chosen.some(isOwnReport));
  // Other columns are read only to count the cloud names in them, and words for people under a title of types.
  const isCounted = ({ cells, title }: Column): boolean =>
    sampleOf(cells).some(({ text }) => startsWithCloudName(text)) ||
    (!wanted && !chosen[0] && columnTopic(title) === "types");

  return columns.flatMap((column) => {
    const isChosen = chosen.includes(column);
    if (!isChosen && (!isCounted(column) || chosen.some((named) => factsOf.get(named)?.firstPart === column)))
      return [];
    const items = cellItems(column);
    const firstPart = factsOf.get(column)?.firstPart;
    const common: Partial<FoundList> = {
      names: namesOf(items),
      join: firstPart && columnId(firstPart),
      choice: isChosen ? wanted && "asked for" : (wanted ?? chosen[0]) ? "passed over" : "none",
      ...(isChosen && { chosen, keyColumns, ...(!wanted && { reason: choice.reason, tie: choice.tie }) }),
    };
    return Array.from(
      groupBy(items, ({ above }) => above),
      ([above, some]) => ({ from: "cells", column, above, items: some, ...common }),
    );
  });
}

/** Where a column's title and the heading above disagree, neither decides. */
function topicOf(ofHeading: Topic | undefined, { column, chosen }: Draft): Topic | undefined {
  if (column?.table.noun === "field" && chosen?.length === 1 && columnTopic(column.title) === "other things")
    return "page part";
  const isOfTypes =
    column !== undefined &&
    (columnTopic(column.title) === "types" || headingTopic({ kind: "label", text: column.title }) === "types");
  if (!isOfTypes || ofHeading === "settings" || ofHeading === "page part") return ofHeading;
  return ofHeading !== "other things" ? "types" : column.table.noun === "field" ? ofHeading : undefined;
}

/** Joins the names of a place or a column to their headings, where that finds their keys. */
function withHeadingJoins(lists: FoundList[], { hints, hasKey, mayJoin }: GuessOptions): void {
  const open = lists.filter(
    ({ from, choice, join, topic }) =>
      /^(list|cells|keys)$/.test(from) && choice !== "passed over" && !join && (!topic || topic === "types"),
  );
  for (const group of groupBy(open, ({ column, from }) => column ?? from).values()) {
    const headed = group.filter((list) => headingAbove(list));
    const items = headed.flatMap((list) => list.items).filter(({ isText }) => !isText);
    if (needHeadings(items, hasKey, mayJoin)) for (const list of headed) list.join = HEADING;
  }
  if (hints.join) for (const list of lists) list.join = hints.join;
}

/** Every list in the wanted sections, outermost first. */
export function findLists(layout: Layout, options: GuessOptions): FoundList[] {
  const { hints, isSectionNamed, hasKey } = options;
  // Disco's own report lists keys that are not declared, so nothing else in it counts.
  const ownTitle = layout.tables.flatMap(({ columns }) => [...columns.values()]).find(isOwnReport)?.title;
  const wanted = hints.column ?? (hints.from ? [] : ownTitle === undefined ? undefined : [ownTitle]);
  // In `{ store: AWS::S3::Bucket }` the value is an alias, and no cell.
  const aliasMaps = new Set(
    layout.lists.flatMap((list) => (!wanted && list.from === "keys" && areAliased(list) ? list.above.slice(0, 1) : [])),
  );
  const isAlias = ({ from, entry }: Item): boolean => from === "cells" && aliasMaps.has(entry);
  const drafts: Draft[] = [
    ...layout.lists.map((list): Draft => {
      const isAskedFor = hints.from?.some((place) => place === list.from);
      return { ...list, choice: isAskedFor ? "asked for" : wanted && "passed over" };
    }),
    ...layout.tables.flatMap((table) => columnLists(table, wanted, options)),
  ];

  const sections = new Set(hints.section?.map(foldTitle));
  const isInSection = hints.section ? underAny(hints.section) : () => true;
  const topicOfHeading = remembering(headingTopic);
  const { pageTitle } = layout;
  // A page called "Google Cloud" has many lists, and one called "Supported resources" has one.
  const isPageOfTypes =
    pageTitle !== undefined &&
    headingTopic(pageTitle) === "types" &&
    /type|resource|table|support|cover/i.test(pageTitle.text);
  const lists = drafts.flatMap((draft): FoundList[] => {
    const items = draft.items.filter((item) => isInSection(item) && item.entry !== pageTitle && !isAlias(item));
    if (items.length === 0) return [];
    const section = draft.above.findIndex(({ text }) => sections.has(foldTitle(text)));
    const inside = section < 0 ? draft.above : draft.above.slice(0, section + (isSectionNamed ? 0 : 1));
    const titles = inside.filter((entry) => entry !== pageTitle);
    const isTitled = section >= 0 || (isPageOfTypes && titles.length < inside.length);
    const topic = titles.map(topicOfHeading).find(Boolean) ?? (isTitled ? "types" : undefined);
    return [{ ...draft, items, titles, hasKey, names: draft.names ?? namesOf(items), topic: topicOf(topic, draft) }];
  });
  withHeadingJoins(lists, options);
  // A heading or a key that starts other names is no name itself.
  const firstParts = new Set(lists.flatMap((list) => (list.join === HEADING && headingAbove(list)) || []));
  for (const list of firstParts.size > 0 ? lists : [])
    list.items = list.items.filter(({ entry }) => !firstParts.has(entry));
  return lists.sort((a, b) => a.above.length - b.above.length);
}
