import { singular, splitWords } from "../../../text/words.js";
import { clausesOf, isNo, markOf, saysUnsupported, symbolMark, VERDICT_WORD, wholeVerdict } from "../../marks.js";
import { valueOf } from "../../outline.js";
import type { Entry } from "../../outline.js";
import type { Reason } from "../../reasons.js";
import { plainTitle } from "../../titles.js";
import type { Marked, MarkedField } from "../marked.js";
import { markTopic, titleVerdict } from "../titles.js";
import type { MarkTopic } from "../titles.js";
import type { Judgement, Rule } from "../types.js";

/** It gives the field or the title that holds the mark. */
type MarkRule = Rule<Marked, MarkedField | Entry | undefined>;

const under = ({ fields }: Marked, wanted: MarkTopic): MarkedField[] => fields.filter(({ topic }) => topic === wanted);

/** Two columns of support are two ways to be supported, so one yes is enough. */
function allSayNo(fields: MarkedField[]): MarkedField | undefined {
  return fields.some(({ says }) => says) ? undefined : fields.find(({ says }) => says === false);
}

const isSupported = (marked: Marked): boolean => under(marked, "support").some(({ says }) => says);

/** The words before a closing verdict in brackets: "Queues" in "Queues (planned)". */
function beforeVerdict(remark: string): string | undefined {
  const [, before = "", verdict = ""] = /^(.*)[([]([^()[\]]+)[)\]]$/.exec(remark) ?? [];
  return saysUnsupported(verdict) ? before : undefined;
}

/** "Queues (planned)" speaks of `aws_sqs_queue`, but "encryption (planned)" may not. */
function deniesName(remark: string, name: string): boolean {
  const wordsOf = (text: string): string[] => splitWords(plainTitle(text)).map(singular);
  const last = wordsOf(beforeVerdict(remark) ?? "").at(-1);
  return isNo(remark) || (last !== undefined && wordsOf(name).includes(last));
}

function deniesInNote(note: string): boolean {
  const [, title, value = ""] = /^(status|supported|implemented): ?(.*)/i.exec(note) ?? [];
  return title ? markOf(value) === "no" : !note.startsWith("[") && saysUnsupported(note);
}

function isDeniedGroup({ kind, text, below }: Entry): boolean {
  if (kind === "bullet") return symbolMark(text) === "no";
  const isDenial = (key: Entry): boolean =>
    markOf(valueOf(key) ?? "") === "no" && /^(support|status)$/.test(markTopic(key.text, "") ?? "");
  return (kind === "record" || kind === "key") && below.length <= 20 && below.some(isDenial);
}

const denial = (rule: Omit<MarkRule, "countedAs">): MarkRule => ({ ...rule, countedAs: "unsupported" });

/** Only a plain mark leaves a name out. */
export const MARK_RULES: MarkRule[] = [
  denial({
    id: "support-column",
    why: 'A column such as "Supported" has a no, or a blank among ticks.',
    applies: (marked) => allSayNo(under(marked, "support")),
  }),
  denial({
    id: "status-column",
    why: 'A column such as "Status" or "Enabled" has a no, and no column of support says yes.',
    applies: (marked) => (isSupported(marked) ? undefined : under(marked, "status").find(({ says }) => says === false)),
  }),
  denial({
    id: "opposite-column",
    why: 'A column such as "Unsupported" has a yes.',
    applies: (marked) => under(marked, "opposite").find(({ text }) => /^(yes|x)$/.test(markOf(text) ?? "")),
  }),
  denial({
    id: "no-operation",
    why: 'Several columns such as "Create" and "Delete" all have a no.',
    applies(marked) {
      const operations = under(marked, "operation").filter(({ column }) => column);
      return operations.length > 1 && !marked.isTicked ? allSayNo(operations) : undefined;
    },
  }),
  denial({
    id: "verdict-in-notes",
    why: 'A cell of notes says "Not supported", "Planned" or the like, and nothing else but a reason.',
    applies: (marked) =>
      marked.fields.find(({ kind, topic, title, text }) => {
        if (kind !== "cell" || topic === "feature" || isSupported(marked)) return false;
        return topic === "remark" || title === "" ? saysUnsupported(text) : false;
      }),
  }),
  denial({
    id: "verdict-beside",
    why: 'Its remark or its value is a no, a cross, "planned" or the like, and nothing else but a reason.',
    applies: ({ fields, item }) =>
      fields.find(({ kind, text }) => (kind === "remark" || kind === "value") && deniesName(text, item.name)),
  }),
  denial({
    id: "zero-among-ones",
    why: "Its value is 0, in a map whose values are all 0 or 1.",
    applies({ fields, item }) {
      const zero = fields.find(({ kind, text }) => kind === "value" && text === "0");
      const values = zero && new Set(item.above[0]?.below.slice(0, 200).map(valueOf));
      return values?.size === 2 && values.has("1") ? zero : undefined;
    },
  }),
  denial({
    id: "verdict-below",
    why: 'A bullet below it says "Status: planned" or the like.',
    applies: ({ fields }) => fields.find(({ kind, text }) => kind === "note" && deniesInNote(text)),
  }),
  denial({
    id: "unsupported-heading",
    why: 'Its heading, key or lead-in says "Not supported" or the like, and nothing else but a reason.',
    applies: ({ heading }) => (heading?.verdict === "unsupported" ? heading.entry : undefined),
  }),
  denial({
    id: "planned-heading",
    why: 'Its heading or key says "Planned", "Roadmap", "Messaging (planned)" or the like, and it has no tick.',
    applies: ({ heading, isTicked }) => (heading?.verdict === "planned" && !isTicked ? heading.entry : undefined),
  }),
  denial({
    id: "unsupported-group",
    why: "The bullet or the record that holds it is marked with a no, and it has no tick.",
    applies: ({ titles, isTicked, item }) =>
      isTicked ? undefined : titles.find((entry) => entry !== item.entry && isDeniedGroup(entry)),
  }),
];

