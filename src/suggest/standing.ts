import { ignoreMatcher } from "../matrix/ignore.js";
import { foldedKeys, foldKey } from "../matrix/keys.js";
import type { Provider } from "../matrix/provider.js";
import type { UpstreamType } from "../matrix/types.js";
import type { Corpus } from "./corpus.js";
import type { Key } from "./types.js";

/** How likely a key is to be in anybody's list, whatever the name. */
export interface Standing {
  /** An ignore rule says that it is no resource. */
  isIgnored: boolean;
  isBundled: boolean;
  /** The provider's catalogue has it. */
  isWellKnown: boolean;
  toolKnows: boolean;
  isInKnownService: boolean;
}

export function standingsIn(
  { keys, precedents }: Corpus,
  provider: Provider,
  real: readonly UpstreamType[],
): (key: Key) => Standing {
  const ruleFor = ignoreMatcher(provider.ignoreRules?.() ?? []);
  const bundled = foldedKeys(real);
  const algorithmic = provider.emits().map(({ discoType }) => provider.algorithmicKey(discoType));
  const catalogued = new Set([...algorithmic, ...Object.values(provider.aliases()).flat()].map(foldKey));
  const aliased = new Set(precedents.map(({ key = "" }) => foldKey(key)));
  const knownServices = new Set(
    keys.filter(({ key }) => catalogued.has(foldKey(key)) || aliased.has(foldKey(key))).map(({ service }) => service),
  );

  const standings: (Standing | undefined)[] = [];
  return ({ key, service, index, isKeyless }) =>
    (standings[index] ??= {
      isIgnored: ruleFor(key) !== undefined,
      isBundled: isKeyless || bundled.size === 0 || bundled.has(foldKey(key)),
      isWellKnown: catalogued.has(foldKey(key)),
      toolKnows: aliased.has(foldKey(key)),
      isInKnownService: knownServices.has(service),
    });
}
