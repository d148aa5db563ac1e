import type { Declarations } from "../../declared/types.js";

/** The side that the working tree is compared with. */
export interface Base {
  declarations: Declarations[];
  /** Only for a saved report: the lists of `--against` that each provider was measured against. */
  against?: Map<string, string[] | undefined>;
}