const startsWithNo = (text: string): boolean =>
  wholeVerdict(clausesOf(text)[0] ?? "") !== undefined && !/^todo/i.test(text);

function hasVerdictWord({ kind, text }: Entry): boolean {
  const isTitle = kind === "heading" || kind === "key" || text.endsWith(":");
  return isTitle ? VERDICT_WORD.test(plainTitle(text)) : (kind === "prose" || kind === "lead") && startsWithNo(text);
}

/** Where a mark may be a no and may not, the name is kept, and stderr says so. */
export const DOUBT_RULES: MarkRule[] = [
  {
    id: "unknown-column",
    why: 'It has a no under a title that may be about something else, such as "Dry-run support".',
    applies: ({ fields, isTicked }) =>
      fields.find(({ kind, topic, text }) => kind === "cell" && !topic && !isTicked && isNo(text)),
  },
  {
    id: "unknown-status",
    why: 'Under "Status" or "Supported" it has words that disco does not know, or a blank among several stages.',
    applies: ({ fields, isTicked }) =>
      fields.find(({ topic, says, text, column }) => {
        if ((topic !== "support" && topic !== "status") || says !== undefined || isTicked) return false;
        return text === ""
          ? column?.cells.slice(0, 200).some((cell) => topic === "support" || /^(yes|ga|done)$|[✅✔]/i.test(cell.text))
          : /[\p{L}\p{So}]/u.test(text);
      }),
  },
  {
    id: "unclear-remark",
    why: 'Its remark has a verdict that may be about a feature, as in "not supported: tags" or "tags (planned)".',
    applies: ({ fields }) =>
      fields.find(({ kind, topic, text }) => {
        const isRemark = kind === "remark" || kind === "value" || topic === "remark";
        return isRemark && (beforeVerdict(text) !== undefined || startsWithNo(text));
      }),
  },
  {
    id: "unclear-heading",
    why: 'Its heading or its page\'s title has a verdict among other words, as in "Not supported in China".',
    applies: ({ item, heading, isTicked }) => (heading || isTicked ? undefined : item.above.find(hasVerdictWord)),
  },
];

export const DENIED_ELSEWHERE: Reason = {
  id: "denied-elsewhere",
  why: "It is listed bare, as in a table of contents, and has a no elsewhere. A roadmap's no does not count.",
  countedAs: "unsupported",
};

/** Leaves out the bare listings of names that have a mark of their own elsewhere. */
export function denyElsewhere(judgements: Judgement[]): void {
  const hasOwnNo = ({ reason, item }: Judgement): boolean =>
    reason.countedAs === "unsupported" &&
    !item.above.some((title) => /^(unsupported|planned)$/.test(titleVerdict(title) ?? ""));
  const denied = new Set(judgements.filter(hasOwnNo).map(({ name }) => name));
  for (const judgement of judgements) {
    if (judgement.isDeclared && !judgement.isConfirmed && denied.has(judgement.name))
      Object.assign(judgement, { isDeclared: false, reason: DENIED_ELSEWHERE });
  }
}

export function firstMark(rules: MarkRule[], marked: Marked): Pick<Judgement, "reason" | "cause"> | undefined {
  for (const rule of rules) {
    const cause = rule.applies(marked);
    if (cause) return { reason: rule, cause };
  }
  return undefined;
}
