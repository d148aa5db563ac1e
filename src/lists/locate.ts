import { DiscoError } from "../errors.js";
import { abridge } from "../text/phrases.js";
import type { FindHeader } from "./items/tables.js";
import type { Layout } from "./items/types.js";
import type { Entry } from "./outline.js";
import { columnsOf, isCalled, sectionTest } from "./select.js";
import { columnsNamedBy, HEADING } from "./selector.js";
import type { Selector } from "./selector.js";
import { foldTitle, plainTitle } from "./titles.js";

// Finds what a selector names in a file, and refuses a title that is gone.

const PSEUDO_COLUMNS = new Set(["remark", "note", "value", HEADING, "*"]);
const quoted = (titles: string[]): string =>
  abridge(
    [...new Set(titles)].map((title) => `"${title.slice(0, 60)}"`),
    12,
  );

/** The header is the row that holds a title which the selector names. */
export function headerNamedBy(selector: Selector, otherwise: FindHeader = () => -1): FindHeader {
  const titles = new Set(
    columnsNamedBy(selector)
      .filter((id) => !/^\d+$/.test(id))
      .map(plainTitle),
  );
  titles.delete("");
  return (rows) => {
    const at = rows.findIndex((texts) => texts.some((text) => titles.has(plainTitle(text))));
    return at >= 0 ? at : otherwise(rows);
  };
}

function titlesIn(entries: Entry[]): string[] {
  return entries.flatMap(({ kind, text, below }) => {
    if (kind === "file") return text.split("/").slice(0, -1);
    return [...(below.length > 0 && text !== "" && kind !== "document" ? [text] : []), ...titlesIn(below)];
  });
}

/** The titles that equal the wanted one. If none does, and unless `exact`, those that contain its words. */
function matching(titles: string[], wanted: string, isExact: boolean): string[] {
  const words = plainTitle(wanted);
  const tests = [
    (title: string) => foldTitle(title) === foldTitle(wanted),
    (title: string) => words !== "" && plainTitle(title) === words,
    (title: string) => words !== "" && ` ${plainTitle(title)} `.includes(` ${words} `),
  ];
  return (
    (isExact ? tests.slice(0, 1) : tests).map((test) => titles.filter(test)).find((found) => found.length > 0) ?? []
  );
}

/** The selector, with the file's own titles in place of those that only resemble them. */
export function locate(
  selector: Selector,
  outline: Entry[],
  layout: Layout,
  source: string,
  isExact: boolean,
): Selector {
  function sectionsCalled(wanted: string): string[] {
    const labels = [...layout.lists, ...layout.tables.flatMap(({ rows }) => rows)].map(({ above }) => above[0]);
    const titles = [
      ...new Set([...titlesIn(outline), ...labels.flatMap((label) => (label?.kind === "label" ? label.text : []))]),
    ];
    const found = matching(titles, wanted, isExact);
    if (found.length > 0) return found;
    const hint = titles.length > 0 ? `Its sections are ${quoted(titles)}.` : "It has none, so name no section.";
    throw new DiscoError(`${source}: it has no section "${wanted}"`, hint);
  }
  const section = selector.section?.flatMap(sectionsCalled);
  const isInSection = sectionTest({ section });
  const columns = columnsOf(layout).filter(({ table }) => table.rows.length === 0 || table.rows.some(isInSection));

  function columnCalled(wanted: string): string {
    if (PSEUDO_COLUMNS.has(wanted) || columns.some((column) => isCalled(column, wanted))) return wanted;
    const same = isExact
      ? undefined
      : columns.find(({ title }) => title !== "" && plainTitle(title) === plainTitle(wanted));
    if (same) return same.title;
    const titles = quoted(columns.map(({ title, number }) => title || String(number)));
    throw new DiscoError(
      `${source}: it has no column "${wanted}"`,
      titles ? `Its columns are ${titles}.` : "It has no table, so name no column.",
    );
  }
  // An object's keys are its fields too, and a field that no object has today may be there tomorrow.
  const isOfTable = selector.column !== undefined && columns.some(({ table }) => table.noun === "column");
  const unless = [...(selector.unless ?? [])].map(
    ([title, values]) => [isOfTable ? columnCalled(title) : title, values] as const,
  );
  return {
    ...selector,
    section,
    except: selector.except?.flatMap(sectionsCalled),
    column: selector.column?.map(columnCalled),
    key: selector.key?.map(columnCalled),
    join: selector.join && columnCalled(selector.join),
    unless: selector.unless && new Map(unless),
  };
}

/** What an exact selector reads if it names neither a column nor a place: the first of these that its section has. */
export function withDefaultPlace(selector: Selector, layout: Layout, source: string): Selector {
  if (selector.column ?? selector.from) return selector;
  const isInSection = sectionTest(selector);
  const listsOf = (place: string): Layout["lists"] =>
    layout.lists.filter(({ from, items }) => from === place && items.some(isInSection));
  const tables = layout.tables.filter(({ noun, rows }) => noun === "column" && rows.some(isInSection));
  const [first] = (["resources", "files"] as const).filter((place) => listsOf(place).length > 0);
  if (first) return { ...selector, from: [first] };
  if (tables.some(({ columns }) => columns.size > 1)) {
    const titles = quoted(
      tables.flatMap(({ columns }) => [...columns.values()].map(({ title, number }) => title || String(number))),
    );
    throw new DiscoError(
      `${source}: an exact entry must say which column holds the names`,
      `Add \`column\` with one of ${titles}, or \`from: list\`.`,
    );
  }
  if (tables.length > 0 || listsOf("list").length > 0)
    return { ...selector, from: ["list"], column: tables.length > 0 ? ["1"] : undefined };
  const depth = Math.min(
    ...new Set(listsOf("keys").map(({ above }) => above.filter(({ kind }) => kind === "key").length + 1)),
  );
  return depth < Infinity
    ? { depth: [depth], ...selector, from: ["keys"] }
    : { ...selector, from: ["labels", "paragraphs"] };
}
