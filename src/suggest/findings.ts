import type { Match } from "../matrix/match.js";
import type { Keyless, ToolAliases } from "../matrix/provider.js";
import type { UpstreamType } from "../matrix/types.js";

/** All that one run found out about a provider, for `suggest` and `explain` to draw on. */
export interface Findings extends Match {
  /** What was read, in words. */
  source: string;
  /** The keys that an alias could reach. */
  reachable: readonly UpstreamType[];
  /** The bundled keys: real, whether this source lists them or not. */
  bundled: readonly UpstreamType[];
  /** The keys of ended services that neither the source nor the bundled data lists. */
  retired: readonly UpstreamType[];
  /** The services that were read only because one of the user's aliases leads there. */
  readForAliases: ReadonlySet<string>;
  toolAliases?: ToolAliases;
  keyless?: Keyless;
}
