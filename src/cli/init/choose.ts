import { DiscoError } from "../../errors.js";
import { displayName } from "../../files/stdin.js";
import type { List } from "../../run/init/lists.js";
import { givenLists, searchProject } from "../../run/init/search.js";
import type { Settings } from "../../run/settings.js";
import { abridge, countOf } from "../../text/phrases.js";
import { printable } from "../../text/printable.js";
import { say } from "../output.js";
import { canAsk } from "../terminal.js";

const MOST_MENTIONED = 4;

function sizeOf({ names, provider }: List): string {
  return countOf(names, `${provider} name`);
}

/** Those of `--types`, or else the project's longest for each cloud. It says what it chose, and what else it saw. */
export async function chooseLists(settings: Settings): Promise<List[]> {
  const chosen = settings.types.length > 0 ? await givenLists(settings) : await chooseFound(settings);
  for (const { argument, provider } of chosen.filter(({ isGuessed }) => isGuessed)) {
    say(
      `${displayName(argument)}: its names tell no cloud, but are spelt like ${provider}'s keys; --provider overrules that`,
    );
  }
  return chosen;
}

async function chooseFound(settings: Settings): Promise<List[]> {
  const { contests, lists, refusals } = await searchProject(settings);
  const chosen: List[] = [];
  for (const contest of contests) {
    const isClose = contest.length > 1;
    const list = isClose && canAsk() ? await askWhich(contest) : contest[0];
    say(`chose ${list.argument}, with ${sizeOf(list)}${isClose && !canAsk() ? "; it was close" : ""}`);
    chosen.push(list);
  }
  const others = lists.filter((list) => !chosen.includes(list)).map((list) => `${list.argument} (${sizeOf(list)})`);
  if (others.length > 0) say(`also saw ${abridge(others, MOST_MENTIONED)}; --types chooses for itself`);
  for (const { message } of refusals.slice(0, MOST_MENTIONED)) say(`passed over ${message}`);
  return chosen;
}

async function askWhich(contest: [List, ...List[]]): Promise<List> {
  const { select } = await import("@clack/prompts");
  const answer = await select({
    message: `Which is your list of ${contest[0].provider} types?`,
    options: contest.map((list) => ({
      value: list,
      label: `${printable(list.argument)} (${countOf(list.names, "name")})`,
    })),
  });
  if (typeof answer !== "symbol") return answer;
  throw new DiscoError("no list was chosen, so nothing was written", "Run again, or name the list with --types.");
}
