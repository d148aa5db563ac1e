import { DiscoError } from "../../errors.js";
import { formatCount } from "../../text/phrases.js";
import type { Column } from "../items/types.js";
import type { Guess } from "./index.js";
import type { Judgement } from "./types.js";

const CHOOSE = "Choose with --column NAME or --section NAME. In a config, `column` and `section` go beside `file`.";
/** This many identifiers, and more than were taken, are too many to leave out on a guess. */
const TOO_MANY_TO_DROP = 10;

function describeColumn({ table, number, title, cells }: Column): string {
  return `${table.noun} ${number} (${[title, cells[0]?.text.slice(0, 60)].filter(Boolean).join(": ")})`;
}

function describeList(names: Judgement[]): string {
  return `${formatCount(names.length)} like ${names[0]?.name ?? ""} (line ${names[0]?.item.line() ?? 1})`;
}

/** Asks where two columns, or two lists, could each be the types. */
export function refuseIfAmbiguous({ selections, taken, passedOver }: Guess, source: string): void {
  const tie = taken.find(({ table, judgements }) => table?.tie && judgements.some(({ isName }) => isName))?.table?.tie;
  if (tie) {
    const columns = tie.toSorted((a, b) => a.number - b.number).map(describeColumn);
    const place = `${source}:${tie[0].cells[0]?.line() ?? 1}`;
    throw new DiscoError(`${place}: ambiguous: ${columns.join(" and ")} could each hold the type names`, CHOOSE);
  }

  const declared = selections.flatMap((selection) => selection.declared);
  const names = new Set(declared.map(({ name }) => name));
  const dropped = passedOver
    .filter(({ rule }) => typeof rule.takes === "function" && rule.countedAs === "otherList")
    .flatMap(({ judgements }) => judgements.filter(({ isDeclared, name }) => isDeclared && !names.has(name)));
  if (names.size === 0 || dropped.length < TOO_MANY_TO_DROP || dropped.length <= names.size) return;
  const lists = [declared, dropped].map(describeList).join(", or the ");
  throw new DiscoError(`${source}: ambiguous: the types could be the ${lists}`, CHOOSE);
}
