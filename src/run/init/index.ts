import { DiscoError, sayingEachOnce } from "../../errors.js";
import { groupBy, sortedUnique } from "../../text/order.js";
import { abridge, countOf } from "../../text/phrases.js";
import type { ProviderMatch } from "../match/one.js";
import type { Observer } from "../observer.js";
import type { Settings } from "../settings.js";
import { suggestionsFor } from "../suggest.js";
import { fieldsOf, pendingDecisions, sureDecisions } from "../write/decisions.js";
import type { Decision } from "../write/decisions.js";
import { sourceFields } from "../write/new-manifest.js";
import type { ChosenList } from "./chosen.js";
import { configText } from "./config-text.js";
import { prepareConfig, tryConfig } from "./trial.js";
import type { Trial } from "./trial.js";

export interface Setup extends Trial {
  decisions: Decision[];
  /** The config's text. */
  config: string;
}

function textFor(
  lists: readonly ChosenList[],
  settings: Settings,
  matches: readonly ProviderMatch[] = [],
  decisions: readonly Decision[] = [],
): string {
  const manifests = sortedUnique(lists.map(({ provider }) => provider)).map((provider) => {
    const types = lists.filter((list) => list.provider === provider);
    const listing = matches.find(({ declared }) => declared.provider.name === provider)?.listing;
    const { aliases, unlisted, pending } = fieldsOf(decisions.filter((decision) => decision.provider === provider));
    const piped = Object.fromEntries(types.flatMap((list) => Object.entries(list.aliases ?? {})));
    const source = { ...(listing && sourceFields(listing)), scope: settings.scope ?? "cloud" };
    return [provider, { ...source, types, aliases: { ...piped, ...aliases }, unlisted, pending }] as const;
  });
  return configText(new Map(manifests));
}

/** In a shared file, a name of no known cloud would fail the gate. The provider with the most names gets it. */
async function withStrays(lists: readonly ChosenList[], settings: Settings, observer: Observer): Promise<ChosenList[]> {
  const [longest] = [...groupBy(lists, ({ place }) => place).values()]
    .flatMap((sharing) => (sharing.length > 1 ? sharing : []))
    .sort((a, b) => b.names.length - a.names.length);
  if (!longest) return [...lists];
  const { unplaced } = await prepareConfig(
    textFor(lists, settings),
    { ...settings, upstream: undefined },
    { notify: () => undefined },
  );
  if (unplaced.length === 0) return [...lists];
  const { place, provider } = longest;
  observer.notify(
    `${place}: ${countOf(unplaced.length, "name")} of no known cloud, put under ${provider}: ${abridge(unplaced, 5)}`,
  );
  return [...lists, { provider, place, names: unplaced, entries: unplaced }];
}

/** With every name pending, the gate would be green over a matrix that says nothing. */
function refuseUnmatched(lists: readonly ChosenList[], decisions: readonly Decision[]): void {
  const pending = new Set(fieldsOf(decisions).pending);
  for (const [place, sharing] of groupBy(lists, (list) => list.place)) {
    const names = sortedUnique(sharing.flatMap((list) => list.names));
    if (names.some((name) => !pending.has(name))) continue;
    throw new DiscoError(
      `${place}: none of its names matches a key: ${abridge(names, 3)}`,
      "Point to the names with --column, --section or --pattern, or see what else there is with `disco init --list`.",
    );
  }
}

/** Works out a config for the lists under which `--check-strict` holds. */
export async function runInit(chosen: readonly ChosenList[], settings: Settings, loud: Observer): Promise<Setup> {
  // The config is tried more than once, and its files are the same each time.
  const observer = { ...loud, notify: sayingEachOnce((message) => loud.notify(message)) };
  const lists = await withStrays(chosen, settings, observer);

  /** An alias may lead to an API that was not read, and that turns out to lack its key. Its name is then pending too. */
  async function settle(earlier: Trial, decisions: Decision[]): Promise<Setup> {
    refuseUnmatched(lists, decisions);
    const config = textFor(lists, settings, earlier.matches, decisions);
    const trial = await tryConfig(config, settings, observer, earlier);
    const late = pendingDecisions(trial.matches, []);
    if (late.length === 0) return { ...trial, decisions, config };
    const lateNames = new Set(late.flatMap(({ names }) => names));
    const kept = decisions.filter(
      ({ field, names }) => field === "pending" || !names.some((name) => lateNames.has(name)),
    );
    return settle(trial, [...kept, ...late]);
  }

  const first = await tryConfig(textFor(lists, settings), settings, observer);
  const sure = sureDecisions(first.matches, (await Promise.all(first.matches.map(suggestionsFor))).flat());
  return settle(first, [...sure, ...pendingDecisions(first.matches, sure)]);
}
