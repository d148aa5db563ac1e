import { DiscoError } from "../errors.js";
import { formatCount } from "../text/phrases.js";
import { accountLine, doubtsOf, leftOutCounts, rowsWithoutColumn, sourcesOf } from "./account.js";
import type { HasKey } from "./guess/evidence.js";
import { guessHeader } from "./guess/header.js";
import { guess } from "./guess/index.js";
import type { Guess, JudgedList } from "./guess/index.js";
import { markReader } from "./guess/marked.js";
import type { Verdict } from "./guess/names.js";
import { MARK_RULES } from "./guess/rules/marks.js";
import { layOut } from "./items/index.js";
import type { Layout } from "./items/types.js";
import { headerNamedBy, locate, withDefaultPlace } from "./locate.js";
import { isCloudName } from "./names.js";
import type { Entry } from "./outline.js";
import { SELECTED } from "./reasons.js";
import { select, underAny } from "./select.js";
import type { Seen } from "./select.js";
import type { Selector } from "./selector.js";
import { plainTitle } from "./titles.js";

export interface ListRequest {
  /** For messages. */
  source: string;
  selector: Selector;
  /** Follow the selector to the letter. Otherwise it only narrows the guess. */
  isExact: boolean;
  provider?: string;
  mayJoin: boolean;
}

export interface ReadList {
  /** Declared or not, in the file's order. */
  seen: (Seen & { cloud?: string })[];
  /** They give the declared names with no guessing. */
  selections: { selector: Selector; cloud?: string }[];
  leftOut: string[];
  account?: string;
  /** The names were taken only because the file has nothing better. */
  isLastResort?: boolean;
}

const CHOOSE = "Choose with --column NAME or --section NAME. In a config, `column` and `section` go beside `file`.";
/** This many identifiers, and more than were taken, are too many to leave out on a guess. */
const TOO_MANY_TO_DROP = 10;

const inFileOrder = ({ item: a }: Seen, { item: b }: Seen): number =>
  a.order - b.order || (a.column?.number ?? 0) - (b.column?.number ?? 0);

/** No rule decides anything here. They only look for a plain no among the declared names, to tell of it. */
export function readExactly(outline: Entry[], { source, selector: given }: ListRequest): ReadList {
  const layout = layOut(outline, headerNamedBy(given));
  const selector = withDefaultPlace(locate(given, outline, layout, source, true), layout, source);
  const selected = select(layout, selector);
  const [isInSection, isExcepted] = [
    selector.section ? underAny(selector.section) : () => true,
    underAny(selector.except ?? []),
  ];
  const elsewhere = layout.lists
    .filter(({ from }) => from !== "keys" && !selector.from?.some((place) => place === from))
    .flatMap(({ items }) => items.filter((item) => isCloudName(item.name) && isInSection(item) && !isExcepted(item)))
    .map((item) => ({ item, name: item.name, isDeclared: false, reason: SELECTED.elsewhere }));
  const seen = [...selected, ...elsewhere].sort(inFileOrder);

  const declared = selected.filter(({ isDeclared }) => isDeclared);
  const readMarks = markReader(layout.pageTitle?.text ?? "");
  const sections = new Set(selector.section);
  const doubted = declared.flatMap((name): Verdict[] => {
    const { above } = name.item;
    const end = above.findIndex((title) => title === layout.pageTitle || sections.has(title.text));
    const marked = readMarks(name.item, end < 0 ? above : above.slice(0, end), []);
    const cause = MARK_RULES.map((rule) => rule.applies(marked)).find(Boolean);
    return cause ? [{ ...name, isName: true, cause }] : [];
  });
  const leftOut = [...leftOutCounts(seen), ...rowsWithoutColumn(layout, selector)];
  const account = accountLine({ declared, sources: [], sections: [], leftOut, doubts: doubtsOf(doubted) });
  return { seen, selections: [{ selector: given }], leftOut, account };
}

const declaredIn = (lists: JudgedList[]): Verdict[] =>
  lists.flatMap(({ verdicts }) => verdicts.filter(({ isDeclared }) => isDeclared));

/** Asks where two columns, or two lists, could each be the types. */
function refuseIfAmbiguous({ taken, passedOver }: Guess, source: string): void {
  const tie = taken.find((list) => list.tie && list.verdicts.some(({ isName }) => isName))?.tie;
  if (tie) {
    const columns = tie.toSorted((a, b) => a.number - b.number);
    const described = columns.map(
      (column) =>
        `${column.table.noun} ${column.number} (${[column.title, column.cells[0]?.text.slice(0, 60)].filter(Boolean).join(": ")})`,
    );
    const line = tie[0].cells[0]?.line() ?? 1;
    throw new DiscoError(
      `${source}:${line}: ambiguous: ${described.join(" and ")} could each hold the type names`,
      CHOOSE,
    );
  }

  const declared = declaredIn(taken);
  const names = new Set(declared.map(({ name }) => name));
  const dropped = declaredIn(
    passedOver.filter(
      ({ rule }) => typeof rule.takes === "function" && rule.countedAs !== SELECTED.elsewhere.countedAs,
    ),
  );
  const others = dropped.filter(({ name }) => !names.has(name));
  if (names.size === 0 || others.length < TOO_MANY_TO_DROP || others.length <= names.size) return;
  const described = [declared, others].map(
    (list) => `${formatCount(list.length)} like ${list[0]?.name ?? ""} (line ${list[0]?.item.line() ?? 1})`,
  );
  throw new DiscoError(`${source}: ambiguous: the types could be the ${described.join(", or the ")}`, CHOOSE);
}

export function layOutForGuess(outline: Entry[], hints: Selector): Layout {
  return layOut(outline, headerNamedBy(hints, guessHeader));
}

/** Guesses where the names are, and then selects them. */
export function readByGuess(outline: Entry[], request: ListRequest, hasKey: HasKey): ReadList {
  const { source, selector: given, provider, mayJoin } = request;
  const layout = layOutForGuess(outline, given);
  const hints = locate(given, outline, layout, source, false);
  const asked = new Set(given.section?.map(plainTitle));
  const isSectionNamed = hints.section?.every((title) => asked.has(plainTitle(title))) ?? false;
  const guessed = guess(layout, { hints, isSectionNamed, provider, mayJoin, hasKey });
  refuseIfAmbiguous(guessed, source);

  const declared = guessed.selections.flatMap(({ selector, cloud, verdicts }) => {
    const byItem = new Map(verdicts.map((verdict) => [verdict.item, verdict]));
    return select(layout, selector).flatMap(({ item, isDeclared, keys }) => {
      const verdict = byItem.get(item);
      return isDeclared && verdict ? { ...verdict, keys, cloud } : [];
    });
  });
  const seen = [...declared, ...guessed.verdicts.filter(({ isDeclared }) => !isDeclared)].sort(inFileOrder);
  const leftOut = [...leftOutCounts(seen), ...rowsWithoutColumn(layout, hints)];
  const doubts = doubtsOf(declared.filter(({ cause }) => cause));
  return {
    seen,
    selections: guessed.selections,
    leftOut,
    account: accountLine({ declared, sources: sourcesOf(declared), sections: hints.section ?? [], leftOut, doubts }),
    isLastResort: guessed.taken.some(({ rule }) => rule.takes === "last resort"),
  };
}
