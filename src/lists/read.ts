import { accountLine, doubtsOf, leftOutCounts, rowsWithoutColumn, sourcesOf } from "./notices.js";
import { refuseIfAmbiguous } from "./guess/ambiguity.js";
import type { HasKey } from "./guess/evidence.js";
import { guessHeader } from "./guess/header.js";
import { guess } from "./guess/index.js";
import { markReader } from "./guess/marked.js";
import { firstMark, MARK_RULES } from "./guess/rules/marks.js";
import { layOut } from "./items/index.js";
import type { Layout } from "./items/types.js";
import { headerNamedBy, locate, withDefaultPlace } from "./locate.js";
import { isCloudName } from "./names.js";
import type { Entry } from "./outline.js";
import { SELECTED } from "./reasons.js";
import { sectionTest, select } from "./select.js";
import type { Seen } from "./select.js";
import type { Selector } from "./selector.js";
import { plainTitle } from "./titles.js";

export interface ReadRequest {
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
  /** Counts of what was left out, and the whole line for stderr. */
  leftOut: string[];
  account?: string;
  /** The names were taken only because the file has nothing better. */
  isLastResort?: boolean;
}

const inFileOrder = ({ item: a }: Seen, { item: b }: Seen): number =>
  a.order - b.order ||
  (a.column?.number ?? 0) - (b.column?.number ?? 0) ||
  a.entry.text.indexOf(a.name) - b.entry.text.indexOf(b.name);

/** The cloud names in a selector's sections that stand in another place than its own, such as a bullet below its table. */
function namesElsewhere({ lists }: Layout, selector: Selector): Seen[] {
  const isInSection = sectionTest(selector);
  return lists
    .filter(({ from }) => from !== "keys" && !selector.from?.some((place) => place === from))
    .flatMap(({ items }) => items.filter((item) => isCloudName(item.name) && isInSection(item)))
    .map((item) => ({ item, name: item.name, isDeclared: false, reason: SELECTED.elsewhere }));
}

/** No rule decides anything here. They only look for a plain no among the declared names, to tell of it. */
export function readExactly(outline: Entry[], { source, selector: given }: ReadRequest): ReadList {
  const layout = layOut(outline, headerNamedBy(given));
  const selector = withDefaultPlace(locate(given, outline, layout, source, true), layout, source);
  const seen = [...select(layout, selector), ...namesElsewhere(layout, selector)].sort(inFileOrder);
  const declared = seen.filter(({ isDeclared }) => isDeclared);

  const readMarks = markReader(layout.pageTitle?.text ?? "");
  const doubted = declared.flatMap(({ name, item }) => {
    const end = item.above.findIndex((title) => title === layout.pageTitle || selector.section?.includes(title.text));
    const mark = firstMark(MARK_RULES, readMarks(item, end < 0 ? item.above : item.above.slice(0, end), []));
    return mark ? { name, cause: mark.cause } : [];
  });
  const leftOut = [...leftOutCounts(seen), ...rowsWithoutColumn(layout, selector)];
  const account = accountLine({ declared, sources: [], sections: [], leftOut, doubts: doubtsOf(doubted) });
  return { seen, selections: [{ selector: given }], leftOut, account };
}

export function layOutForGuess(outline: Entry[], hints: Selector): Layout {
  return layOut(outline, headerNamedBy(hints, guessHeader));
}

/** Guesses where the names are, and then selects them. */
export function readByGuess(outline: Entry[], request: ReadRequest, hasKey: HasKey): ReadList {
  const { source, selector: given, provider, mayJoin } = request;
  const layout = layOutForGuess(outline, given);
  const hints = locate(given, outline, layout, source, false);
  const asked = new Set(given.section?.map(plainTitle));
  const isSectionNamed = hints.section?.every((title) => asked.has(plainTitle(title))) ?? false;
  const guessed = guess(layout, { hints, isSectionNamed, provider, mayJoin, hasKey });
  refuseIfAmbiguous(guessed, source);

  // The selector gives the names. The guess adds which rule decided on each.
  const declared = guessed.selections.flatMap(({ selector, cloud, declared: judgements }) => {
    const byItem = new Map(judgements.map((judgement) => [judgement.item, judgement]));
    return select(layout, selector).flatMap(({ item, isDeclared, keys }) => {
      const judgement = byItem.get(item);
      return isDeclared && judgement ? { ...judgement, keys, cloud } : [];
    });
  });
  const seen = [...declared, ...guessed.leftOut].sort(inFileOrder);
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
