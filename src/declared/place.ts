import { resolve } from "node:path";
import { DiscoError } from "../errors.js";
import { groupBy } from "../text/order.js";
import { cloudOf } from "../lists/names.js";
import type { ReadContext } from "./context.js";
import type { DeclaredType, Manifest } from "./types.js";

export interface Placement {
  /** Each with its provider. */
  manifests: Manifest[];
  /** Names of no known cloud. */
  unplaced: DeclaredType[];
}

const cloudOfType = ({ discoType, cloud }: DeclaredType): string | undefined => cloudOf(discoType) ?? cloud;

/** Splits a list by the cloud of each name. `fallback` takes the names whose form does not say. */
export function placeNames(manifest: Manifest, fallback: string | undefined): Placement {
  if (manifest.provider) return { manifests: [manifest], unplaced: [] };

  // In a list with a column of keys, the names that have none are of the same cloud as the others.
  const keyed = new Set(
    Array.from(manifest.isList ? manifest.aliases.values() : [], ({ keys }) => cloudOf(keys[0] ?? "")),
  );
  const cloudOfKeys =
    keyed.size === 1 && manifest.types?.every(({ discoType }) => !cloudOf(discoType)) ? [...keyed][0] : undefined;
  const byCloud = groupBy(manifest.types ?? [], (type) => cloudOfType(type) ?? fallback ?? cloudOfKeys);
  const unplaced = byCloud.get(undefined) ?? [];
  byCloud.delete(undefined);
  const manifests = [...byCloud].map(([provider, types]) => ({ ...manifest, provider, types }));

  // A list's aliases stand beside their names, and go where those go.
  if (manifest.isList) return { manifests: manifests.map(withOwnAliases), unplaced };

  const hasSettings =
    [manifest.aliases, manifest.ignore, manifest.synthetic, manifest.unlisted, manifest.pending].some(
      (entries = []) => [...entries].length > 0,
    ) || Boolean(manifest.source ?? manifest.regions ?? manifest.scope ?? manifest.only ?? manifest.against);
  if (manifests.length > 1 && !hasSettings)
    return { manifests: manifests.map((placed) => ({ ...placed, location: undefined })), unplaced };
  if (manifests.length === 1 || (!hasSettings && manifest.types)) return { manifests, unplaced };
  if (manifests.length === 0 && fallback) return { manifests: [{ ...manifest, provider: fallback }], unplaced };
  const file = manifest.location?.path ?? "stdin";
  throw new DiscoError(
    `${file}: cannot tell which provider this manifest is for`,
    "Add a `provider` field, such as `provider: aws`.",
  );
}

function withOwnAliases(manifest: Manifest): Manifest {
  const names = new Set(manifest.aliases.size > 0 ? manifest.types?.map(({ discoType }) => discoType) : []);
  return { ...manifest, aliases: new Map([...manifest.aliases].filter(([name]) => names.has(name))) };
}

/** One provider's part of an included list. If providers share the list, none gets the names of no known cloud. */
export function providerShare(
  manifests: Manifest[],
  provider: string | undefined,
  path: string,
  { passOn, shared }: ReadContext,
): Manifest[] {
  if (provider === undefined) return manifests;
  const placements = manifests.map((manifest) => {
    const clouds = new Set(manifest.types?.map(cloudOfType));
    const isMixed = [...clouds].some((cloud) => cloud !== undefined && cloud !== provider);
    return placeNames(manifest, isMixed && shared?.has(resolve(path)) ? undefined : provider);
  });
  const placed = placements.flatMap((placement) => placement.manifests);
  const share = placed.filter((manifest) => manifest.provider === provider);
  if (share.length === 0)
    throw new DiscoError(
      `${path} holds no names for ${provider}`,
      "List it under the provider that its names belong to.",
    );

  const others = placed.filter((manifest) => manifest.provider !== provider).flatMap(({ types }) => types ?? []);
  passOn([...others, ...placements.flatMap(({ unplaced }) => unplaced)]);
  return share;
}
