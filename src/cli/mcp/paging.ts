import { createHash } from "node:crypto";
import { z } from "zod";
import { DiscoError } from "../../errors.js";
import { fitToBudget } from "../../render/budget.js";
import { escapeMarkdown } from "../../render/markdown-syntax.js";
import type { Section } from "../../render/sections.js";
import { countOf } from "../../text/phrases.js";
import { printable } from "../../text/printable.js";
import { ARGUMENTS } from "./arguments.js";
import type { Arguments } from "./arguments.js";

export const MOST_BYTES = 16_000;
// So that any one line fits a page, and paging always moves on.
const LONGEST_LINE = 1500;
const MOST_NOTICES = 8;
const LONGEST_NOTICE = 250;

/** Where in which answer a page starts. */
export interface PageStart {
  arguments: Arguments;
  from: number;
  /** A hash of the whole answer, to notice if it changes between two pages. */
  digest?: string;
}

const cursorSchema = z.tuple([z.int().positive(), z.string(), ARGUMENTS.partial()]);

export function clipped(text: string, most = LONGEST_LINE): string {
  return text.length > most ? `${text.slice(0, most)}…` : text;
}

/** A cursor holds the arguments that it came from, so they need not be repeated, and the server keeps no state for it. */
export function resume({ cursor, ...given }: Arguments): PageStart {
  if (!cursor) return { arguments: given, from: 0 };
  try {
    const [from, digest, earlier] = cursorSchema.parse(JSON.parse(Buffer.from(cursor, "base64url").toString()));
    return { arguments: { ...earlier, ...given }, from, digest };
  } catch {
    throw new DiscoError(
      "cursor: this server gave out no such cursor",
      "Copy it whole, or leave it out to start over.",
    );
  }
}

/**
 * Notices may differ from one call to the next, so they stand above the first page, and outside the paging.
 * A `warning` stands above every page.
 */
export function pageOf(
  sections: readonly Section[],
  position: PageStart,
  notices: readonly string[],
  warning?: string,
): string {
  const { from } = position;
  const hash = createHash("sha256");
  for (const { lines } of sections) for (const { text } of lines) hash.update(text);
  const digest = hash.digest("hex").slice(0, 8);
  if (from > 0 && digest !== position.digest) {
    throw new DiscoError(
      "cursor: the answer has changed since its last page, with the arguments, the files or the registry",
      "Leave the cursor out to start over.",
    );
  }

  const above = (warning ? `> ${clipped(printable(warning))}\n\n` : "") + (from === 0 ? quoted(notices) : "");
  const short = sections.map((section) => ({
    ...section,
    lines: section.lines.map((line) => ({ ...line, text: clipped(line.text) })),
  }));
  const cursorAt = (shown: number): string =>
    Buffer.from(JSON.stringify([shown, digest, position.arguments])).toString("base64url");
  const rest = (shown: number): string => `For the next page, call again with cursor: "${cursorAt(shown)}"`;
  return above + fitToBudget(short, { bytes: MOST_BYTES - Buffer.byteLength(above), from, rest });
}

function quoted(notices: readonly string[]): string {
  const more = notices.length - MOST_NOTICES;
  const shown = [...notices.slice(0, MOST_NOTICES), ...(more > 0 ? [`and ${countOf(more, "more notice")}`] : [])];
  const lines = shown.map((notice) => `> - ${clipped(escapeMarkdown(notice), LONGEST_NOTICE)}\n`);
  return lines.length > 0 ? `${lines.join("")}\n` : "";
}
