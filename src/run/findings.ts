import type { Findings } from "../suggest/explain.js";
import { bundledListing } from "../upstream/bundled.js";
import { describeSource } from "../upstream/listing.js";
import type { ProviderMatch } from "./match-all.js";

/** What `suggest` and `explain` may draw on: the list that was read, and the bundled keys beyond it. */
export async function findingsOf({
  declared,
  listing,
  rows,
  resolutions,
  omitted,
  beyondScope,
}: ProviderMatch): Promise<Findings> {
  return {
    rows,
    resolutions,
    // An alias to a child type that ARM leaves out, or to an API outside the scope, still mends its row.
    reachable: [...listing.types, ...beyondScope, ...(listing.source === "live" ? (omitted?.types ?? []) : [])],
    real: (await bundledListing(declared.provider))?.types ?? [],
    source: describeSource(listing),
  };
}
