import fitted from "./weights.json" with { type: "json" };

/** What speaks for or against one key for one name: mostly 0 or 1, or a share. */
export interface Features {
  /** Every key starts from here. */
  base: number;
  /** A full fit, by the share of the service that the name has. In a full fit, name and type have each other's words. */
  fullFitInService: number;
  /** It is a full fit with no help from a tool's name. */
  directFit: number;
  /** The name, of two words or more, is the type's own, and no other key fits it directly: `deny_assignment`. */
  onlyFit: number;
  /** The other keys that fit directly have more parents that the name leaves out. */
  closestFit: number;
  /** Another key fits directly, and this one does not. */
  fitElsewhere: number;
  /** No other key of the service that the name gives has all of the name, and ends as it does. */
  onlyInService: number;

  /** The share of the name, by rarity, that the key accounts for. */
  nameShare: number;
  wholeName: number;
  /** For each word that only the name has, and whether one is its last. */
  strayWord: number;
  strayLastWord: number;
  /** The name is the key's and then some more words, as a part's or a metric's is. */
  trailingQualifier: number;
  /** The words that only the name has spell another type of the service, after this one's name. */
  otherTypeAfter: number;
  /** For each pair of words that rests on a shared beginning or on initials. */
  looseWord: number;

  /** The share of the type's own name that the name has. */
  leafShare: number;
  wholeLeaf: number;
  /** For each word of it that the name lacks. */
  absentWord: number;
  /** Both end in the same word, which says what kind of thing it is. */
  sameLastWord: number;
  /** The name's last word is the key's parent, or a qualifier in its name. */
  lastWordElsewhere: number;
  /** The name lacks the key's last word: a registry is no RegistryPolicy. */
  otherKind: number;
  /** The name lacks only a last word that adds little: a notebook is a NotebookInstance. */
  vagueEnding: number;
  /** For each parent in the key's path that the name does not mention, unless most of the service lies under it. */
  absentParent: number;

  serviceShare: number;
  /** The first word names some other service. */
  otherService: number;
  /** One is classic, or V2, and the other is not. */
  otherGeneration: number;
  /** The user's other names that begin this way belong to the key's service, or to another. */
  usualService: number;
  unusualService: number;
  /** The name is only the service's. This key has most of the service under it, or a main resource's usual name. */
  mainResource: number;
  mainNoun: number;
  /** The name is a product's, and this is that product's type. */
  product: number;
  /** The name ends in a product's, and this is not that product's type. */
  otherProduct: number;
  /** The name begins with a product's, and the key is not under that product's type. */
  outsideProduct: number;

  /** The name has just the words of a tool's name for this key. */
  sameToolName: number;
  /** The share that it lacks of a tool's name that it resembles. */
  toolNameGap: number;
  /** It has just the words of a tool's name that has another key, or none. */
  toolDisagrees: number;
  /** The tool's names that begin this way all belong to other services. */
  otherToolService: number;

  /** The provider's catalogue has the key, or the tool has an alias to it: tools cover the same things first. */
  wellKnown: number;
  toolKnows: number;
  /** Either has some key of the service. */
  knownService: number;
  /** The bundled data lacks it, as it lacks ARM's routes that only list another type. */
  notBundled: number;
  /** An ignore rule says that it is no resource. */
  noResource: number;
  /** Another key of the service fits no worse in any way, and better in some. */
  outdone: number;
  /** Another name fits the key in full, and this one does not. */
  claimed: number;
}

/** How much each feature counts, in log odds against "there is no such key". */
export type Weights = Features;

/** `npm run fit` writes these. */
export const WEIGHTS: Weights = fitted;

export function logOdds(features: Features, weights: Weights): number {
  let sum = 0;
  // This runs for every candidate of every name: for-in reads the fields fastest, and most of them are 0.
  for (const feature in features) {
    const value = features[feature as keyof Features];
    if (value !== 0) sum += value * weights[feature as keyof Features];
  }
  return sum;
}
