import { isOtherGeneration } from "./generations.js";
import type { Habit } from "./habits.js";
import { has, maskOf, share, sizeOf } from "./phrases.js";
import type { Evidence } from "./signs.js";
import type { Standing } from "./standing.js";
import { productSigns } from "./vocabulary.js";
import type { Alignment, Key, Name } from "./types.js";

export interface Context {
  habit: Habit;
  /** Another name fits the key in full. */
  isClaimed: (key: Key) => boolean;
  /** What the tool's names say about this one. */
  toolHabit: Habit;
  hasTwin: boolean;
  standingOf: (key: Key) => Standing;
}

// What a service's main resource tends to be called.
const MAIN_NOUNS = new Set(
  `account api application bucket cluster domain environment filesystem function instance key project queue repository
  server service stream table topic workspace`.split(/\s+/),
);

// Last words that people drop, since they add little: a notebook is a notebook instance.
const VAGUE_NOUNS = new Set(
  "account config configuration definition detail environment instance service setting type".split(" "),
);

function isMainNoun({ runs, leafMask }: Key): boolean {
  return [...runs].some(([run, mask]) => (mask & leafMask) === leafMask && MAIN_NOUNS.has(run));
}

export function evidenceFor(name: Name, key: Key, found: Alignment, context: Context): Evidence {
  const { habit, toolHabit } = context;
  const { likeness } = found;
  const standing = context.standingOf(key);
  const last = name.words.length - 1;
  const everyWord = maskOf(0, last + 1);
  const prefix = habit.prefixes.get(key.service) ?? toolHabit.prefixes.get(key.service) ?? 0;
  const inName = found.inName | prefix;
  const stray = everyWord & ~inName;
  const toService = found.toService | prefix;
  const inKey = found.inKey | key.impliedMask;
  const sameLastWord = has(found.byLastWord, key.words.length - 1);
  const usualService = habit.shares.get(key.service) ?? 0;
  const isServiceOnly = ((toService & inName) | name.fillerMask) === everyWord;
  const wholeName = inName === everyWord;
  const wholeLeaf = (inKey & key.leafMask) === key.leafMask && (found.inKey & key.leafMask) !== 0;

  const serviceShare = prefix ? 1 : share(key.weights, found.inKey, key.serviceMask);
  const isFullFit = wholeName && wholeLeaf && sameLastWord && found.loose === 0;
  const { product, otherProduct } = productSigns(name, key, found);
  const isClaimed = context.isClaimed(key);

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
    mainResource: isServiceOnly ? key.centrality + Number(standing.isWellKnown) / 2 : 0,
    mainNoun: Number(isServiceOnly && !wholeLeaf && isMainNoun(key)),
    wellKnown: Number(standing.isWellKnown),
    notBundled: Number(!standing.isBundled),
    fullFit: Number(isFullFit),
    fullFitInService: isFullFit ? serviceShare : 0,
    otherKind: Number(
      !isServiceOnly && !has(inKey, key.words.length - 1) && !VAGUE_NOUNS.has(key.words.at(-1)?.stem ?? ""),
    ),
    product,
    otherProduct,
    strayWord: Math.min(sizeOf(stray), 3),
    strayLastWord: Number(has(stray, last)),
    absentWord: isServiceOnly ? 0 : Math.min(sizeOf(key.leafMask & ~inKey), 3),
    twin: Number(likeness?.isSame ?? false),
    precedentGap: 1 - (likeness?.share ?? 1),
    twinElsewhere: Number(context.hasTwin && !likeness?.isSame),
    toolKnows: Number(standing.toolKnows),
    knownService: Number(standing.isInKnownService),
    otherToolService: toolHabit.shares.has(key.service) ? 0 : toolHabit.certainty,
    otherGeneration: Number(isOtherGeneration(name, key, found)),
    usualService,
    unusualService: usualService === 0 ? habit.certainty : 0,
    claimed: Number(isClaimed && !(wholeName && wholeLeaf)),
    noResource: Number(standing.isIgnored),
    looseWord: found.loose,
    // These take the other candidates into account, and are filled in once all are known.
    otherService: 0,
    outdone: 0,
    otherTypeAfter: 0,
  };
}
