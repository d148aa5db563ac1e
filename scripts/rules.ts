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

const INTRODUCTION = `# The rules of the guess

\`disco types\` gives the id of the rule that decided on each name. [Your types](types.md) explains when disco guesses, and
how to overrule it. In each table the first rule that applies decides. Each id leads to example lists, with what they give.

\`npm run docs:rules\` makes this page from the rules.
`;

export function rulesPage(): string {
  const sections = Object.entries(RULES).map(([question, rules]) => {
    const rows = rules.map(({ id, why }) => `| [${id}](../fixtures/lists/${id}) | ${why} |\n`);
    return `## ${question}\n\n| Rule | When it applies |\n| --- | --- |\n${rows.join("")}`;
  });
  return [INTRODUCTION, ...sections].join("\n");
}
