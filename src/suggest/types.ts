import type { UpstreamType } from "../matrix/types.js";
import type { Word } from "./words/split.js";
import type { Phrases } from "./words/phrases.js";

interface Worded extends Phrases {
  words: Word[];
  /** For each word. A word that is rare among the keys weighs more. */
  weights: number[];
}

/** An upstream key as a path: a service, any parents, and the type's own name. */
export interface Key extends UpstreamType, Worded {
  /** It stands for a real resource that has no key, so that its name is not given the nearest key. */
  isKeyless: boolean;
  /** Its place among the keys. */
  index: number;
  serviceMask: number;
  parents: { mask: number; centrality: number }[];
  leafMask: number;
  /** The words that a name may leave out: the second `batch` of Batch/batchAccounts, and the cloud's name. */
  impliedMask: number;
  /** The share of its service's keys whose names start with this one's. The main resource has the most. */
  centrality: number;
  /** No key of its service has a parent in its path. */
  isInFlatService: boolean;
  /** The words that tell its service from another generation of it: the V2 of ApiGatewayV2. */
  generationMask: number;
}

/** What the vocabulary says that some words of a name stand for. */
export interface Meaning {
  term: string;
  /** As the vocabulary has it: words, or a path such as "web/server farm" for a product that is one type. */
  text: string;
  /** One for each step of the path. */
  phrases: string[];
  /** A path's first step. Its other steps count only in that service. */
  service?: string;
  /** The term's place in the name. */
  mask: number;
}

export interface Name extends Worded {
  name: string;
  meanings: Meaning[];
  /** Its letters alone, less any plural ending. Equal for `linux_web_app` and `LinuxWebApps`. */
  letters: string;
  /** The words that a key need not have. */
  fillerMask: number;
}

/** A name with a built-in alias, such as Terraform's `aws_ebs_volume`. Other tools often use the same words. */
export interface ToolName {
  name: Name;
  /** Its key, or for a part, the key of what it belongs to. */
  key?: string;
  isPart?: boolean;
  /** Why it has no key. */
  unlisted?: string;
}

/** How far a name agrees with a tool name that ends in the same word. */
export interface Resemblance {
  toolName: ToolName;
  /** The name's words that the tool name has. */
  inName: number;
  /** The share of the tool name, by rarity, that the name has. */
  share: number;
  /** The tool name's words that the name has. */
  inToolName: number;
  /** Each has every word of the other. */
  isSame: boolean;
}

/** Which words of a name and of a key match, as masks of their positions. */
export interface Alignment {
  inName: number;
  inKey: number;
  /** The name's words that match the key's service, and the type's own name. */
  toService: number;
  toLeaf: number;
  /** The key's words that the name's last word matches. */
  byLastWord: number;
  /** The key's words that the name has as they are, with no vocabulary or guesswork. */
  literal: number;
  /** The key's repeated words that the name does not repeat. */
  echoed: number;
  /** Pairs that rest on a shared beginning or on initials. */
  loose: number;
  /** The vocabulary's terms that were used. */
  terms: Meaning[];
  /** The tool's name for this key that the name resembles. */
  resemblance?: Resemblance;
  /** The alignment as it was before that resemblance added to it. */
  direct?: Alignment;
}
