import { memoize } from "../../text/order.js";
import type { Item } from "../items/types.js";
import { joinedName } from "../join.js";
import { isCloudName, isCompound } from "../names.js";
import { entry as newEntry } from "../outline.js";
import type { Entry } from "../outline.js";
import type { Reason } from "../reasons.js";
import { filterOf } from "../select.js";
import { cloudOfName, cloudOfTitle } from "./clouds.js";
import { isMostly } from "./evidence.js";
import { markReader } from "./marked.js";
import { isOwnReport } from "./rules/columns.js";
import { fileJudge } from "./rules/files.js";
import { DOUBT_RULES, firstMark, MARK_RULES } from "./rules/marks.js";
import { isUpperCase, NAME_RULES } from "./rules/names.js";
import type { PossibleList, GuessOptions, Judgement, Style } from "./types.js";

export function styleOf(lists: PossibleList[]): Style {
  const samples = new Set(lists.filter(({ from }) => from !== "mentions").map(({ names }) => names));
  const names = [...samples].flat().filter((name) => isCompound(name) || !/^\p{Lu}/u.test(name));
  if (names.length === 0) return undefined;
  const others = names.filter((name) => !isUpperCase(name));
  if (others.length * 2 <= names.length && !others.some(isCloudName)) return "UPPER_CASE";
  return isMostly(names, (name) => !/^\p{Lu}[\p{L}\d]*$/u.test(name)) ? "lower case" : "PascalCase";
}

/** Gives a function that judges each item of a list. `listReason` is that of the names which no rule speaks of. */
export function nameJudge(
  style: Style,
  { hints, hasKey }: GuessOptions,
  pageTitle = "",
): (list: PossibleList, listReason: Reason) => Judgement[] {
  const readMarks = markReader(pageTitle);
  const leftOutByHints = filterOf(hints);
  const cloudOfEntry = memoize(cloudOfTitle);
  const arePrefixed = memoize((names: string[]) => isMostly(names, isCloudName));

  /** The headings above an item. A file's folders count, and so do column titles such as "Not supported". */
  function titlesOf({ above, column }: Item, { titles, table }: PossibleList): readonly Entry[] {
    if (column && table?.nameColumns[1]) return [newEntry("label", column.title, undefined), ...titles];
    const folders = above.filter(({ kind, text }) => kind === "folder" && !hints.section?.includes(text));
    return folders.length > 0 ? [...folders, ...titles] : titles;
  }

  return (list, listReason) => {
    const sideFileRule = list.from === "files" ? fileJudge(list.items) : undefined;
    const isAmongPrefixed = arePrefixed(list.names);

    return list.items.map((item, at): Judgement => {
      const name = joinedName(item, list.join);
      const leftOut = (reason: Reason, shown = name): Judgement => {
        return { item, name: shown, isDeclared: false, isName: reason.countedAs === "unsupported", reason };
      };
      if (list.column && isOwnReport(list.column) && !item.isText)
        return { item, name, isDeclared: true, isName: true, reason: listReason };
      const sideFile = sideFileRule?.(item);
      if (sideFile) return leftOut(sideFile, item.entry.text);
      const facts = { item, isFirst: at === 0, isAmongPrefixed, style, hasKey };
      const other =
        (item.entry.leftOut ? undefined : NAME_RULES.find((rule) => rule.applies(facts))) ?? leftOutByHints(item);
      if (other) return leftOut(other);

      const marked = readMarks(item, titlesOf(item, list), list.table?.nameColumns ?? []);
      const denial = firstMark(MARK_RULES, marked);
      const { reason = listReason, cause } = denial ?? firstMark(DOUBT_RULES, marked) ?? {};
      const { cloud, cloudField } = cloudOfName(name, marked, cloudOfEntry);
      const isConfirmed = marked.isTicked || marked.heading?.verdict === "supported";
      return { item, name, isDeclared: !denial, isName: true, reason, cause, cloud, cloudField, isConfirmed };
    });
  };
}
