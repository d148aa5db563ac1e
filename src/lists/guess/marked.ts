import { memoize } from "../../text/order.js";
import { fieldsOf } from "../items/fields.js";
import type { Field } from "../items/fields.js";
import type { Column, Item } from "../items/types.js";
import { markOf, symbolMark } from "../marks.js";
import type { Mark } from "../marks.js";
import type { Entry } from "../outline.js";
import { isMostly } from "./evidence.js";
import { markTopic, titleVerdict } from "./titles.js";
import type { MarkTopic } from "./titles.js";

export interface MarkedField extends Field {
  topic?: MarkTopic;
  /** Under a title of support, whether it says that the type is supported. Undefined if it does not say. */
  says?: boolean;
}

/** A name, with all that may mark it. */
export interface Marked {
  item: Item;
  fields: MarkedField[];
  /** The titles that may speak of it, nearest first, with its column's own. */
  titles: readonly Entry[];
  /** The nearest of them that gives a verdict. */
  heading?: { entry: Entry; verdict: ReturnType<typeof titleVerdict> };
  /** It has a tick or a yes of its own. */
  isTicked: boolean;
}

/** An untitled field counts as the name's status if it is a symbol, or is the name's only field. */
function isUntitledStatus({ title, cells, table }: Column): boolean {
  const isMark = ({ text }: { text: string }): unknown =>
    symbolMark(text) ?? (table.columns.size === 2 && /^\w+$/.test(text) && markOf(text));
  return title === "" && isMostly(cells, isMark);
}

/** `others` are the marks in the rest of its column, which tell what a blank or a bare x means. */
function verdictOf(
  mark: Mark | undefined,
  topic: MarkTopic,
  others: ReadonlySet<Mark | undefined>,
): boolean | undefined {
  if (mark === "x") return !others.has("yes");
  if (mark !== "blank" && mark !== "dash") return mark && mark !== "no";
  const hasTicks = others.has("yes") || others.has("x");
  // A blank among "beta" and "GA" is the ordinary case. Only among plain ticks is it a no.
  const isNo =
    mark === "dash" ? hasTicks || others.has("stage") : hasTicks && (topic === "support" || !others.has("stage"));
  return isNo ? false : undefined;
}

/** In `name | ✅ | name | ❌`, each mark belongs to the nearest column of names on its left. */
function isBeside(column: Column, nameColumn: Column, chosen: readonly Column[]): boolean {
  const before = chosen.filter(({ number }) => number < column.number).sort((a, b) => b.number - a.number);
  const isPaired =
    chosen.length > 1 && chosen.every(({ number }) => !chosen.some((other) => other.number === number + 1));
  return !chosen.includes(column) && (!isPaired || before[0] === undefined || before[0] === nameColumn);
}

export function markReader(
  pageTitle: string,
): (item: Item, titles: readonly Entry[], chosen: readonly Column[]) => Marked {
  const topicOfTitle = memoize((title: string) => markTopic(title, pageTitle));
  const topicOfColumn = memoize((column: Column) => (isUntitledStatus(column) ? "status" : topicOfTitle(column.title)));
  const mark = memoize(markOf);
  const marksIn = memoize((column?: Column) => new Set(column?.cells.map(({ text }) => mark(text))));
  const verdictOfTitle = memoize((entry: Entry) => ({ entry, verdict: titleVerdict(entry) }));

  function withTopic(field: Field): MarkedField {
    if (field.kind !== "cell") return field;
    const topic = field.column ? topicOfColumn(field.column) : topicOfTitle(field.title);
    const isOfSupport = topic === "support" || topic === "status" || topic === "operation";
    return {
      ...field,
      topic,
      says: isOfSupport ? verdictOf(mark(field.text), topic, marksIn(field.column)) : undefined,
    };
  }

  return (item, titles, chosen) => {
    const fields = fieldsOf(item)
      .filter(({ column }) => !column || !item.column || isBeside(column, item.column, chosen))
      .map(withTopic);
    const isTick = ({ kind, text, says, topic }: MarkedField): boolean =>
      kind === "remark" ? symbolMark(text) === "yes" : says === true && topic !== "operation";
    const heading = titles.map(verdictOfTitle).find(({ verdict }) => verdict);
    return { item, fields, titles, heading, isTicked: fields.some(isTick) };
  };
}
