import type { Declarations } from "../../declared/types.js";
import { whyNotComparable } from "../../drift/comparable.js";
import { compareLists } from "../../drift/compare.js";
import type { GraceOptions } from "../../drift/grace.js";
import { implausibleLoss } from "../../drift/loss.js";
import { reconcile } from "../../drift/api-versions.js";
import { nextStored } from "../../drift/store.js";
import type { Drift } from "../../drift/types.js";
import { DiscoError } from "../../errors.js";
import type { Change } from "../../files/change.js";
import type { StoredList } from "../../matrix/stored-list.js";
import { readSnapshot, snapshotChange } from "../../snapshot/file.js";
import type { Snapshot } from "../../snapshot/format.js";
import { abridge } from "../../text/phrases.js";
import { fromStored } from "../../upstream/listing.js";
import { checkFlags, contradiction, requestAsStored, snapshotCommand } from "./baseline-source.js";
import type { ProviderMatch } from "../match-one.js";
import type { Observer } from "../observer.js";
import { prepare } from "../prepare.js";
import type { Settings } from "../settings.js";
import { olderRevisionNotices, readCurrentLists } from "./current-lists.js";

export interface DriftRun {
  matches: ProviderMatch[];
  drifts: Drift[];
  /** Stores today's lists in the baseline. */
  update: Change;
}

export interface DriftOptions {
  /** Milliseconds, in place of the config's. */
  grace?: number;
  /** The caller will store `update`. Only then can a grace start. */
  willUpdate?: boolean;
}

export async function runDrift(
  path: string,
  settings: Settings,
  observer: Observer,
  options: DriftOptions = {},
): Promise<DriftRun> {
  const baseline = await readSnapshot(path);
  if (!baseline)
    throw new DiscoError(`there is no baseline at ${path}`, `Make one with \`disco snapshot --out ${path}\`.`);
  const run = await prepare(settings, observer, [...baseline.keys()]);

  const storedFor = ({ provider }: Declarations): StoredList => {
    const stored = baseline.get(provider.name);
    if (stored) return stored;
    const hint = `Add it with \`disco snapshot --provider ${provider.name} --out ${path}\`, or leave it out with --provider.`;
    throw new DiscoError(`${path} has no list for ${provider.name}`, hint);
  };
  // Refuses a contradiction before anything is fetched.
  for (const declared of run.declarations) checkFlags(declared, storedFor(declared), settings);

  const matches = await readCurrentLists(run, (request, declared) =>
    requestAsStored(storedFor(declared), request, settings),
  );
  const graceOptions = {
    today: settings.today,
    grace: options.grace ?? run.grace ?? 0,
    storesDates: options.willUpdate ?? false,
  };
  const lists: Snapshot = new Map();
  const drifts: Drift[] = [];
  for (const match of matches) {
    const { drift, next } = await judge(match, storedFor(match.declared), graceOptions, path);
    for (const notice of noticesOf(drift, graceOptions)) observer.notify(`${drift.provider}: ${notice}`);
    lists.set(drift.provider, next);
    drifts.push(drift);
  }
  return { matches, drifts, update: snapshotChange(path, baseline, lists) };
}

async function judge(
  { declared, listing }: ProviderMatch,
  stored: StoredList,
  graceOptions: GraceOptions,
  path: string,
): Promise<{ drift: Drift; next: StoredList }> {
  const { provider } = declared;
  const before = fromStored(stored, provider);
  const mismatch = whyNotComparable(provider, before, listing);
  if (mismatch) throw contradiction(provider.name, mismatch);

  const reconciled = reconcile(listing, before);
  const loss = implausibleLoss(before, reconciled);
  if (loss) {
    throw new DiscoError(
      `${provider.name}: ${loss}, which looks like a fault of the registry`,
      `Try again later. If the loss is real, accept it with \`${snapshotCommand(provider.name, stored, path)}\`.`,
    );
  }

  const standIn = declared.only.length > 0 ? await provider.knownDetails?.() : undefined;
  const { drift, gone } = compareLists(declared, before, reconciled, graceOptions, ({ key, facts }) => ({
    ...standIn?.(key)?.facts,
    ...facts,
  }));
  return { drift, next: nextStored(provider, stored, { ...reconciled.now, gone }, graceOptions.today) };
}

function noticesOf({ skipped, unconfirmed, broken }: Drift, { grace, storesDates }: GraceOptions): string[] {
  const lacksGrace = grace > 0 && !storesDates && broken.some(({ isNew }) => isNew);
  return [
    ...olderRevisionNotices(skipped),
    ...(unconfirmed.length > 0 ? [`not judged, and kept as the baseline has them: ${abridge(unconfirmed, 5)}`] : []),
    ...(lacksGrace ? ["a grace starts only under --update, so a newly broken type has none"] : []),
  ];
}
