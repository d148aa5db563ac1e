import { groupBy } from "../text/order.js";
import { SEPARATORS, singular, splitWords } from "../text/words.js";

/** Takes a name or a key, and removes what only says which cloud it belongs to. */
export type StripCloud = (nameOrKey: string) => string;

/**
 * The letters and digits of a name, with plurals set aside. Two styles rarely agree on where words end
 * (`secretsmanager`, `SecretsManager`), so there is one form for each way to read them.
 */
function spellings(bare: string): Set<string> {
  const parts = bare.split(SEPARATORS).map(splitWords);
  const words = parts.flat();
  const lastInSingular = (run: string[]): string => run.slice(0, -1).join("") + singular(run.at(-1) ?? "");
  return new Set([
    words.join(""),
    lastInSingular(words),
    parts.map(lastInSingular).join(""),
    words.map(singular).join(""),
  ]);
}

function initialsOf(bare: string): string {
  return bare.split(SEPARATORS, 3).join("").slice(0, 2).toLowerCase();
}

/** Finds the keys that are spelt like a name without its cloud. Keys are indexed by their initials, on first use. */
export function spellingMatcher(keys: readonly string[], stripCloud: StripCloud): (bare: string) => string[] {
  let byInitials: Map<string, string[]> | undefined;
  const indexes = new Map<string, Map<string, { key: string }[]>>();

  function indexFor(initials: string): Map<string, { key: string }[]> {
    byInitials ??= groupBy(keys, (key) => initialsOf(stripCloud(key)));
    let index = indexes.get(initials);
    if (!index) {
      const entries = (byInitials.get(initials) ?? []).flatMap((key) =>
        [...spellings(stripCloud(key))].map((spelling) => ({ key, spelling })),
      );
      index = groupBy(entries, ({ spelling }) => spelling);
      indexes.set(initials, index);
    }
    return index;
  }

  return (bare) => {
    if (keys.length === 0) return [];
    const index = indexFor(initialsOf(bare));
    const found = [...spellings(bare)].flatMap((spelling) => (spelling && index.get(spelling)) || []);
    return [...new Set(found.map(({ key }) => key))];
  };
}
