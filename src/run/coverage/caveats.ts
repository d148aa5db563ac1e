import { coveredKeys } from "../../matrix/summary.js";
import { abridge, countOf } from "../../text/phrases.js";
import type { ProviderMatch } from "../match/one.js";

/** Several regions give their union, which would otherwise read as if every region had every key. */
function regionGaps({ listing, rows }: ProviderMatch): string | undefined {
  if ((listing.regions?.length ?? 0) < 2) return undefined;
  const covered = coveredKeys(rows);
  const gaps = listing.types
    .filter(({ key, missingIn }) => missingIn && covered.has(key))
    .map(({ key, missingIn = [] }) => `${key} (${missingIn.join(", ")})`);
  if (gaps.length === 0) return undefined;
  return `a region lacks ${countOf(gaps.length, "covered key")}: ${abridge(gaps.sort(), 3)}; see missing_in in -o json`;
}

function narrowSnapshot({
  declared,
  listing: { file, scope },
  ownServices = new Set(),
}: ProviderMatch): string | undefined {
  if (declared.scope !== "cloud" || !file || !Array.isArray(scope)) return undefined;
  const lacked = [...ownServices].filter((service) => !scope.includes(service));
  if (lacked.length === 0) return undefined;
  return `warning: ${file} was saved with a narrower scope, so the percentage leaves out ${countOf(lacked.length, "service")} of --scope cloud`;
}

/** Notices for what the report's figures alone would hide. */
export function caveatsOf(matched: ProviderMatch): string[] {
  const caveats = [regionGaps(matched), narrowSnapshot(matched)];
  return caveats.flatMap((caveat) => (caveat ? `${matched.declared.provider.name}: ${caveat}` : []));
}
