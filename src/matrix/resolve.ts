import type { Provider } from "./provider.js";
import { plainFormsOf } from "./forms.js";
import { foldKey } from "./keys.js";
import type { KeyIndex } from "./keys.js";
import { otherNamesIn } from "./other-names.js";
import { spellingMatcher } from "./spelling.js";
import type { StripCloud } from "./spelling.js";

export interface Resolution {
  /** Empty where no key can be formed. */
  key: string;
  rule: "itself" | "algorithmic" | "other-name" | "spelling" | "none";
  /** Whether the key is among those given. If not, it is the key that was expected. */
  found: boolean;
}

export type Resolve = (name: string) => Resolution;

export function cloudStripper(provider: Provider): StripCloud {
  return (nameOrKey) => plainFormsOf(nameOrKey, provider)[0];
}

/** Finds the key of a name that has no alias: as a key, by the algorithmic key, as a key's other name, or by spelling. */
export function resolver(provider: Provider, listed: KeyIndex, { isExact = false } = {}): Resolve {
  const speltLike = spellingMatcher(
    isExact ? [] : Array.from(listed.values(), ({ key }) => key),
    cloudStripper(provider),
  );
  let otherNamesSpeltLike: typeof speltLike | undefined;

  function byOtherName(bare: string): string[] {
    const otherNames = otherNamesIn(provider, listed);
    otherNamesSpeltLike ??= spellingMatcher(
      isExact ? [] : Array.from(otherNames.values(), ({ otherName }) => otherName),
      cloudStripper(provider),
    );
    return [...new Set(otherNamesSpeltLike(bare).flatMap((name) => otherNames.get(foldKey(name))?.key ?? []))];
  }

  return (name) => {
    if (listed.has(foldKey(name))) return { key: name, rule: "itself", found: true };
    const algorithmic = provider.algorithmicKey(name);
    if (algorithmic && listed.has(foldKey(algorithmic))) return { key: algorithmic, rule: "algorithmic", found: true };

    const other = otherNamesIn(provider, listed).get(foldKey(algorithmic || name));
    if (other) return { key: other.key, rule: "other-name", found: true };

    const forms = isExact ? [] : plainFormsOf(name, provider);
    const firstMatch = (find: typeof speltLike): string[] | undefined =>
      forms.map(find).find((keys) => keys.length > 0);
    const [spelt, ...rivals] = firstMatch(speltLike) ?? firstMatch(byOtherName) ?? [];
    if (spelt !== undefined && rivals.length === 0) return { key: spelt, rule: "spelling", found: true };

    if (algorithmic) return { key: algorithmic, rule: "algorithmic", found: false };
    if (provider.serviceOf?.(name)) return { key: name, rule: "itself", found: false };
    return { key: "", rule: "none", found: false };
  };
}
