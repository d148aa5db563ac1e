import { DiscoError } from "../../errors.js";
import { displayName } from "../../files/stdin.js";
import type { Provider } from "../../matrix/provider.js";
import { all, names } from "../../matrix/registry.js";
import { choose } from "../../text/nearest.js";
import { groupBy } from "../../text/order.js";
import { countOf } from "../../text/phrases.js";
import type { Settings } from "../settings.js";
import { leadsIn } from "./leads.js";
import { isNearKeys, isSpeltLikeKeys } from "./likeness.js";
import { listsIn } from "./lists.js";
import type { List } from "./lists.js";
import { projectFiles } from "./project-files.js";

/** What a look through the project turned up. */
export interface Search {
  /** For each cloud that the project supports: its longest list, and then those that are nearly as long. */
  contests: [List, ...List[]][];
  /** Every list, the longest first. */
  lists: List[];
  /** Why some files that seem to hold more names could not be read. */
  refusals: DiscoError[];
}

const CLOSE = 0.8;
const MOST_SECOND_LOOKS = 3;
// A page that mentions a few types of a second cloud does not make the tool support it.
const SECOND_CLOUD = { names: 5, share: 0.25 };

function wantedProviders({ providers }: Settings): Provider[] {
  const flagged = providers.map((name) => choose("provider", name, names()));
  return all().filter(({ name }) => flagged.length === 0 || flagged.includes(name));
}

function unserved(settings: Settings, lists: readonly List[]): string | undefined {
  const flagged = settings.providers.length > 0 ? wantedProviders(settings) : [];
  return flagged.find(({ name }) => lists.every(({ provider }) => provider !== name))?.name;
}

/** Those that hold types, the longest first. A second look is slow, so only a list that could still win gets one. */
async function ofTypes(found: readonly List[], providers: readonly Provider[]): Promise<List[]> {
  const lists = found.filter(isSpeltLikeKeys);
  for (const provider of providers) {
    const own = found.filter((list) => list.provider === provider.name).sort((a, b) => b.names - a.names);
    const longest = own.find(isSpeltLikeKeys)?.names ?? 1;
    for (const list of own.filter(({ names }) => names > longest).slice(0, MOST_SECOND_LOOKS)) {
      if (await isNearKeys(provider, list.manifest)) lists.push(list);
    }
  }
  return lists.sort((a, b) => b.names - a.names);
}

/** The lists of `--types`, all of which count. */
export async function givenLists(settings: Settings): Promise<List[]> {
  const lists: List[] = [];
  for (const argument of new Set(settings.types)) {
    const read = await listsIn(argument, wantedProviders(settings), settings);
    const own = read.some(({ isGuessed }) => isGuessed) ? await ofTypes(read, all()) : read;
    const cause =
      settings.providers.length > 0 ? "it has no names for the --provider" : "cannot tell the cloud of its names";
    if (own.length === 0)
      throw new DiscoError(`${displayName(argument)}: ${cause}`, "Name their cloud with --provider.");
    lists.push(...own);
  }
  const lacking = unserved(settings, lists);
  if (lacking) throw new DiscoError(`--types has no names for ${lacking}`, "Check the file and --provider.");
  return lists;
}

/** Glances at every file of the project, and reads the likeliest few in full. */
export async function searchProject(settings: Settings): Promise<Search> {
  const providers = wantedProviders(settings);
  const paths = await projectFiles();
  const found: List[] = [];
  const unread: { error: DiscoError; names: number }[] = [];
  for (const [argument, leads] of groupBy(await leadsIn(paths, providers), (lead) => lead.argument)) {
    try {
      found.push(...(await listsIn(argument, providers, settings)));
    } catch (error) {
      if (!(error instanceof DiscoError)) throw error;
      unread.push({ error, names: Math.max(...leads.map(({ names }) => names)) });
    }
  }

  const lists = await ofTypes(found, providers);
  const longest = lists[0]?.names ?? 0;
  const refusals = unread.filter(({ names }) => names > Math.max(1, longest * CLOSE)).map(({ error }) => error);
  const lacking = unserved(settings, lists);
  if (lists.length === 0 || lacking) {
    const cause = `found no list of ${lacking ?? "cloud"} resource types in this folder's ${countOf(paths.length, "file")}`;
    const hint =
      "Name a file, folder or glob with --types. For names in source code, see docs/recipes.md in disco-coverage.";
    const lines = [cause, ...refusals.slice(0, 3).map(({ message }) => message)];
    throw new DiscoError(lines.join("\n"), hint);
  }

  const least = settings.providers.length > 0 ? 0 : Math.min(SECOND_CLOUD.names, longest * SECOND_CLOUD.share);
  const isBeside = (list: List): boolean => list.argument === lists[0]?.argument;
  const contests = [...groupBy(lists, ({ provider }) => provider).values()].flatMap(
    ([best, ...rest]): Search["contests"] =>
      best && (best.names >= least || isBeside(best))
        ? [[best, ...rest.filter(({ names }) => names >= best.names * CLOSE)]]
        : [],
  );
  return { contests, lists, refusals };
}
