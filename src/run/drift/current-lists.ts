import type { SkippedVersion } from "../../drift/api-versions.js";
import { DiscoError } from "../../errors.js";
import { withKnownDetails } from "../../matrix/facts.js";
import { abridge } from "../../text/phrases.js";
import { matchAll } from "../match/all.js";
import type { MatchOptions, ProviderMatch } from "../match/one.js";
import type { Run } from "../prepare.js";
import { checkServices } from "../coverage/services.js";

/** Reads the lists as they are to be stored. A name with no key does not end the run. */
export async function readCurrentLists(
  run: Run,
  adjustRequest?: MatchOptions["adjustRequest"],
): Promise<ProviderMatch[]> {
  const matches = await matchAll(run, { gate: true, expectsMisses: true, adjustRequest });
  await checkServices(run.settings.services, matches);

  return Promise.all(
    matches.map(async (match) => {
      const { declared, listing } = match;
      if (listing.types.length === 0 && listing.partlyRead.size > 0) {
        throw new DiscoError(
          `${declared.provider.name}: cannot judge, since no key could be read of ${[...listing.partlyRead.keys()].join(", ")}`,
          "Try again later.",
        );
      }
      // The bundled facts are in a file apart from the bundled keys, and a snapshot of that data should hold both.
      const known = listing.source === "bundled" && !listing.file && (await declared.provider.knownDetails?.());
      const types = known ? withKnownDetails(listing.types, known) : listing.types;
      return { ...match, listing: { ...listing, types } };
    }),
  );
}

/** A version that could not be read has had its warning already. */
export function olderRevisionNotices(skipped: readonly SkippedVersion[]): string[] {
  const older = skipped.filter(({ cause }) => cause === "older").map(({ service, version }) => `${service} ${version}`);
  return older.length > 0
    ? [`served in an older revision than the baseline knows, so passed over: ${abridge(older)}`]
    : [];
}
