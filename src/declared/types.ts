import type { TypeToMatch, MatchInput } from "../matrix/match.js";
import type { FactName, IgnoreRule } from "../matrix/types.js";
import type { Placed } from "./placed.js";
import type { Provider } from "../matrix/provider.js";
import type { ScopeChoice, SourceChoice } from "../upstream/request.js";

export type { Placed };

export interface DeclaredType extends TypeToMatch, Placed {
  /** The provider that its key, its heading or its column gives to a name whose form does not. */
  cloud?: string;
}

type PlacedRule = IgnoreRule & Placed;
export type PlacedAlias = { keys: string[] } & Placed;

/** Where in which file a manifest stands, so that aliases can be added to it. */
export interface ManifestLocation {
  path: string;
  at: string[];
}

/** A manifest's entry that reads a list with no guessing. Its paths start at the working folder. */
export interface ExactEntry {
  entry: Record<string, unknown>;
  /** The cloud that it is for, where titles tell several apart. */
  cloud?: string;
}

/** What one file says, whatever its format. */
export interface Manifest {
  /** Undefined where the names must tell their own clouds. */
  provider?: string;
  types?: DeclaredType[];
  aliases: Map<string, PlacedAlias>;
  ignore: PlacedRule[];
  synthetic?: PlacedRule[];
  unlisted?: Map<string, { reason: string } & Placed>;
  pending?: Map<string, Placed>;
  scope?: ScopeChoice;
  only?: FactName[];
  source?: SourceChoice;
  regions?: string[];
  /** As written: paths from the manifest's folder, or the names of bundled lists. */
  against?: string[];
  location?: ManifestLocation;
  /** It is a list in any format, and no manifest of disco's. */
  isList?: boolean;
  /** For a list: together, these give its names. */
  entries?: ExactEntry[];
  /** The `--types` argument that it was read from. */
  argument?: string;
}

/** Everything declared for one provider. */
export interface Declarations extends MatchInput {
  provider: Provider;
  types: DeclaredType[];
  /** The provider's rules, then the user's. */
  ignore: PlacedRule[];
  /** The config's manifest first, then those of `--types`. */
  manifests: Manifest[];
  scope: ScopeChoice;
  only: FactName[];
}
