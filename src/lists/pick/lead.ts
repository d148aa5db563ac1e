import { isCloudName } from "../names.js";
import type { Entry } from "../outline.js";
import { under } from "./candidate.js";
import type { Context } from "./candidate.js";
import { isNo, saysUnsupported } from "./marks.js";
import type { Phrase } from "./phrase.js";
import { isNegativeTitle } from "./titles.js";

// A sentence with such a word explains the list, and is not its title.
const LEGEND = /\b(marked|unless|other|others|anything|everything|else|not listed|except|if|means?)\b/i;

/** What an entry that is no name says of those below it. */
export function contextBelow({ kind, text, below }: Entry, { isTicked }: Phrase, context: Context): Context {
  if (below.length === 0) return context;
  // Of a paragraph, only the last sentence leads into the list.
  const title = kind === "heading" ? text : (text.split(/[.!?] /).at(-1) ?? "");
  const inner = under(context, title);
  const wordCount = title.split(" ").length;
  const isTitle =
    kind === "comment"
      ? isNegativeTitle(title) || inner.standing === "supported"
      : kind === "heading" ||
        (!LEGEND.test(title) && (wordCount <= 5 || title.endsWith(":") || /\b(following|these)\b/i.test(title)));
  if (kind === "bullet" && isTicked === false) return { ...inner, standing: "planned" };
  if (kind === "heading" && isCloudName(text)) return { ...context, isNote: true };
  if (isTitle)
    return kind === "heading" || wordCount <= 3 ? inner : { ...inner, rank: Math.max(inner.rank, context.rank) };
  return kind === "comment" && wordCount <= 3 ? { ...context, cloud: inner.cloud } : context;
}

/** A note below a name may be its verdict: "Status: planned". */
export function isDeniedBelow({ kind, below }: Entry): boolean {
  const isVerdict = ({ text, below: own }: Entry): boolean =>
    own.length === 0 &&
    (/^(status|supported|implemented):/i.test(text)
      ? isNo(text.replace(/^\w+: ?/, ""))
      : !text.includes(":") && !text.startsWith("[") && saysUnsupported(text));
  return kind === "bullet" && below.some(isVerdict);
}
