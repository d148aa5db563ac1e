import type { Key } from "node:readline";
import { settledNames } from "../../run/write/decisions.js";
import type { Decision } from "../../run/write/decisions.js";
import type { Question } from "../../run/write/questions.js";
import { printable } from "../../text/printable.js";

export interface Reply {
  question: Question;
  /** Absent if it was skipped. */
  decision?: Decision;
}

export interface Review {
  questions: readonly Question[];
  answers: readonly Reply[];
  search?: { text: string; cursor: number };
  hasQuit?: boolean;
}

export function decisionsOf({ answers }: Review): Decision[] {
  return answers.flatMap(({ decision }) => decision ?? []);
}

/** The questions that are neither answered nor settled by a rule. The first is being asked. */
export function openQuestions(review: Review): Question[] {
  const answered = new Set(review.answers.map(({ question }) => question));
  const providers = new Set(review.questions.map(({ provider }) => provider));
  const settled = new Map([...providers].map((provider) => [provider, settledNames(decisionsOf(review), provider)]));
  return review.questions.filter(
    (question) => !answered.has(question) && !question.names.every((name) => settled.get(question.provider)?.has(name)),
  );
}

/** The keys that hold every word of the text, the shortest first. */
export function searchKeys({ name }: Question, text: string): string[] {
  const words = text.toLowerCase().split(" ").filter(Boolean);
  const found = (name?.keys ?? []).filter((key) => words.every((word) => key.toLowerCase().includes(word)));
  return words.length > 0 ? found.sort((a, b) => a.length - b.length) : found;
}

/** The review after a key press. */
export function pressed(review: Review, key: Key): Review {
  const [question] = openQuestions(review);
  if (!question || (key.ctrl && (key.name === "c" || key.name === "d"))) return { ...review, hasQuit: true };
  if (review.search) return searched(review, review.search, question, key);

  const candidate = question.name?.candidates[Number(key.sequence) - 1];
  if (candidate) return answered(review, question, aliasTo(candidate, question));
  switch (key.ctrl || key.meta ? undefined : (key.name ?? key.sequence)) {
    case "/":
      return question.name ? { ...review, search: { text: "", cursor: 0 } } : review;
    case "s":
      return answered(review, question, question.synthetic);
    case "n":
    case "space":
    case "right":
      return answered(review, question);
    case "b":
    case "left":
      return { ...review, answers: review.answers.slice(0, -1) };
    case "q":
      return { ...review, hasQuit: true };
    default:
      return review;
  }
}

function searched(
  review: Review,
  { text, cursor }: NonNullable<Review["search"]>,
  question: Question,
  key: Key,
): Review {
  const found = searchKeys(question, text);
  const moved = (by: number): Review => ({
    ...review,
    search: { text, cursor: Math.max(0, Math.min(found.length - 1, cursor + by)) },
  });
  const typed = (next: string): Review => ({ ...review, search: { text: next, cursor: 0 } });
  const { sequence = "" } = key;
  switch (key.name) {
    case "escape":
      return { ...review, search: undefined };
    case "return":
    case "enter":
      return found[cursor] ? answered(review, question, aliasTo(found[cursor], question)) : review;
    case "up":
      return moved(-1);
    case "down":
      return moved(1);
    case "backspace":
      return typed(text.slice(0, -1));
    default:
      if (key.ctrl && key.name === "u") return typed("");
      return printable(sequence) === sequence ? typed(text + sequence) : review;
  }
}

function aliasTo(key: string, { provider, names }: Question): Decision {
  return { provider, names, field: "aliases", value: key };
}

function answered({ questions, answers }: Review, question: Question, decision?: Decision): Review {
  return { questions, answers: [...answers, { question, decision }] };
}
