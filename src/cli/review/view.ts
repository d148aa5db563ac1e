import { S_BAR, S_BAR_END, S_RADIO_ACTIVE, S_RADIO_INACTIVE, S_STEP_ACTIVE, S_STEP_SUBMIT } from "@clack/prompts";
import { flow } from "../../render/terminal/flow.js";
import { coloursOf } from "../../render/terminal/style.js";
import type { Colours, Paint, Screen } from "../../render/terminal/style.js";
import type { Question } from "../../run/write/questions.js";
import { countOf, formatCount } from "../../text/phrases.js";
import { printable } from "../../text/printable.js";
import { openQuestions, searchKeys } from "./state.js";
import type { Reply, Review } from "./state.js";

const MARGIN = 3;
const MOST_LISTED = 8;

interface Pen extends Colours {
  /** Sets pieces on as many lines as they need. */
  wrap: (pieces: readonly (readonly [text: string, paint?: Paint])[], gap: number, indent: number) => string[];
}

function penFor(screen: Screen): Pen {
  const wrap: Pen["wrap"] = (pieces, gap, indent) => {
    const set = pieces.map(([text, paint]) => ({ text: printable(text), paint }));
    return flow(set, gap, indent, screen.columns - MARGIN)
      .trimEnd()
      .split("\n");
  };
  return { ...coloursOf(screen), wrap };
}

function prose(pen: Pen, text: string, paint?: Paint): string[] {
  return pen.wrap(
    text.split(" ").map((word) => [word, paint]),
    1,
    0,
  );
}

/** The whole of what the review shows at one moment. It fits 24 rows. */
export function frameOf(review: Review, screen: Screen): string {
  const pen = penFor(screen);
  const open = openQuestions(review);
  const [question] = open;
  if (!question || review.hasQuit) return pen.gray(S_BAR);

  const last = review.answers.at(-1);
  const service = question.name?.service;
  const leftInService = open.filter(
    (other) => other.provider === question.provider && other.name?.service === service,
  ).length;
  const place = `${question.provider}, ${service ?? "shared patterns"}`;
  const progress = `${formatCount(leftInService)} left here, ${formatCount(open.length)} in all`;
  const body = review.search ? search(pen, question, review.search) : choices(pen, question);

  const marked = (mark: string, bar: string, lines: string[]): string[] =>
    lines.map((line, index) => `${index === 0 ? mark : bar}  ${line}`.trimEnd());
  const [bar, activeBar] = [pen.gray(S_BAR), pen.cyan(S_BAR)];
  const heading = pen.wrap([[place], [progress, pen.dim]], 2, 0);
  return [
    bar,
    ...(last ? marked(pen.green(S_STEP_SUBMIT), bar, [...prose(pen, outcomeOf(last), pen.dim), ""]) : []),
    ...marked(pen.cyan(S_STEP_ACTIVE), activeBar, [...heading, ...prose(pen, question.subject, pen.bold), ...body, ""]),
    ...marked(pen.cyan(S_BAR_END), " ", legend(pen, review, question)),
  ].join("\n");
}

function outcomeOf({ question, decision }: Reply): string {
  if (!decision) return `${question.subject}: skipped`;
  return `${question.subject} → ${decision.field === "aliases" ? decision.value : "synthetic"}`;
}

function keyLines(pen: Pen, { name }: Question, label: string, key: string, paint: Paint): string[] {
  const coverer = name?.coverer(key);
  return pen.wrap([[`${label} ${key}`, paint], ...(coverer ? [[`(also ${coverer})`, pen.dim] as const] : [])], 1, 4);
}

function choices(pen: Pen, question: Question): string[] {
  const { name, names } = question;
  if (!name) {
    const rest = names.length - MOST_LISTED;
    return [
      ...prose(pen, `one synthetic rule would settle these ${countOf(names.length, "name")}`, pen.dim),
      "",
      ...names.slice(0, MOST_LISTED).map(printable),
      ...(rest > 0 ? [pen.dim(`and ${formatCount(rest)} more`)] : []),
    ];
  }
  const { confidence, reason } = name.suggestion;
  const keys = name.candidates.flatMap((key, index) => keyLines(pen, question, `[${index + 1}]`, key, String));
  return [...prose(pen, `${confidence}: ${reason}`, pen.dim), ...(keys.length > 0 ? ["", ...keys] : [])];
}

function search(pen: Pen, question: Question, { text, cursor }: NonNullable<Review["search"]>): string[] {
  const found = searchKeys(question, text);
  const first = Math.max(0, cursor - MOST_LISTED + 1);
  const line = (key: string, index: number): string[] =>
    first + index === cursor
      ? keyLines(pen, question, S_RADIO_ACTIVE, key, pen.green)
      : [`${S_RADIO_INACTIVE} ${printable(key)}`];
  return [
    `Search: ${text}_  ${pen.dim(countOf(found.length, "key"))}`,
    "",
    ...found.slice(first, first + MOST_LISTED).flatMap(line),
  ];
}

function legend(pen: Pen, review: Review, { name }: Question): string[] {
  const count = name?.candidates.length ?? 0;
  const actions = review.search
    ? ["up/down choose", "enter take", "esc back"]
    : [
        count > 0 && `${count > 1 ? `1-${count}` : "1"} take`,
        name && "/ search",
        name ? "s synthetic" : "s synthetic, all",
        "n skip",
        review.answers.length > 0 && "b back",
        "q save and quit",
      ];
  const paint: Paint = (action) => action.replace(/^\S+/, pen.bold);
  return pen.wrap(
    actions.filter((action) => typeof action === "string").map((action) => [action, paint]),
    3,
    0,
  );
}
