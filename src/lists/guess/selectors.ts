import { fieldsOf } from "../items/fields.js";
import type { Field } from "../items/fields.js";
import { PLACES } from "../items/types.js";
import type { Item, Layout } from "../items/types.js";
import { joinedName } from "../join.js";
import { isCloudName } from "../names.js";
import type { Entry } from "../outline.js";
import { columnId, depthOf, filterOf, itemsAt } from "../select.js";
import type { Selector } from "../selector.js";
import { foldTitle } from "../titles.js";
import { isLabelledValue } from "./columns.js";
import { isOwnReport } from "./rules/columns.js";
import { isOfAllTypes } from "./titles.js";
import type { PossibleList, Judgement } from "./types.js";

/** The items that a selector must give, and the others that it still gives. */
interface Task {
  wanted: Item[];
  others: Item[];
  selector: Selector;
  judgements: ReadonlyMap<Item, Judgement>;
  pageTitle?: Entry;
}

const distinct = <Value>(values: Value[]): Value[] => [...new Set(values)];

/** The titles above some items, each once. Many items share one array of them. */
function titlesOver(items: Item[]): Entry[][] {
  return distinct(items.map(({ above }) => above)).map((above) =>
    above.filter(({ kind, text }) => text && kind !== "document"),
  );
}

const foldedTitles = (chains: Entry[][]): Set<string> => new Set(chains.flat().map(({ text }) => foldTitle(text)));

/** `section` keeps out lists that are added later. Not for "Global resources", as "Regional resources" may follow. */
function bySection({ wanted, others, selector, judgements, pageTitle }: Task): Selector {
  const [first = [], ...rest] = titlesOver(wanted);
  const isShared = ({ text }: Entry): boolean => rest.every((chain) => chain.some((title) => title.text === text));
  const shared = first.filter((title) => title !== pageTitle && /^(heading|key)$/.test(title.kind) && isShared(title));
  const hasDeniedSibling = others.some(
    (item) => judgements.get(item)?.reason.countedAs === "unsupported" && !item.above.includes(shared.at(-1) as Entry),
  );
  const section = shared.find(isOfAllTypes) ?? (hasDeniedSibling ? undefined : shared.at(-1));
  return selector.section || !section ? {} : { section: [section.text] };
}

const idOf = ({ column, title }: Field): string => (column ? columnId(column) : title);

function byUnless({ wanted, others, selector, judgements }: Task): Selector {
  const causes = others.flatMap((item) => {
    const { cause, cloudField } = judgements.get(item) ?? {};
    return (cause && "title" in cause ? cause : cloudField) ?? [];
  });
  if (causes.length === 0) return {};
  const keyOf = (field: Field): string => JSON.stringify([foldTitle(idOf(field)), foldTitle(field.text)]);
  const open = new Map(causes.map((field) => [keyOf(field), field]));
  const titles = new Set(causes.map(({ title }) => title));
  for (const item of wanted) for (const field of fieldsOf(item)) if (titles.has(field.title)) open.delete(keyOf(field));
  const unless = new Map(selector.unless);
  for (const field of open.values()) unless.set(idOf(field), [...(unless.get(idOf(field)) ?? []), field.text]);
  return unless.size > 0 ? { unless } : {};
}

/** Leaves out the outermost titles that have nothing wanted under them, or names the wanted ones if those are fewer. */
function byTitles({ wanted, others, selector }: Task): Selector {
  const [wantedChains, otherChains] = [titlesOver(wanted), titlesOver(others)];
  const [overWanted, overOthers] = [foldedTitles(wantedChains), foldedTitles(otherChains)];
  const names = new Set(wanted.map(({ entry }) => entry));
  const outermost = (chains: Entry[][], taken: Set<string>): (string | undefined)[] =>
    distinct(
      chains.map((chain) => chain.findLast((title) => !taken.has(foldTitle(title.text)) && !names.has(title))?.text),
    );
  const except = outermost(otherChains, overWanted).filter((title) => title !== undefined);
  const sections = outermost(wantedChains, overOthers);
  if (!selector.section && sections.length < except.length && sections.every((title) => title !== undefined))
    return { section: sections };
  return except.length > 0 ? { except: [...(selector.except ?? []), ...except] } : {};
}

function byDepth({ wanted, others }: Task): Selector {
  const depth = distinct(wanted.map(depthOf)).sort((a, b) => a - b);
  return others.some((item) => !depth.includes(depthOf(item))) ? { depth } : {};
}

/** Keys always get a depth, since tomorrow's key may have fields of its own. */
function keysByDepth({ wanted }: Task): Selector {
  return wanted[0]?.from === "keys" ? { depth: distinct(wanted.map(depthOf)).sort((a, b) => a - b) } : {};
}

function byPrefix({ wanted, others, selector }: Task): Selector {
  const isPrefixed = (item: Item): boolean => isCloudName(joinedName(item, selector.join));
  return !others.every(isPrefixed) && wanted.every(isPrefixed) ? { prefixed: true } : {};
}

function byName({ wanted, others, selector }: Task): Selector {
  const nameOf = (item: Item): string => joinedName(item, selector.join);
  const names = new Set(others.length > 0 ? wanted.map(nameOf) : []);
  const skip = distinct(others.map(nameOf)).filter((name) => !names.has(name));
  return skip.length > 0 ? { skip: [...(selector.skip ?? []), ...skip] } : {};
}

// In order of preference: the first are the likeliest to stay right as the file changes.
const NARROWINGS = [bySection, keysByDepth, byUnless, byTitles, byPrefix, byDepth, byName];

function placeOf(lists: PossibleList[]): Selector {
  const { from, join } = lists[0] ?? {};
  if (from !== "cells") return { from: PLACES.filter((place) => place === from), join };
  const columns = distinct(lists.flatMap((list) => list.column ?? []));
  const column = columns.length > 1 && columns.every(isLabelledValue) ? ["*"] : distinct(columns.map(columnId));
  const key = distinct(distinct(lists.flatMap(({ table }) => table?.keyColumns ?? [])).map(columnId));
  return { column, key: key.length > 0 ? key : undefined, join };
}

/** Writes down what the rules decided, as a selector that gives the same names with no rule. */
export function selectorFor(
  layout: Layout,
  lists: PossibleList[],
  declared: Judgement[],
  judgements: ReadonlyMap<Item, Judgement>,
  hints: Selector,
): Selector {
  const place = placeOf(lists);
  let selector: Selector = { ...hints, column: undefined, from: undefined, ...place, key: hints.key ?? place.key };
  // In disco's own report, a name moves from section to section as its bucket changes.
  if (lists.some(({ column }) => column && isOwnReport(column))) return selector;
  const wanted = declared.map(({ item }) => item);
  const isWanted = new Set(wanted);
  // A name that tells its own cloud does no harm in another cloud's selector.
  const isHarmless = (item: Item): boolean => judgements.get(item)?.isDeclared === true && isCloudName(item.name);
  let others = itemsAt(layout, selector).filter((item) => !isWanted.has(item) && !isHarmless(item));
  for (const narrow of NARROWINGS) {
    const leftOutBecause = filterOf(selector);
    others = others.filter((item) => !leftOutBecause(item));
    selector = { ...selector, ...narrow({ wanted, others, selector, judgements, pageTitle: layout.pageTitle }) };
  }
  return selector;
}
