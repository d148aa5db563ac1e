import { intro, outro } from "@clack/prompts";
import { readBytesIfPresent } from "../../files/read.js";
import { blockYaml } from "../../files/edit/yaml.js";
import { targetOf } from "../../files/write.js";
import { manifestChanges } from "../../run/write/changes.js";
import { fieldsOf } from "../../run/write/decisions.js";
import type { Decision } from "../../run/write/decisions.js";
import { questionsFor } from "../../run/write/questions.js";
import type { Question } from "../../run/write/questions.js";
import type { SharedPattern } from "../../suggest/patterns.js";
import { groupBy } from "../../text/order.js";
import { countOf, formatCount } from "../../text/phrases.js";
import { say } from "../output.js";
import { store } from "../store.js";
import type { StoreFlags, Suggested } from "../store.js";
import { ask } from "./prompt.js";
import { decisionsOf } from "./state.js";

/** Asks about each name that `--write` would leave, and stores the answers however the asking ends. */
export async function review(result: Suggested, patterns: readonly SharedPattern[], flags: StoreFlags): Promise<void> {
  const { matches, suggestions } = result;
  const questions = (await Promise.all(matches.map((matched) => questionsFor(matched, suggestions, patterns)))).flat();
  if (questions.length === 0) say("no name is left to review");
  else await checkWritable(result, questions);
  const decisions = questions.length > 0 ? await decide(questions) : [];

  await store(result, decisions, flags).catch((error: unknown) => {
    sayUnsaved(decisions);
    throw error;
  });
  const sure = suggestions.filter(({ confidence }) => confidence === "high").length;
  if (sure > 0 && !flags.write) say(`--write adds the ${countOf(sure, "high suggestion")}`);
}

async function decide(questions: readonly Question[]): Promise<Decision[]> {
  const total = questions.filter(({ name }) => name).length;
  intro(`${countOf(total, "name")} to review`);
  const decisions = decisionsOf(await ask(questions));
  outro(`${formatCount(decisions.flatMap(({ names }) => names).length)} of ${formatCount(total)} decided`);
  return decisions;
}

/** A file that cannot take the answers is refused before the first question, and not after the last. */
async function checkWritable({ run, matches }: Suggested, questions: readonly Question[]): Promise<void> {
  const trial = questions.filter(({ name }) => name).map(({ synthetic }) => synthetic);
  for (const { path, edit } of manifestChanges(run, matches, trial)) {
    await targetOf(path);
    await edit(await readBytesIfPresent(path));
  }
}

function sayUnsaved(decisions: readonly Decision[]): void {
  for (const [provider, decided] of groupBy(decisions, (decision) => decision.provider)) {
    const fields = Object.entries({ ...fieldsOf(decided) }).filter(([, entries]) => Object.keys(entries).length > 0);
    say(`# Not saved. These are your answers for ${provider}:`);
    for (const line of blockYaml(Object.fromEntries(fields)).split("\n")) say(line);
  }
}
