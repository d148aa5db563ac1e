import type { Item, Layout } from "../items/types.js";
import { columnsOf, sectionTest } from "../select.js";
import { foldTitle } from "../titles.js";
import { memoize } from "../../text/order.js";
import { columnLists } from "./column-lists.js";
import { sampleNames } from "./evidence.js";
import { joinedToHeadings } from "./joins.js";
import { isOwnReport } from "./rules/columns.js";
import { areAliased } from "./rules/lists.js";
import { columnTopic, headingTopic } from "./titles.js";
import type { Topic } from "./titles.js";
import type { PossibleList, GuessOptions } from "./types.js";

type Draft = Omit<PossibleList, "titles">;

function draftLists(layout: Layout, options: GuessOptions): Draft[] {
  const { column, from } = options.hints;
  // Disco's own report lists keys that are not declared, so nothing else in it counts.
  const reportColumn = columnsOf(layout).find(isOwnReport);
  const wanted = column ?? (from ? [] : reportColumn && [reportColumn.title]);
  const lists = layout.lists.map((list): Draft => {
    const isAskedFor = from?.some((place) => place === list.from);
    return { ...list, names: sampleNames(list.items), choice: isAskedFor ? "asked for" : wanted && "passed over" };
  });

  // In `{ store: AWS::S3::Bucket }` the value is an alias, and no cell.
  const aliasMaps = new Set(
    lists.filter((list) => !wanted && list.from === "keys" && areAliased(list)).map(({ above }) => above[0]),
  );
  const isCell = ({ entry }: Item): boolean => !aliasMaps.has(entry);
  const columns = layout.tables.flatMap((table) => columnLists(table, wanted, options));
  return [...lists, ...columns.map((list) => ({ ...list, items: list.items.filter(isCell) }))];
}

/** What a column's title and the heading above it say together. */
function topicOfColumn(ofHeading: Topic | undefined, { column, table }: Draft): Topic | undefined {
  if (!column || ofHeading === "settings" || ofHeading === "page part") return ofHeading;
  const [isField, topic] = [column.table.noun === "field", columnTopic(column.title)];
  // `default: aws_s3_bucket` only mentions it.
  if (isField && topic === "other things" && table?.nameColumns.length === 1) return "page part";
  if (topic !== "types" && headingTopic({ kind: "label", text: column.title }) !== "types") return ofHeading;
  // Where the two disagree, neither decides. But `type` is too common a field to outweigh its key.
  return ofHeading !== "other things" ? "types" : isField ? ofHeading : undefined;
}

/** Every list in the wanted sections, outermost first. */
export function findLists(layout: Layout, options: GuessOptions): PossibleList[] {
  const { hints, isSectionNamed } = options;
  const { pageTitle } = layout;
  const sections = new Set(hints.section?.map(foldTitle));
  const isInSection = sectionTest({ section: hints.section });
  const topicOfHeading = memoize(headingTopic);
  // A page title such as "Supported resources" speaks for the page's lists, but "Google Cloud" does not.
  const isPageOfTypes =
    pageTitle && headingTopic(pageTitle) === "types" && /type|resource|table|support|cover/i.test(pageTitle.text);

  const lists = draftLists(layout, options).flatMap((draft): PossibleList[] => {
    const items = draft.items.filter((item) => isInSection(item) && item.entry !== pageTitle);
    const section = draft.above.findIndex(({ text }) => sections.has(foldTitle(text)));
    const inside = section < 0 ? draft.above : draft.above.slice(0, section + (isSectionNamed ? 0 : 1));
    const titles = inside.filter((entry) => entry !== pageTitle);
    const isTitled = section >= 0 || (isPageOfTypes && titles.length < inside.length);
    const topic = titles.map(topicOfHeading).find(Boolean) ?? (isTitled ? "types" : undefined);
    return items.length > 0 ? [{ ...draft, items, titles, topic: topicOfColumn(topic, draft) }] : [];
  });
  return joinedToHeadings(lists, options).sort((a, b) => a.above.length - b.above.length);
}
