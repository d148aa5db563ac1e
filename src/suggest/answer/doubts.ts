import type { Ranking } from "../rank/index.js";
import type { Ranked } from "../rank/score.js";
import { align } from "../shortlist/align.js";
import { hasToolLetters } from "../shortlist/tool-names.js";
import type { Alignment, Key, Name } from "../types.js";
import { GENERIC_NOUNS } from "../words/nouns.js";
import { has } from "../words/phrases.js";
import type { Word } from "../words/split.js";

/** Returns why a key must not be `high`, however well the words fit. */
type Doubt = (guess: Ranking, best: Ranked) => string | false | undefined;

function isServiceOf({ words }: Name, { words: keyWords, serviceMask }: Key): boolean {
  const letters = (some: readonly Word[]): string => some.map(({ text }) => text).join("");
  return letters(words) === letters(keyWords.filter((_, at) => has(serviceMask, at)));
}

const otherGeneration: Doubt = (_, { features }) =>
  features.otherGeneration > 0 && "they may be of different generations";

/** The last word says what kind of thing it is: `registry` does not name a RegistryPolicy. */
const otherKind: Doubt = (_, { key, features, alignment }) => {
  const endsInParent = features.lastWordElsewhere > 0 && !(alignment.byLastWord & key.leafMask & ~key.impliedMask);
  return (features.otherKind > 0 || endsInParent) && "the key may be another kind of thing";
};

const toolKnowsNoKey: Doubt = ({ sameToolNames }, { features }) => {
  const keyless = sameToolNames.find(({ unlisted }) => unlisted);
  return keyless && !features.sameToolName && `${keyless.name.name} has no key`;
};

/** `service-principal` is Entra's, though Microsoft.Automanage has a type of that name. */
const keylessFitsToo: Doubt = ({ ranked }, { features }) => {
  const keyless = ranked.find((other) => other.key.isKeyless && other.features.directFit);
  const isPlainlyMeant = features.directFit && (features.wellKnown || features.toolKnows || features.serviceShare);
  if (isPlainlyMeant || features.sameToolName || features.product) return undefined;
  return keyless && `it may be ${keyless.key.key}, which has no key`;
};

const genericWord: Doubt = ({ name }, { features, alignment }) => {
  if (name.words.length > 1 || features.product || hasToolLetters(name, alignment)) return undefined;
  const isGeneric = GENERIC_NOUNS.has(name.words[0]?.stem ?? "") || features.fitElsewhere > 0;
  return isGeneric && "one word of this kind fits many services";
};

/** `sqs` is a queue, but `cdn` may be a profile or an endpoint, and beside `kms-key`, `kms` is something else. */
const bareService: Doubt = ({ name, claimantsOf }, { key, features, alignment }) => {
  const spellsOut = ({ literal }: Alignment): boolean => (literal & key.leafMask) === key.leafMask;
  if (!features.mainResource || hasToolLetters(name, alignment) || spellsOut(alignment)) return false;
  const sibling = isServiceOf(name, key) && claimantsOf(key).find((other) => spellsOut(align(other, key)));
  if (sibling) return `it names only a service, and ${sibling.name} spells this key out`;
  const isProduct = alignment.terms.some(({ service, mask }) => service !== undefined && mask & alignment.toLeaf);
  return !isProduct && !features.mainNoun && "it names only a service, which has several types";
};

/** `compute` is Microsoft.Compute, and not the `computes` of a machine learning workspace. */
const otherService: Doubt = ({ name, ranked }, { key, features, alignment }) => {
  if (isServiceOf(name, key) || features.product || hasToolLetters(name, alignment)) return false;
  const other = name.words.length === 1 && ranked.find((rival) => !rival.key.isKeyless && isServiceOf(name, rival.key));
  return other && `it is also the name of ${other.key.service}`;
};

const part: Doubt = ({ claimantsOf }, { key, features, alignment }) => {
  const isPart = alignment.resemblance?.toolName.isPart ?? features.strayLastWord > 0;
  const isCovered = claimantsOf(key).length > 0;
  return isPart && `it may be only a part of this type${isCovered ? "" : ", which no other name covers"}`;
};

const DOUBTS = [
  otherGeneration,
  otherKind,
  toolKnowsNoKey,
  part,
  keylessFitsToo,
  genericWord,
  bareService,
  otherService,
];

export function doubtAbout(guess: Ranking, best: Ranked): string | undefined {
  return DOUBTS.map((doubt) => doubt(guess, best)).find((why) => typeof why === "string");
}
