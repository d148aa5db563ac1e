import { Prompt, settings } from "@clack/core";
import type { Question } from "../../run/write/questions.js";
import { screen } from "../output.js";
import { openQuestions, pressed } from "./state.js";
import type { Review } from "./state.js";
import { frameOf } from "./view.js";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** One prompt for the whole review: between two, the terminal would drop keys, and Ctrl-C would end the process. */
class ReviewPrompt extends Prompt<undefined> {
  constructor(
    public review: Review,
    signal: AbortSignal,
  ) {
    super({ signal, render: () => frameOf(this.review, screen() ?? { columns: 80, hasColour: false }) }, false);
    this.on("key", (_, key) => {
      this.review = pressed(this.review, key);
      if (this.review.hasQuit || openQuestions(this.review).length === 0) this.state = "submit";
    });
  }

  protected override _shouldSubmit(): boolean {
    return false;
  }
}

/** Asks until the questions run out, the user quits, or the process is told to end. */
export async function ask(questions: readonly Question[]): Promise<Review> {
  // Escape leaves the search, and not the review.
  settings.aliases.delete("escape");
  const ending = new AbortController();
  const prompt = new ReviewPrompt({ questions, answers: [] }, ending.signal);
  // These stay for the rest of the run, so that a second Ctrl-C cannot cut the saving short.
  for (const signal of ENDING_SIGNALS) process.on(signal, () => ending.abort());

  // After Ctrl-Z, readline leaves its input paused.
  process.on("SIGCONT", () => setImmediate(() => process.stdin.resume()));
  const asked = prompt.prompt();
  // A terminal that is closed ends its input with errors, which readline's own listener would throw.
  process.stdin.removeAllListeners("error");
  for (const event of ["end", "error"]) process.stdin.on(event, () => ending.abort());
  await asked;
  return prompt.review;
}
