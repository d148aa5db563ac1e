import { isOtherGeneration } from "../corpus/generations.js";
import type { PrefixUse } from "./prefixes.js";
import { has, maskOf, share, sizeOf } from "../words/phrases.js";
import type { Features } from "./features.js";
import type { Popularity } from "../corpus/popularity.js";
import { MAIN_NOUNS, VAGUE_NOUNS } from "../words/nouns.js";
import { productFeatures } from "./products.js";
import type { Alignment, Key, Name } from "../types.js";

/** What is known apart from the one name and the one key. */
export interface Background {
  userPrefixes: PrefixUse;
  /** Another name fits the key in full. */
  isClaimed: (key: Key) => boolean;
  /** What the tool's names say about this one. */
  toolPrefixes: PrefixUse;
  hasSameToolName: boolean;
  popularityOf: (key: Key) => Popularity;
}

function isMainNoun({ runs, leafMask, impliedMask }: Key): boolean {
  return [...runs].some(
    ([run, mask]) => mask & leafMask && ((mask | impliedMask) & leafMask) === leafMask && MAIN_NOUNS.has(run),
  );
}

/** `prefix` is the name's words that stand for the key's service. */
function fitsInFull(name: Name, key: Key, found: Alignment, prefix: number): boolean {
  // The `Odb` of ODB::OdbPeeringConnection may be left out only by a name that has the service.
  const implied = found.toService | prefix ? key.impliedMask : 0;
  return (
    (found.inName | prefix) === maskOf(0, name.words.length) &&
    ((found.inKey | implied) & key.leafMask) === key.leafMask &&
    has(found.byLastWord, key.words.length - 1) &&
    found.loose === 0
  );
}

/** The features of one key for one name. */
export function measure(name: Name, key: Key, found: Alignment, background: Background): Features {
  const { userPrefixes, toolPrefixes } = background;
  const { resemblance } = found;
  const popularity = background.popularityOf(key);
  const last = name.words.length - 1;
  const everyWord = maskOf(0, last + 1);
  const prefix = userPrefixes.prefixes.get(key.service) ?? toolPrefixes.prefixes.get(key.service) ?? 0;
  const inName = found.inName | prefix;
  const stray = everyWord & ~inName;
  const toService = found.toService | prefix;
  const inKey = found.inKey | key.impliedMask;
  const sameLastWord = has(found.byLastWord, key.words.length - 1);
  const usualService = userPrefixes.shares.get(key.service) ?? 0;
  const isServiceOnly = ((toService & inName) | name.fillerMask) === everyWord;
  const wholeName = inName === everyWord;
  const wholeLeaf = (inKey & key.leafMask) === key.leafMask && (found.inKey & key.leafMask) !== 0;

  const serviceShare = prefix ? 1 : share(key.weights, found.inKey, key.serviceMask);
  const isFullFit = wholeName && wholeLeaf && sameLastWord && found.loose === 0;
  const direct = found.direct ?? found;
  const isDirectFit = fitsInFull(name, key, direct, prefix);
  // A first word that is part of the type's name is no prefix: `private_cloud` is not in the service of `private_dns`.
  const hasPrefix = !(isDirectFit && has(direct.inName & ~direct.toService, 0));
  const lastOfKey = 1 << (key.words.length - 1);
  const endsVaguely = VAGUE_NOUNS.has(key.words.at(-1)?.stem ?? "");
  const { product, otherProduct, outsideProduct } = productFeatures(name, key, found);
  const isClaimed = background.isClaimed(key);

  const absentParent = key.parents.reduce(
    (sum, { mask, centrality }) =>
      sum + (1 - share(key.weights, found.inKey & ~found.echoed, mask)) * (1 - centrality / 2),
    0,
  );
  return {
    base: 1,
    nameShare: share(name.weights, inName, everyWord),
    wholeName: Number(wholeName),
    trailingQualifier: Number(wholeLeaf && !wholeName && (inName & (inName + 1)) === 0),
    leafShare: share(key.weights, found.inKey, key.leafMask & (found.inKey | ~key.impliedMask)),
    wholeLeaf: Number(wholeLeaf),
    sameLastWord: Number(sameLastWord),
    lastWordElsewhere: Number(found.byLastWord !== 0 && !sameLastWord && !isServiceOnly),
    serviceShare,
    absentParent,
    mainResource: isServiceOnly ? key.centrality + Number(popularity.isWellKnown) / 2 : 0,
    mainNoun: Number(isServiceOnly && !wholeLeaf && isMainNoun(key)),
    wellKnown: Number(popularity.isWellKnown),
    notBundled: Number(!popularity.isBundled),
    fullFitInService: isFullFit ? serviceShare : 0,
    otherKind: Number(!isServiceOnly && !(inKey & lastOfKey) && !endsVaguely),
    vagueEnding: Number(
      wholeName && endsVaguely && key.leafMask !== lastOfKey && (key.leafMask & ~inKey) === lastOfKey,
    ),
    directFit: Number(isDirectFit),
    product,
    otherProduct,
    outsideProduct,
    strayWord: Math.min(sizeOf(stray), 3),
    strayLastWord: Number(has(stray, last)),
    absentWord: isServiceOnly ? 0 : Math.min(sizeOf(key.leafMask & ~inKey), 3),
    sameToolName: Number(resemblance?.isSame ?? false),
    toolNameGap: isDirectFit ? 0 : 1 - (resemblance?.share ?? 1),
    toolDisagrees: Number(background.hasSameToolName && !resemblance?.isSame && !product),
    toolKnows: Number(popularity.toolKnows),
    knownService: Number(popularity.isInKnownService),
    otherToolService: !hasPrefix || toolPrefixes.shares.has(key.service) ? 0 : toolPrefixes.certainty,
    otherGeneration: Number(isOtherGeneration(name, key, found)),
    usualService,
    unusualService: hasPrefix && usualService === 0 ? userPrefixes.certainty : 0,
    claimed: Number(isClaimed && !(wholeName && wholeLeaf)),
    noResource: Number(popularity.isIgnored),
    looseWord: found.loose,
    // These take the other candidates into account, and are filled in once all are known.
    otherService: 0,
    outdone: 0,
    onlyFit: 0,
    closestFit: 0,
    fitElsewhere: 0,
    onlyInService: 0,
    otherTypeAfter: 0,
  };
}
