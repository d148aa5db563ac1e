import type { HeldPart } from "../drift/parts.js";
import { DiscoError } from "../errors.js";
import { withKnownDetails } from "../matrix/facts.js";
import { abridge } from "../text/phrases.js";
import { matchAll } from "./match-all.js";
import type { MatchOptions, ProviderMatch } from "./match-one.js";
import type { Run } from "./prepare.js";
import { checkServices } from "./services.js";

/** Reads the lists as they are to be stored. An unmatched name is no verdict here, so it ends nothing. */
export async function readTonight(run: Run, pin?: MatchOptions["pin"]): Promise<ProviderMatch[]> {
  const matches = await matchAll(run, { gate: true, expectsMisses: true, pin });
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
      // The bundled data keeps its facts apart from its keys, but they are its own.
      const known = listing.source === "bundled" && !listing.file && (await declared.provider.knownDetails?.());
      const types = known ? withKnownDetails(listing.types, known) : listing.types;
      return { ...match, listing: { ...listing, types } };
    }),
  );
}

/** Unread parts get their warning as they are read. */
export function noticesOfOlder(held: readonly HeldPart[]): string[] {
  const older = held.filter(({ cause }) => cause === "older").map(({ service, part }) => `${service} ${part}`);
  return older.length > 0
    ? [`served in an older revision than the baseline knows, so passed over: ${abridge(older)}`]
    : [];
}
