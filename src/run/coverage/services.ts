import { DiscoError } from "../../errors.js";
import { choicesHint } from "../../text/nearest.js";
import { sortedUnique } from "../../text/order.js";
import { bundledListing } from "../../upstream/bundled.js";
import type { ProviderMatch } from "../match/one.js";

/** A mistyped service would give an empty report that looks like a true one. */
export async function checkServices(services: readonly string[], matches: readonly ProviderMatch[]): Promise<void> {
  if (services.length === 0) return;
  const bundled = await Promise.all(matches.map(({ declared }) => bundledListing(declared.provider)));
  const known = sortedUnique([
    ...matches.flatMap(({ rows, listing }) => [...rows, ...listing.types]).map(({ service }) => service),
    ...matches.flatMap(({ listing }) => [...listing.partlyRead.keys()]),
    ...bundled.flatMap((listing) => listing?.types ?? []).map(({ service }) => service),
  ]);
  const unknown = services.find((service) => !known.includes(service));
  if (unknown !== undefined) throw new DiscoError(`unknown service "${unknown}"`, choicesHint(unknown, known));
}
