import { placeNames } from "../../declared/place.js";
import { readTypes } from "../../declared/read.js";
import type { Manifest } from "../../declared/types.js";
import { disk } from "../../files/tree.js";
import type { Provider } from "../../matrix/provider.js";
import type { Settings } from "../settings.js";
import { countMatches } from "./likeness.js";

/** The names that one file, folder or glob has for one provider. */
export interface List {
  argument: string;
  provider: string;
  manifest: Manifest;
  names: number;
  /** How many of them match a bundled key unaided. */
  matched: number;
  /** The names tell no cloud, and no flag did: the provider is the one whose keys they are spelt like. */
  isGuessed?: boolean;
  /** The file's names of no known cloud, where it mixes several clouds. */
  strays: string[];
}

/** Reads a `--types` argument as the commands will, and gives its share for each of the providers that has one. */
export async function listsIn(argument: string, providers: readonly Provider[], settings: Settings): Promise<List[]> {
  const only = providers.length === 1 ? providers[0]?.name : undefined;
  const { column, section, signal } = settings;
  const quietly = { tree: disk, notify: () => undefined, passOn: () => undefined, trail: [], files: [] };
  const deadline = Date.now() + settings.timeout;
  const manifests = await readTypes(argument, { ...quietly, column, section, signal, deadline, provider: only });

  async function shares(manifest: Manifest, fallback: string | undefined): Promise<List[]> {
    const placed = placeNames({ ...manifest, argument }, fallback);
    const strays = [...new Set(placed.unplaced.map(({ discoType }) => discoType))];
    const lists = providers.flatMap((provider) =>
      placed.manifests
        .filter((own) => own.provider === provider.name && own.types)
        .map(async (own) => ({
          argument,
          provider: provider.name,
          manifest: own,
          strays,
          ...(await countMatches(provider, own)),
        })),
    );
    return Promise.all(lists);
  }

  async function placed(manifest: Manifest): Promise<List[]> {
    const clouds = placeNames(manifest, only).manifests.map(({ provider }) => provider);
    if (clouds.length > 0) return shares(manifest, only ?? (clouds.length === 1 ? clouds[0] : undefined));
    const tried = (await Promise.all(providers.map(({ name }) => shares(manifest, name)))).flat();
    const [best, next] = tried.sort((a, b) => b.matched - a.matched);
    return best && best.matched > 2 * (next?.matched ?? 0) ? [{ ...best, isGuessed: true }] : [];
  }
  return (await Promise.all(manifests.map(placed))).flat();
}
