import { ignoreMatcher } from "../../matrix/ignore.js";
import { foldedKeys, foldKey } from "../../matrix/keys.js";
import type { Provider } from "../../matrix/provider.js";
import type { UpstreamType } from "../../matrix/types.js";
import type { Corpus } from "./index.js";
import type { Key } from "../types.js";

/** How likely a key is to be in anybody's list, whatever the name. */
export interface Popularity {
  /** An ignore rule says that it is no resource. */
  isIgnored: boolean;
  isBundled: boolean;
  /** The provider's catalogue has it. */
  isWellKnown: boolean;
  toolKnows: boolean;
  isInKnownService: boolean;
}

export function popularityIn(
  { keys, toolNames }: Corpus,
  provider: Provider,
  bundled: readonly UpstreamType[],
): (key: Key) => Popularity {
  const ruleFor = ignoreMatcher(provider.ignoreRules?.() ?? []);
  const inBundle = foldedKeys(bundled);
  const algorithmic = provider.emits().map(({ discoType }) => provider.algorithmicKey(discoType));
  const catalogued = new Set([...algorithmic, ...Object.values(provider.aliases()).flat()].map(foldKey));
  const aliased = new Set(toolNames.map(({ key = "" }) => foldKey(key)));
  const knownServices = new Set(
    keys.filter(({ key }) => catalogued.has(foldKey(key)) || aliased.has(foldKey(key))).map(({ service }) => service),
  );

  const popularities: (Popularity | undefined)[] = [];
  return ({ key, service, index, isKeyless }) =>
    (popularities[index] ??= {
      isIgnored: ruleFor(key) !== undefined,
      isBundled: isKeyless || inBundle.size === 0 || inBundle.has(foldKey(key)),
      isWellKnown: catalogued.has(foldKey(key)),
      toolKnows: aliased.has(foldKey(key)),
      isInKnownService: knownServices.has(service),
    });
}
