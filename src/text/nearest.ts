import { distance } from "fastest-levenshtein";
import { DiscoError } from "../errors.js";
import { compareText } from "./order.js";

/** The choices that take the fewest edits to reach from `text`, in any case, up to `maxEdits`. */
export function nearest(text: string, choices: Iterable<string>, most: number, maxEdits = Infinity): string[] {
  const wanted = text.toLowerCase();
  return [...new Set(choices)]
    .map((choice) => ({ choice, edits: distance(wanted, choice.toLowerCase()) }))
    .filter(({ edits }) => edits <= maxEdits)
    .sort((a, b) => a.edits - b.edits || compareText(a.choice, b.choice))
    .slice(0, most)
    .map(({ choice }) => choice);
}

const LISTED_IN_FULL = 12;

/** A sentence that lists a few choices in full, and of many only the nearest. */
export function choicesHint(text: string, choices: readonly string[]): string {
  if (choices.length > LISTED_IN_FULL) {
    const containing = choices.filter((choice) => choice.includes(text.toLowerCase()));
    const near = new Set([...nearest(text, containing, 2), ...nearest(text, choices, 3)]);
    return `Did you mean ${[...near].join(", ")}?`;
  }
  const [typoOf] = nearest(text, choices, 1, 2);
  return `${typoOf ? `Did you mean ${typoOf}? ` : ""}Choose from ${choices.join(", ")}.`;
}

/** The choice that `text` names in any case, or else an error that suggests one. */
export function choose<Choice extends string>(what: string, text: string, choices: readonly Choice[]): Choice {
  const chosen = choices.find((choice) => choice.toLowerCase() === text.toLowerCase());
  if (chosen === undefined) throw new DiscoError(`unknown ${what} "${text}"`, choicesHint(text, choices));
  return chosen;
}
