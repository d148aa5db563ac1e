import { lstatSync } from "node:fs";
import { DEFAULT_CONFIG, findConfig } from "../../declared/find-config.js";
import { nextStored } from "../../drift/store.js";
import { DiscoError, sayingEachOnce } from "../../errors.js";
import type { Change } from "../../files/change.js";
import { formatSnapshot } from "../../snapshot/format.js";
import { groupBy, sortedUnique } from "../../text/order.js";
import { abridge, countOf } from "../../text/phrases.js";
import type { ProviderMatch } from "../match-one.js";
import type { Observer } from "../observer.js";
import type { Settings } from "../settings.js";
import { suggestionsFor } from "../suggest.js";
import { fieldsOf, pendingDecisions, sureDecisions } from "../write/decisions.js";
import type { Decision } from "../write/decisions.js";
import { pipedAliases, sourceFields, typeEntries } from "../write/new-manifest.js";
import { configText } from "./config-text.js";
import type { List } from "./lists.js";
import { tryConfig } from "./trial.js";
import type { Trial } from "./trial.js";

export const BASELINE = "disco.baseline.json";

export interface Setup extends Trial {
  decisions: Decision[];
  /** They make the config, and the baseline if there is to be one. */
  changes: Change[];
}

function wantsBaseline({ source, upstream }: Settings): boolean {
  return source !== "bundled" || upstream !== undefined;
}

function alreadyThere(path: string): DiscoError {
  const hint = "To bring a config up to date, run `disco suggest --write --pending`. To start again, remove the file.";
  return new DiscoError(`${path} exists already, and init overwrites nothing`, hint);
}

/** A config in a folder above counts too: a new one here would hide it. */
export function refuseExisting(settings: Settings): void {
  const paths = [findConfig(process.cwd()) ?? DEFAULT_CONFIG, ...(wantsBaseline(settings) ? [BASELINE] : [])];
  const taken = paths.find((path) => lstatSync(path, { throwIfNoEntry: false }));
  if (taken) throw alreadyThere(taken);
}

/** Works out a config for the lists under which `--check-strict` holds, and the baseline that goes with it. */
export async function runInit(lists: readonly List[], settings: Settings, loud: Observer): Promise<Setup> {
  // The config is tried more than once, and its files are the same each time.
  const observer = { ...loud, notify: sayingEachOnce((message) => loud.notify(message)) };
  const strays = straysOf(lists);
  for (const [{ argument, provider }, names] of strays) {
    observer.notify(
      `${argument}: ${countOf(names.length, "name")} of no known cloud, put under ${provider}: ${abridge(names, 5)}`,
    );
  }

  function textFor(matches: readonly ProviderMatch[], decisions: readonly Decision[]): string {
    const manifests = sortedUnique(lists.map(({ provider }) => provider)).map((provider) => {
      const own = lists.filter((list) => list.provider === provider);
      const listing = matches.find(({ declared }) => declared.provider.name === provider)?.listing;
      const { aliases, unlisted, pending } = fieldsOf(decisions.filter((decision) => decision.provider === provider));
      const piped = Object.fromEntries(own.flatMap(({ manifest }) => pipedAliases(manifest)));
      const types = own.flatMap((list) => [
        ...typeEntries(list.manifest, settings, DEFAULT_CONFIG),
        ...(strays.get(list) ?? []),
      ]);
      const pins = { ...(listing && sourceFields(listing)), scope: settings.scope ?? "cloud" };
      return [provider, { ...pins, types, aliases: { ...piped, ...aliases }, unlisted, pending }] as const;
    });
    return configText(new Map(manifests));
  }

  /** An alias may lead to an API that was not read, and that turns out to lack its key. Its name is then pending too. */
  async function settle(earlier: Trial, decisions: Decision[]): Promise<Setup> {
    const text = textFor(earlier.matches, decisions);
    const trial = await tryConfig(text, settings, observer, earlier);
    const late = pendingDecisions(trial.matches, []);
    if (late.length > 0) {
      const names = new Set(late.flatMap((own) => own.names));
      const kept = decisions.filter((own) => own.field === "pending" || !own.names.some((name) => names.has(name)));
      return settle(trial, [...kept, ...late]);
    }
    const baseline = wantsBaseline(settings) ? [newFile(BASELINE, baselineText(trial, settings))] : [];
    return { ...trial, decisions, changes: [newFile(DEFAULT_CONFIG, text), ...baseline] };
  }

  const first = await tryConfig(textFor([], []), settings, observer);
  const sure = sureDecisions(first.matches, (await Promise.all(first.matches.map(suggestionsFor))).flat());
  return settle(first, [...sure, ...pendingDecisions(first.matches, sure)]);
}

/** Where providers share a file, a name of no cloud would be nobody's, and fail the gate. The longest list adopts it. */
function straysOf(lists: readonly List[]): Map<List, string[]> {
  const shared = [...groupBy(lists, ({ argument }) => argument).values()].filter((own) => own.length > 1);
  const adopters = shared.flatMap((own) => own.toSorted((a, b) => b.names - a.names).slice(0, 1));
  return new Map(adopters.filter(({ strays }) => strays.length > 0).map((list) => [list, list.strays]));
}

function baselineText({ matches }: Trial, { today }: Settings): string {
  const lists = matches.map(
    ({ declared: { provider }, listing }) => [provider.name, nextStored(provider, undefined, listing, today)] as const,
  );
  return formatSnapshot(new Map(lists));
}

function newFile(path: string, text: string): Change {
  return {
    path,
    edit(current) {
      if (current) throw alreadyThere(path);
      return Buffer.from(text);
    },
  };
}
