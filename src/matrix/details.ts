import { sortedUnique } from "../text/order.js";
import { FACT_NAMES } from "./types.js";
import type { FactName, Facts, KeyDetails } from "./types.js";

/** The facts that have a value, in the standard order. Undefined if none has. */
export function factsFrom(valueOf: (fact: FactName) => boolean | undefined): Facts | undefined {
  let facts: Facts | undefined;
  for (const fact of FACT_NAMES) {
    const value = valueOf(fact);
    if (value !== undefined) (facts ??= {})[fact] = value;
  }
  return facts;
}

/** What two entries for one key say together. A fact holds if it holds in any version, spelling or region. */
export function mergedDetails(a: KeyDetails, b: KeyDetails): KeyDetails {
  const facts = factsFrom((fact) => a.facts?.[fact] || (b.facts?.[fact] ?? a.facts?.[fact]));
  const parts = sortedUnique([...(a.parts ?? []), ...(b.parts ?? [])]);
  const paths = sortedUnique([...(a.paths ?? []), ...(b.paths ?? [])]);
  const missingIn = sortedUnique(a.missingIn?.filter((region) => b.missingIn?.includes(region)) ?? []);
  const otherNames = sortedUnique([...(a.otherNames ?? []), ...(b.otherNames ?? [])]);
  const versions = sortedUnique([...(a.versions ?? []), ...(b.versions ?? [])]);
  return {
    ...(facts && { facts }),
    ...(parts.length > 0 && { parts }),
    ...(paths.length > 0 && { paths }),
    ...(missingIn.length > 0 && { missingIn }),
    ...(otherNames.length > 0 && { otherNames }),
    ...(versions.length > 0 && { versions }),
  };
}
