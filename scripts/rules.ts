import { MARKUP } from "../src/lists/reasons.js";
import type { Reason } from "../src/lists/reasons.js";
import { COLUMN_RULES } from "../src/lists/guess/rules/columns.js";
import { FILE_RULES } from "../src/lists/guess/rules/files.js";
import { LIST_RULES } from "../src/lists/guess/rules/lists.js";
import { DENIED_ELSEWHERE, DOUBT_RULES, MARK_RULES } from "../src/lists/guess/rules/marks.js";
import { NAME_RULES } from "../src/lists/guess/rules/names.js";

/** Every rule, under the question that it answers. docs/rules.md and the fixtures follow this. */
export const RULES: Record<string, Reason[]> = {
  "Which column of a table?": COLUMN_RULES,
  "Which lists of a file?": LIST_RULES,
  "Which files of a folder are left out?": FILE_RULES,
  "Which words in a list are no types?": NAME_RULES,
  "Which names are marked as not supported?": [...MARK_RULES, DENIED_ELSEWHERE],
  "Which names are kept, with a notice?": DOUBT_RULES,
  "What does the markup itself leave out, even under `exact`?": Object.values(MARKUP),
};
