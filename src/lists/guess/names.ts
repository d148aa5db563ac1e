import type { Field } from "../items/fields.js";
import { withoutExtension } from "../items/files.js";
import type { Item } from "../items/types.js";
import { joinedName } from "../join.js";
import { cloudCalled, cloudIn, cloudOf, isCloudName, isCompound } from "../names.js";
import { entry as newEntry, valueOf } from "../outline.js";
import type { Entry } from "../outline.js";
import { MARKUP } from "../reasons.js";
import type { Reason } from "../reasons.js";
import { filterOf } from "../select.js";
import type { Seen } from "../select.js";
import { isMostly } from "./evidence.js";
import type { FoundList, GuessOptions } from "./lists.js";
import { markReader, remembering } from "./marked.js";
import type { Marked } from "./marked.js";
import { isOwnReport } from "./rules/columns.js";
import { FILE_RULES } from "./rules/files.js";
import type { FileFacts } from "./rules/files.js";
import { DOUBT_RULES, MARK_RULES } from "./rules/marks.js";
import type { MarkRule } from "./rules/marks.js";
import { isUpperCase, NAME_RULES } from "./rules/names.js";
import type { Style } from "./rules/names.js";

/** What the rules make of one item, if its list is taken. */
export interface Verdict extends Seen {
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

export function styleOf(lists: FoundList[]): Style {
  const samples = new Set(lists.filter(({ from }) => from !== "mentions").map(({ names }) => names));
  const names = [...samples].flat().filter((name) => isCompound(name) || !/^\p{Lu}/u.test(name));
  if (names.length === 0) return undefined;
  const others = names.filter((name) => !isUpperCase(name));
  if (others.length * 2 <= names.length && !others.some(isCloudName)) return "UPPER_CASE";
  return isMostly(names, (name) => !/^\p{Lu}[\p{L}\d]*$/u.test(name)) ? "lower case" : "PascalCase";
}

function folderOf({ items }: FoundList): Omit<FileFacts, "path" | "name"> {
  const listed = new Set(items.flatMap(({ entry }) => [entry.text, withoutExtension(entry.text)]));
  const named = items.filter(({ entry, name, isText }) => {
    const facts = { path: entry.text, name, listed, arePrefixed: false };
    return !isText && !FILE_RULES.some((rule) => rule.applies(facts));
  });
  const arePrefixed =
    named.some(({ name }) => isCloudName(name)) && named.filter(({ name }) => cloudOf(name)).length * 3 >= named.length;
  return { listed, arePrefixed };
}

function firstMark(rules: MarkRule[], marked: Marked): Pick<Verdict, "reason" | "cause"> | undefined {
  for (const rule of rules) {
    const cause = rule.applies(marked);
    if (cause) return { reason: rule, cause };
  }
  return undefined;
}

function cloudOfTitle({ text, below }: Entry): string | undefined {
  const field = below.slice(0, 20).find((key) => key.kind === "key" && /^(provider|cloud)$/i.test(key.text));
  return cloudIn((field && valueOf(field)) ?? (isCloudName(text) ? "" : text));
}

/** Gives a function that judges each item of a list. `reason` is that of the names which no rule leaves out. */
export function nameJudge(
  style: Style,
  { hints }: GuessOptions,
  pageTitle = "",
): (list: FoundList, reason: Reason) => Verdict[] {
  const readMarks = markReader(pageTitle);
  const byHints = filterOf(hints);
  const cloudOfEntry = remembering(cloudOfTitle);
  const arePrefixed = remembering((names: string[]) => isMostly(names, isCloudName));

  function cloudFor(name: string, { item, fields }: Marked): Pick<Verdict, "cloud" | "cloudField"> {
    const byForm = cloudOf(name) ?? cloudOf(item.keys?.[0] ?? "");
    if (byForm) return { cloud: byForm };
    const cloudField = fields.find(
      ({ kind, text }) => kind === "cell" && /^\w+$/.test(text) && cloudCalled(text.toLowerCase()),
    );
    const byTitle = (): string | undefined =>
      cloudIn(item.column?.title ?? "") ?? item.above.map(cloudOfEntry).find(Boolean);
    return { cloud: cloudField ? cloudCalled(cloudField.text.toLowerCase()) : byTitle(), cloudField };
  }

  return (list, listReason) => {
    const { column, chosen = [], from } = list;
    const folder = from === "files" ? folderOf(list) : undefined;
    const isReport = column !== undefined && isOwnReport(column);
    // A column of names may itself be titled "Not supported".
    const titles =
      column && chosen.length > 1 ? [newEntry("label", column.title, undefined), ...list.titles] : list.titles;

    function notAName(item: Item): Reason | undefined {
      const facts = {
        ...item,
        isAmongPrefixed: arePrefixed(list.names),
        isFirst: item === list.items[0],
        style,
        hasKey: list.hasKey,
      };
      const file = folder && { ...folder, path: item.entry.text, name: item.name };
      return (file && FILE_RULES.find((rule) => rule.applies(file))) ?? NAME_RULES.find((rule) => rule.applies(facts));
    }

    return list.items.map((item): Verdict => {
      const name = joinedName(item, list.join);
      const hinted = byHints(item);
      const isMarked = hinted === MARKUP.struck || hinted === MARKUP["unticked-box"];
      const other = isReport || item.entry.leftOut ? undefined : notAName(item);
      if (other ?? hinted)
        return {
          item,
          name: other && folder ? item.entry.text : name,
          isDeclared: false,
          isName: isMarked && !other,
          reason: other ?? hinted ?? listReason,
        };
      if (isReport) return { item, name, isDeclared: true, isName: true, reason: listReason };

      const folders = folder
        ? item.above.filter(({ kind, text }) => kind === "folder" && !hints.section?.includes(text))
        : [];
      const marked = readMarks(item, folders.length > 0 ? [...folders, ...titles] : titles, chosen);
      const denial = firstMark(MARK_RULES, marked);
      const isConfirmed = marked.isTicked || marked.heading?.verdict === "supported";
      const outcome = denial ?? firstMark(DOUBT_RULES, marked) ?? { reason: listReason };
      return { item, name, isDeclared: !denial, isName: true, isConfirmed, ...outcome, ...cloudFor(name, marked) };
    });
  };
}
