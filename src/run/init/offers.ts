import { declarationsFor } from "../../declared/declarations.js";
import { discover } from "../../discover/index.js";
import type { Candidate, OnProgress, Verdict } from "../../discover/index.js";
import { DiscoError } from "../../errors.js";
import { match } from "../../matrix/match.js";
import { get } from "../../matrix/registry.js";
import { countNames } from "../../matrix/summary.js";
import { countOf } from "../../text/phrases.js";
import { bundledListing } from "../../upstream/bundled.js";
import type { ChosenList } from "./chosen.js";

const OFFERS_PER_CLOUD = 5;

/** A candidate as the user sees it. */
export interface Offer extends ChosenList {
  /** What `--choose` calls it. It does not depend on `--provider`. */
  number: number;
  entries: Candidate["entries"];
  why: string;
}

/** One cloud's offers, the best first, and what to do about them. */
export interface CloudOffers extends Omit<Verdict, "candidates"> {
  offers: Offer[];
}

/** "A; b; but c". */
function explain({ evidence }: Candidate): string {
  const reasons = (sign: number): string =>
    evidence.flatMap(({ weight, reason }) => (Math.sign(weight) === sign ? reason : [])).join("; ");
  return [reasons(1), reasons(-1)].filter(Boolean).join("; but ") || "some of its names are types";
}

/** What the project has to offer for the `wanted` providers, or for all. It throws if there is nothing to choose from. */
export async function findOffers(wanted: readonly string[], onProgress: OnProgress): Promise<CloudOffers[]> {
  const { verdicts, unread, files } = await discover(wanted, onProgress);
  let count = 0;
  const clouds = verdicts
    .map(({ candidates, ...verdict }) => ({
      ...verdict,
      offers: candidates.slice(0, OFFERS_PER_CLOUD).map((candidate): Offer => ({
        number: (count += 1),
        provider: candidate.provider,
        place: candidate.place,
        names: candidate.distinctNames,
        entries: candidate.entries,
        why: explain(candidate),
      })),
    }))
    .filter(({ provider }) => wanted.length === 0 || wanted.includes(provider));

  const lacking = wanted.find((name) => clouds.every(({ provider }) => provider !== name));
  if (clouds.length > 0 && !lacking) return clouds;
  const cause = `found no list of ${lacking ?? "cloud"} resource types in this folder's ${countOf(files, "file")}`;
  throw new DiscoError(
    [cause, ...new Set(unread.slice(0, 3).map((file) => file.cause))].join("\n"),
    "Name a file, folder or glob with --types. For names in source code, add --pattern.",
  );
}

/** How many of a list's names match a bundled key with no new alias. */
export async function countMatched({ provider: name, names }: ChosenList): Promise<number> {
  const provider = get(name);
  const listing = provider && (await bundledListing(provider));
  if (!provider || !listing) return 0;
  const types = names.map((discoType) => ({ service: "", discoType, where: () => name }));
  const declared = await declarationsFor(provider, [{ provider: name, types, aliases: new Map(), ignore: [] }]);
  return countNames(match(provider, declared, listing.types)).matched;
}
