import { DiscoError } from "../../errors.js";
import { abridge } from "../../text/phrases.js";
import type { Entry } from "../outline.js";
import { plainTitle } from "./titles.js";

interface Section {
  title: string;
  entries: Entry[];
}

function sectionsIn(entries: Entry[], isWanted: (title: string) => boolean): Section[] {
  return entries.flatMap((entry): Section[] => {
    if (entry.kind === "file") {
      const title = entry.text.split("/").slice(0, -1).find(isWanted);
      return title === undefined ? [] : [{ title, entries: [entry] }];
    }
    const isSection = entry.below.length > 0 && entry.text !== "" && isWanted(entry.text);
    return isSection ? [{ title: entry.text, entries: entry.below }] : sectionsIn(entry.below, isWanted);
  });
}

/** What stands below the headings, keys or folders that are called so, or failing that, that have those words. */
export function sectionOf(outline: Entry[], wanted: string, source: string): Entry[] {
  const words = plainTitle(wanted);
  const called = sectionsIn(outline, (title) => title === wanted || (words !== "" && plainTitle(title) === words));
  // One that is asked for by its whole title is read even if it says "planned".
  const found =
    called.length > 0 ? called : sectionsIn(outline, (title) => ` ${plainTitle(title)} `.includes(` ${words} `));
  if (found.length === 0) {
    const titles = abridge(
      [...new Set(titlesIn(outline))].map((title) => `"${title.slice(0, 60)}"`),
      12,
    );
    throw new DiscoError(
      `${source}: it has no section "${wanted}"`,
      titles ? `Give --section one of ${titles}.` : "Leave out --section.",
    );
  }
  if (found[0]?.entries[0]?.kind === "file") return found.flatMap(({ entries }) => entries);
  return found.map(({ title, entries }) => ({
    kind: "heading",
    text: called.length > 0 ? "" : title,
    line: () => undefined,
    below: entries,
  }));
}

function titlesIn(entries: Entry[]): string[] {
  return entries.flatMap(({ kind, text, below }) => {
    if (kind === "file") return text.split("/").slice(0, -1);
    return [...(below.length > 0 && /^(heading|key)$/.test(kind) ? [text] : []), ...titlesIn(below)];
  });
}
