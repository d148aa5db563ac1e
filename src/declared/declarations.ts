import { firstOfEachName } from "../matrix/build.js";
import type { Aliases } from "../matrix/types.js";
import type { Provider } from "../matrix/provider.js";
import type { DeclaredType, Manifest, Placed, PlacedAlias, Declarations } from "./types.js";

/** Joins what the provider ships with what the user's files say. Later manifests win. */
export function declarationsFor(provider: Provider, everyManifest: readonly Manifest[]): Declarations {
  const manifests = everyManifest.filter((manifest) => manifest.provider === provider.name);
  const builtIn: Placed = { where: () => `built into the ${provider.name} provider` };
  const withTypes = manifests.filter(({ types }) => types);
  // `--types` replaces the config's types, and keeps its aliases and rules.
  const fromFlags = withTypes.filter(({ argument }) => argument);
  const own = (fromFlags.length > 0 ? fromFlags : withTypes).flatMap(({ types }) => types ?? []);
  const usesCatalogue = withTypes.length === 0;

  const types = firstOfEachName(
    usesCatalogue ? provider.emits().map((type): DeclaredType => ({ ...type, ...builtIn })) : own,
  );
  const aliasFor = aliasFinder(manifests);
  const userAliases = (manifests.length > 0 ? types : []).flatMap(({ discoType }) => {
    const alias = aliasFor(discoType);
    return alias ? [[discoType, alias.keys] as const] : [];
  });
  const aliases: Aliases = { ...(usesCatalogue && provider.aliases()), ...Object.fromEntries(userAliases) };
  const shipped = (provider.ignoreRules?.() ?? []).map((rule) => ({ ...rule, ...builtIn }));
  return {
    provider,
    types,
    aliases,
    ignore: [...shipped, ...manifests.flatMap(({ ignore }) => ignore)],
    manifests,
    isExact: usesCatalogue,
  };
}

/** Finds the user's alias for a name: as it is spelt, or failing that in another letter case. */
export function aliasFinder(manifests: readonly Manifest[]): (name: string) => PlacedAlias | undefined {
  const entries = manifests.flatMap(({ aliases }) => [...aliases]);
  const exact = new Map(entries);
  const folded = new Map(entries.map(([name, alias]) => [name.toLowerCase(), alias]));
  return (name) => exact.get(name) ?? folded.get(name.toLowerCase());
}
