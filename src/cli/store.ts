import { existsSync } from "node:fs";
import { changeFiles } from "../files/change.js";
import type { runSuggest } from "../run/suggest.js";
import { manifestChanges } from "../run/write/changes.js";
import { aliasedByUser, describeDecisions, pendingDecisions, sureDecisions } from "../run/write/decisions.js";
import type { Decision } from "../run/write/decisions.js";
import { countOf } from "../text/phrases.js";
import { say } from "./output.js";

export type Suggested = Awaited<ReturnType<typeof runSuggest>>;

export interface StoreFlags {
  write?: boolean;
  pending?: boolean;
}

/** Stores the reviewed decisions and those that the flags ask for, and says so. If `report` fails, nothing is stored. */
export async function store(
  { run, matches, suggestions }: Suggested,
  reviewed: readonly Decision[],
  { write, pending }: StoreFlags,
  report?: () => Promise<void>,
): Promise<void> {
  const settling = [...(write ? sureDecisions(matches, suggestions) : []), ...reviewed];
  const decisions = [...settling, ...(pending ? pendingDecisions(matches, settling) : [])];
  const changes = write || decisions.length > 0 ? manifestChanges(run, matches, decisions) : [];
  const created = changes.filter(({ path }) => !existsSync(path));
  const written = await changeFiles(changes, report);

  for (const { discoType } of suggestions.filter(aliasedByUser(matches))) {
    say(`${discoType} has an alias already, which is left for you to change`);
  }
  for (const change of changes.filter(({ path }) => written.includes(path))) {
    const { path, added, dropped } = change;
    const news = added.length > 0 ? `, with ${describeDecisions(added)}` : "";
    say(`${created.includes(change) ? "made" : "updated"} ${path}${news}`);
    if (dropped.length > 0) say(`took ${countOf(dropped.length, "name")} out of \`pending\`, as no longer needed`);
  }
  if (written.length === 0) say("nothing to write");
  if (pending && run.unplaced.length > 0) {
    say(`${countOf(run.unplaced.length, "name")} of no known cloud cannot be pending until --provider places them`);
  }
}
