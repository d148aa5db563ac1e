import { firstOfEachName, hasAlias } from "../matrix/build.js";
import { ignoreMatcher } from "../matrix/ignore.js";
import type { Provider } from "../matrix/provider.js";
import type { Aliases } from "../matrix/types.js";
import { withTemplateTypes, withToolAliases } from "./tool.js";
import type { Declarations, DeclaredType, Manifest, Placed } from "./types.js";

/** Joins what the provider ships with what the user's files say. Later manifests win. */
export async function declarationsFor(provider: Provider, everyManifest: readonly Manifest[]): Promise<Declarations> {
  const manifests = everyManifest.filter((manifest) => manifest.provider === provider.name);
  const builtIn: Placed = { where: () => `built into the ${provider.name} provider` };
  const withTypes = manifests.filter(({ types }) => types);
  // `--types` replaces the config's types, and keeps its aliases and rules.
  const fromFlags = withTypes.filter(({ argument }) => argument);
  const projectTypes = (fromFlags.length > 0 ? fromFlags : withTypes).flatMap(({ types }) => types ?? []);
  const usesCatalogue = withTypes.length === 0;

  const types = firstOfEachName(
    usesCatalogue ? provider.emits().map((type): DeclaredType => Object.assign({}, type, builtIn)) : projectTypes,
  );
  const aliasFor = entryFinder(manifests, "aliases");
  const userAliases = (manifests.length > 0 ? types : []).flatMap(({ discoType }) => {
    const alias = aliasFor(discoType);
    return alias ? [[discoType, alias.keys] as const] : [];
  });
  const aliases: Aliases = { ...(usesCatalogue && provider.aliases()), ...Object.fromEntries(userAliases) };
  const shipped = (provider.ignoreRules?.() ?? []).map((rule) => ({ ...rule, ...builtIn }));
  const named = { types: manifests.length > 0 ? withSyntheticAndUnlisted(types, aliases, manifests) : types, aliases };
  const pendingFor = entryFinder(manifests, "pending");
  return {
    provider,
    ...(usesCatalogue ? named : await withToolAliases(provider.tool, withTemplateTypes(provider, named))),
    ignore: [...shipped, ...manifests.flatMap(({ ignore }) => ignore)],
    pending: new Set(types.map(({ discoType }) => discoType).filter(pendingFor)),
    scope: manifests.findLast(({ scope }) => scope)?.scope ?? "reached",
    only: manifests.findLast(({ only }) => only)?.only ?? [],
    manifests,
    isExact: usesCatalogue,
  };
}

/** Applies the manifests' `unlisted` maps and `synthetic` rules. What is said of one name wins over a pattern. */
function withSyntheticAndUnlisted(
  types: DeclaredType[],
  aliases: Aliases,
  manifests: readonly Manifest[],
): DeclaredType[] {
  const unlistedFor = entryFinder(manifests, "unlisted");
  const ruleFor = ignoreMatcher(manifests.flatMap(({ synthetic = [] }) => synthetic));
  return types.map((type) => {
    if (type.synthetic || type.unlisted) return type;
    const unlisted = unlistedFor(type.discoType);
    if (unlisted) return { ...type, unlisted: unlisted.reason };
    const rule = hasAlias(aliases, type.discoType) ? undefined : ruleFor(type.discoType);
    return rule ? { ...type, synthetic: true, reason: rule.reason } : type;
  });
}

type ByName = "aliases" | "unlisted" | "pending";
type EntryOf<Field extends ByName> = NonNullable<Manifest[Field]> extends Map<string, infer Entry> ? Entry : never;

/** Finds what the user wrote for a name under a field: as it is spelt, or failing that in another letter case. */
export function entryFinder<Field extends ByName>(
  manifests: readonly Manifest[],
  field: Field,
): (name: string) => EntryOf<Field> | undefined {
  const entries = manifests.flatMap((manifest) => [...(manifest[field] ?? [])] as [string, EntryOf<Field>][]);
  const exact = new Map(entries);
  const folded = new Map(entries.map(([name, entry]) => [name.toLowerCase(), entry]));
  return (name) => exact.get(name) ?? folded.get(name.toLowerCase());
}
