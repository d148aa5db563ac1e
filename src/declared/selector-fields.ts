import type { Selector } from "../lists/selector.js";
import type { SelectorFields } from "./schema.js";

/** A list entry as it is written in a manifest. */
export type WrittenEntry = Record<string, unknown>;

type Scalars = string | number | boolean | null | (string | number | boolean | null)[];

const textsOf = (value: Scalars): string[] => [value].flat().map((item) => String(item ?? ""));
const listed = (value: Scalars | undefined): string[] | undefined => (value === undefined ? undefined : textsOf(value));

export function selectorOf(fields: SelectorFields): Selector {
  const { section, except, column, from, depth, unless, prefixed, skip, key, join } = fields;
  return {
    section: listed(section),
    except: listed(except),
    column: listed(column),
    from: from && [from].flat(),
    depth: listed(depth)?.map(Number),
    unless: unless && new Map([...unless].map(([title, values]) => [title, textsOf(values)])),
    prefixed,
    skip: listed(skip),
    key: listed(key),
    join: join?.toString(),
  };
}

const oneOrMore = <Item>(items: Item[] | undefined): Item | Item[] | undefined =>
  items?.length === 1 ? items[0] : items;
const asColumn = (id: string): string | number => (/^\d+$/.test(id) ? Number(id) : id);

/** The fields that a person would write for a selector. A list of files or resources has only one place to be `from`. */
export function writtenFields(selector: Selector): WrittenEntry {
  const { section, except, column, from, depth, unless, prefixed, skip, key, join } = selector;
  const fields = {
    section: oneOrMore(section),
    except,
    column: oneOrMore(column?.map(asColumn)),
    from: oneOrMore(from?.[0] === "files" || from?.[0] === "resources" ? undefined : from),
    depth: oneOrMore(depth),
    join: join && asColumn(join),
    key: oneOrMore(key?.map(asColumn)),
    unless: unless && Object.fromEntries(unless),
    prefixed,
    skip,
  };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}
