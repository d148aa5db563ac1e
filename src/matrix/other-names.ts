import { foldKey } from "./keys.js";
import type { KeyIndex } from "./keys.js";
import type { Provider } from "./provider.js";
import type { Aliases, IgnoreRule } from "./types.js";

/** By folded other name: that name as it is written, and its key. */
export type OtherNames = ReadonlyMap<string, { otherName: string; key: string }>;

const indexes = new WeakMap<KeyIndex, OtherNames>();

/** The provider's table wins over the source, so that a name keeps its meaning from one run to the next. */
export function otherNamesIn(provider: Provider, listed: KeyIndex): OtherNames {
  const known = indexes.get(listed);
  if (known) return known;
  const index = new Map<string, { otherName: string; key: string }>();
  const add = (key: string | undefined, otherNames: readonly string[]): void => {
    for (const otherName of otherNames)
      if (key && !listed.has(foldKey(otherName))) index.set(foldKey(otherName), { otherName, key });
  };
  listed.forEach((type) => type.otherNames && add(type.key, type.otherNames));
  for (const [key, otherNames] of Object.entries(provider.otherNames?.() ?? {}))
    add(listed.get(foldKey(key))?.key, otherNames);
  indexes.set(listed, index);
  return index;
}

/** Turns another name of a listed key into that key, and leaves any other text as it is. */
export function keyNamed(provider: Provider, listed: KeyIndex, text: string): string {
  return listed.has(foldKey(text)) ? text : (otherNamesIn(provider, listed).get(foldKey(text))?.key ?? text);
}

/** Rewrites the aliases and ignore rules that call a key by another of its names. */
export function withListedKeys<Declared extends { aliases: Aliases; ignore: readonly IgnoreRule[] }>(
  provider: Provider,
  declared: Declared,
  listed: KeyIndex,
): Declared {
  const toKey = (text: string): string => keyNamed(provider, listed, text);
  const aliases = Object.entries(declared.aliases).map(([name, keys]) => [name, [keys].flat().map(toKey)] as const);
  const ignore = declared.ignore.map((rule) =>
    rule.pattern.includes("*") ? rule : { ...rule, pattern: rule.pattern.replace(/[^!]+$/, toKey) },
  );
  return { ...declared, aliases: Object.fromEntries(aliases), ignore };
}
